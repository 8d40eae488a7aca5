import type { Extractor } from '../../extractor.js';
import {
  canonicalEncoding,
  decode,
  decodeStrictly,
  MAX_STRING_LENGTH,
  TOO_LONG,
} from '../decode.js';
import { reject, type SourceOverrides } from '../source.js';
import { charsetOf, trustedCharset } from './content-type.js';
import { checkFieldLimit, checkNestingLimit } from './form-limits.js';
import { readForm } from './forms.js';
import { loadJsonBlobs } from './json-blobs.js';
import type { BodyOptions } from './options.js';
import { bytesOf } from './percent-encoding.js';
import type { Bytes } from './streams.js';

// Node 20 parses only the header that browsers send: `name="a"; filename="b.txt"`. Other clients,
// such as .NET, send `name=a; filename*=utf-8''b.txt`, so their headers are rewritten first.

const BROWSER_DISPOSITION = /^ form-data; name="[^"]*"(?:; filename="[^"]*")?$/;

/** Decodes one character per byte, so that string offsets equal byte offsets. */
function toBinaryString(bytes: Bytes): string {
  return new TextDecoder('latin1').decode(bytes);
}

/** Where each part starts: at the line end after its boundary. */
function* findParts(text: string, contentType: string): Generator<number> {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(contentType) ?? [];
  const boundary = quoted ?? bare;
  if (boundary === undefined) return;
  const mark = `--${boundary}`;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + mark.length)) {
    const isLineStart = at === 0 || text[at - 1] === '\n';
    if (isLineStart && text.startsWith('\r\n', at + mark.length)) yield at + mark.length;
  }
}

/** Decodes an extended header parameter: `utf-8''Zo%C3%AB` gives `Zoë`. */
function decodeExtended(value: string | undefined): string | undefined {
  const [, charset, escaped] = /^([\w-]+)'[^']*'(.*)$/.exec(value ?? '') ?? [];
  const encoding = charset && canonicalEncoding(charset);
  return encoding ? decodeStrictly(bytesOf(escaped ?? ''), encoding) : undefined;
}

