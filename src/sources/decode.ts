import { throwInvalid } from '../utils/mistake.js';
import { binarySearch } from './positions.js';
import { ParseError } from './source.js';

/** The characters of windows-1252 at 0x80 to 0x9F. Node 20 wrongly decodes them as controls. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Encoding names that Node and others accept, but `TextDecoder` does not. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['utf16', 'utf-16le'],
  ['ucs2', 'utf-16le'],
  ['latin-1', 'latin1'],
]);

/** The most characters that a string can have in V8. Other engines allow more. */
export const MAX_STRING_LENGTH = 2 ** 29 - 24;

export const TOO_LONG = `the input is too large for the engine's longest string, ${MAX_STRING_LENGTH} characters`;

/** The globals that a runtime may lack. */
interface Host {
  readonly TextDecoder?: typeof TextDecoder;
  readonly process?: { getBuiltinModule?(name: string): Pick<Host, 'TextDecoder'> };
}

/** On failure, `text` holds what was decoded before the first invalid byte. */
interface Decoded {
  readonly text: string;
  readonly failure?: ParseError;
}

/** The encoding given by the byte-order mark (BOM), if there is one. */
function encodingFromBom([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** Detects UTF-16 without a BOM, where `{` is `7B 00` or `00 7B`. No format starts with a NUL. */
function sniffUtf16([first, second]: Uint8Array): string | undefined {
  if (first && second === 0) return 'utf-16le';
  return first === 0 && second ? 'utf-16be' : undefined;
}

function isUtf32(bytes: Uint8Array): boolean {
  const [a, b, c, d] = bytes;
  return (a === 0 && b === 0) || (c === 0 && d === 0);
}

/**
 * Jest's jsdom hides the global `TextDecoder`, so this falls back to Node's. It is looked up at run
 * time, since importing `node:util` would break browsers.
 */
function decoderClass(): typeof TextDecoder {
  const host = globalThis as Host;
  const found = host.TextDecoder ?? host.process?.getBuiltinModule?.('util').TextDecoder;
  return found ?? throwInvalid('runtime: reading bytes needs a global TextDecoder');
}

/** The standard name of an encoding, or `undefined` for a label that is unknown. */
export function canonicalEncoding(label: string): string | undefined {
  const Decoder = decoderClass();
  try {
    return new Decoder(ALIASES.get(label.toLowerCase()) ?? label).encoding;
  } catch {
    return undefined;
  }
}

/** Whether most byte pairs start with a NUL, as those of Latin text in UTF-16BE do. */
function looksBigEndian(bytes: Uint8Array): boolean {
  const leadingNuls = bytes.filter((byte, at) => byte === 0 && at % 2 === 0).length;
  return leadingNuls > bytes.length / 4;
}

/**
 * The encoding of free text with a declared charset: that of its BOM, or else the charset. Unlike
 * in `decode`, the first bytes prove nothing: `00 4E` is `N` in UTF-16BE, and `一` in UTF-16LE.
 */
export function encodingFromCharset(bytes: Uint8Array, charset: string): string | undefined {
  const declared = canonicalEncoding(charset);
  if (!declared) return undefined;
  const lacksByteOrder = /^utf-?16$/i.test(charset);
  return (
    encodingFromBom(bytes) ?? (lacksByteOrder && looksBigEndian(bytes) ? 'utf-16be' : declared)
  );
}

/** Validates the `encoding` option, and returns its standard name. */
export function encodingFromOption(option: string | undefined): string | undefined {
  if (option === undefined) return undefined;
  const known = typeof option === 'string' ? canonicalEncoding(option) : undefined;
  return known ?? throwInvalid(`encoding: ${option}`);
}

/** Returns `undefined` on an invalid byte. With `stream`, the last character may be incomplete. */
export function decodeStrictly(
  bytes: Uint8Array,
  encoding: string,
  stream = false,
): string | undefined {
  // Node 20 ends the process for such a text, where it throws for one in any other encoding.
  if (encoding === 'windows-1252' && bytes.length > MAX_STRING_LENGTH) return undefined;
  const Decoder = decoderClass();
  try {
    const text = new Decoder(encoding, { fatal: true }).decode(bytes, { stream });
    if (encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (control) =>
      WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80),
    );
  } catch {
    return undefined;
  }
}

/**
 * Decodes bytes. Precedence: the BOM, the `encoding` option, detected UTF-16, the encoding that the
 * input declares, UTF-8.
 */
export function decode(
  bytes: Uint8Array,
  option: string | undefined,
  declaredEncoding: string | undefined,
): Decoded {
  const chosen = encodingFromOption(option);
  const encoding =
    encodingFromBom(bytes) ??
    chosen ??
    sniffUtf16(bytes) ??
    canonicalEncoding(declaredEncoding ?? 'utf-8');
  if (!encoding || isUtf32(bytes)) {
    const cause = encoding ? 'the input is UTF-32 or binary' : 'the declared encoding is unknown';
    return {
      text: '',
      failure: new ParseError(`${cause}: save it as UTF-8, or set the encoding option`),
    };
  }
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return { text };
  // TextDecoder may report a text that is too long as invalid data.
  if (bytes.length > MAX_STRING_LENGTH) {
    return { text: '', failure: new ParseError(TOO_LONG, 0, 'limit') };
  }
  // TextDecoder does not say where it failed, so search for the longest prefix that decodes.
  const decodeUpTo = (last: number): string | undefined =>
    decodeStrictly(bytes.subarray(0, last + 1), encoding, true);
  const validPrefix =
    decodeUpTo(binarySearch(bytes.length, (last) => decodeUpTo(last) === undefined) - 1) ?? '';
  const message = `the input is not valid ${encoding.toUpperCase()}: set the encoding option`;
  return { text: validPrefix, failure: new ParseError(message, validPrefix.length) };
}
