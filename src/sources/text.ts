import { kindOf } from '../base/kind.js';
import { throwInvalid } from '../base/mistake.js';
import type { Path } from '../base/path.js';
import type { Source } from '../cursor.js';
import type { Location } from '../errors/issue.js';
import { wrap, type Extractor } from '../extractor.js';
import type { ExtractorOptions } from '../options.js';
import { decode } from './decode.js';
import { byteLimit, exceeds, tooLarge } from './limits.js';
import { locator, type Finder } from './positions.js';
import { Malformed, reject, rootOf } from './source.js';

/** Options of every text format. */
export interface TextOptions extends ExtractorOptions {
  /** The name to show in locations. */
  readonly file?: string | undefined;
  /** The encoding of bytes that have no byte-order mark, such as `'windows-1252'`. */
  readonly encoding?: string | undefined;
  /** Larger input is a `limit` issue. The default is 64 MiB, and 10 MiB for a body. */
  readonly maxBytes?: number | undefined;
}

/** A text format. */
export interface Format {
  /** Parses a text, or throws `Malformed`. */
  parse(text: string): Parsed;
  /** Spares the search for CRLF, in a format whose values cannot span lines. */
  readonly keepsLineEnds?: boolean;
  /** The encoding that the input declares. */
  declared?(bytes: Uint8Array): string | undefined;
}

interface Parsed extends Partial<Pick<Source, 'coerce' | 'views'>> {
  readonly value: unknown;
  /** Works out positions. Called at the first failure, if ever. */
  readonly finder: () => Finder;
}

function rejectText(
  { code, message, offset }: Malformed,
  text: string,
  options: TextOptions | undefined,
): never {
  return reject(code, message, options, () => locator(text, options?.file)(offset));
}

export function rejectLargeText(maxBytes: number, options: TextOptions | undefined): never {
  return rejectText(new Malformed(tooLarge(maxBytes), 0, 'limit'), '', options);
}

export function textOf(
  input: string | Uint8Array,
  declared: string | undefined,
  options: TextOptions | undefined,
): string {
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    throwInvalid(`input: expected a string or Uint8Array, got ${kindOf(input)}`);
  }
  const maxBytes = byteLimit(options?.maxBytes);
  if (exceeds(input, maxBytes)) rejectLargeText(maxBytes, options);
  if (typeof input === 'string') return input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  const { text, failure } = decode(input, options?.encoding, declared);
  return failure ? rejectText(failure, text, options) : text;
}

export function readText(
  input: string | Uint8Array,
  format: Format,
  options: TextOptions | undefined,
): Extractor {
  const raw = textOf(
    input,
    ArrayBuffer.isView(input) ? format.declared?.(input) : undefined,
    options,
  );
  // Values over several lines then read the same from every editor, and no line or column moves.
  const text = format.keepsLineEnds ? raw : raw.replace(/\r\n?/g, '\n');
  let parsed;
  try {
    parsed = format.parse(text);
  } catch (thrown) {
    if (thrown instanceof Malformed) rejectText(thrown, text, options);
    throw thrown;
  }
  const { value, finder, views, coerce } = parsed;
  let find: Finder | undefined;
  let place: ((offset: number) => Location) | undefined;
  const locate = (path: Path, atKey: boolean): Location => {
    find ??= finder();
    place ??= locator(text, options?.file);
    return place(find(path, atKey));
  };
  return wrap(rootOf(value, { locate, views, coerce }, options));
}