/** Rewrites a Content-Disposition in the browser form. `undefined` if it cannot be parsed. */
function normalizeDisposition(disposition: string): string | undefined {
  const list = /^\s*form-data\s*(;.*)$/is.exec(disposition.trimEnd())?.[1] ?? '';
  const parameters = new Map<string, string>();
  let length = 0;
  for (const [all, key = '', quoted, bare] of list.matchAll(
    /;\s*([\w*-]+)=(?:"([^"]*)"|([^;"\s]*))\s*/gy,
  )) {
    parameters.set(key.toLowerCase(), quoted ?? bare ?? '');
    length += all.length;
  }
  const [name, filename] = ['name', 'filename'].map((key) => {
    const extended = parameters.get(`${key}*`);
    const value = decodeExtended(extended) ?? parameters.get(key) ?? extended;
    return value?.replace(/["\r\n]/g, encodeURIComponent);
  });
  if (name === undefined || length < list.length) return undefined;
  return ` form-data; name="${name}"${filename === undefined ? '' : `; filename="${filename}"`}`;
}

/** Where the value of a part's Content-Disposition starts and ends. */
function findDisposition(text: string, part: number, next: number): [number, number] | undefined {
  const [headers = ''] = text.slice(part, next).split('\r\n\r\n', 1);
  const match = /(\r\ncontent-disposition:)[^\r\n]*/i.exec(headers);
  if (!match) return undefined;
  const start = part + match.index;
  return [start + (match[1] as string).length, start + match[0].length];
}

function joinBytes(pieces: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

/** The charset that a part declares, unless the part is read as UTF-8. */
function otherCharset(bytes: Bytes, text: string): string | undefined {
  const [headers = ''] = text.split('\r\n\r\n', 1);
  const label = charsetOf(/\r\ncontent-type:.*/i.exec(headers)?.[0] ?? '');
  const charset = trustedCharset(label, bytes.subarray(headers.length));
  return charset && canonicalEncoding(charset) !== 'utf-8' ? charset : undefined;
}

interface Normalized {
  readonly body: Bytes;
  /** The charset of each text part that is not UTF-8, by the part's index. */
  readonly charsets: ReadonlyMap<number, string>;
}

/**
 * Rewrites each Content-Disposition in the browser form. `formData()` decodes all text as UTF-8, so
 * a text part in another charset gets a file name, which keeps its bytes. `text` is
 * `toBinaryString(bytes)`.
 */
function normalizeParts(bytes: Bytes, text: string, contentType: string): Normalized {
  const parts = [...findParts(text, contentType)];
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  const charsets = new Map<number, string>();
  let copied = 0;
  for (const [index, part] of parts.entries()) {
    const next = parts[index + 1] ?? text.length;
    const found = findDisposition(text, part, next);
    if (!found) continue;
    const charset = otherCharset(bytes.subarray(part, next), text.slice(part, next));
    if (!charset && BROWSER_DISPOSITION.test(text.slice(...found))) continue;
    let normalized = normalizeDisposition(decodeStrictly(bytes.subarray(...found), 'utf-8') ?? '');
    if (normalized === undefined) continue;
    if (charset && !normalized.includes('"; filename="')) {
      charsets.set(index, charset);
      normalized += '; filename="text"';
    }
    pieces.push(bytes.subarray(copied, found[0]), encoder.encode(normalized));
    copied = found[1];
  }
  const body = pieces.length > 0 ? joinBytes([...pieces, bytes.subarray(copied)]) : bytes;
  return { body, charsets };
}

/** Turns the files that `normalizeParts` made back into text. */
async function decodeTextParts(
  form: FormData,
  charsets: Normalized['charsets'],
  refuse: (message: string) => never,
): Promise<FormData> {
  if (charsets.size === 0) return form;
  const decoded = new FormData();
  for (const [index, [name, value]] of [...form].entries()) {
    const charset = charsets.get(index);
    if (charset === undefined) {
      decoded.append(name, value);
      continue;
    }
    if (typeof value === 'string' || value.name !== 'text') refuse('invalid multipart body');
    const encoding = canonicalEncoding(charset) ?? refuse('a form field has an unknown charset');
    const { text, failure } = decode(
      new Uint8Array(await value.arrayBuffer()),
      undefined,
      encoding,
    );
    if (failure) refuse(`a form field is not valid ${encoding.toUpperCase()}`);
    decoded.append(name, text);
  }
  return decoded;
}

export async function readMultipart(
  bytes: Bytes,
  contentType: string,
  options: BodyOptions,
  overrides: SourceOverrides,
): Promise<Extractor> {
  if (bytes.length > MAX_STRING_LENGTH) reject('limit', TOO_LONG, options, overrides);
  const refuse = (message: string): never => reject('syntax', message, options, overrides);
  const text = toBinaryString(bytes);
  checkFieldLimit(findParts(text, contentType), options, overrides);
  const { body, charsets } = normalizeParts(bytes, text, contentType);
  const form = await new Response(body, { headers: { 'content-type': contentType } })
    .formData()
    .catch(() => refuse('invalid multipart body'));
  // `formData()` replaces invalid bytes with U+FFFD. If the client really sent that character, the
  // raw body contains its bytes, EF BF BD.
  const isReplaced = [...form.values()].some(
    (value) => typeof value === 'string' && value.includes('\ufffd'),
  );
  if (
    isReplaced &&
    !bytes.some((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd)
  ) {
    refuse('a form field is not valid UTF-8');
  }
  checkNestingLimit(form.keys(), options, overrides);
  const decoded = await decodeTextParts(form, charsets, refuse);
  return readForm(decoded, options, overrides, await loadJsonBlobs(decoded, options));
}
