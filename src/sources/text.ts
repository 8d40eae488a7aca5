import { withMarks } from '../core/cursor.js';
import type { ExtractorOptions } from '../core/options.js';
import type { Source } from '../core/types.js';
import { wrap, type Extractor } from '../extractor.js';
import { throwInvalid } from '../utils/mistake.js';
import { FENCE } from '../utils/text.js';
import { kindOf } from '../utils/type-checks.js';
import { excerpt } from './code-frame.js';
import { decode } from './decode.js';
import { byteLimit, DEFAULT_MAX_BYTES, exceeds, tooLarge } from './limits.js';
import { isWithinText } from './nested-text.js';
import { locator, type Finder, type Locator } from './positions.js';
import { Malformed, reject, rootOf, traitsOfFile, type SourceOverrides } from './source.js';
import { capacityFor, SHORTEST_WEIGHED, tooManyValues, type Capacity } from './weight.js';

const PIECE_LENGTH = 65_536;

/** Text, or its bytes. */
export type TextInput = string | Uint8Array | ArrayBuffer;

/** Options of every text format. */
export interface TextOptions extends ExtractorOptions {
  /** The name to show in locations. */
  readonly file?: string | undefined;
  /** The encoding of bytes that have no byte-order mark, such as `'windows-1252'`. */
  readonly encoding?: string | undefined;
  /** Larger input is a `limit` issue. By default 64 MiB; 56 for XML, 10 for a body. Raising it also allows more values. */
  readonly maxBytes?: number | undefined;
}

/** A text format. */
export interface Format {
  /** Parses a text, or throws `Malformed`. `room` is for values that the text does not write out. */
  parse(text: string, room?: Room): Parsed;
  /** The weight of a text's values, by a scan that builds nothing: see weight.ts. */
  weigh(text: string): number;
  /** The kind of source that it gives, if not `text`. */
  readonly kind?: Source['kind'];
  /** It came with a request or a reply, and is no file. */
  readonly isBody?: boolean;
  /** Spares the search for CRLF, in a format whose values cannot span lines. */
  readonly keepsLineEnds?: boolean;
  /** The default of the option, where 64 MiB would not fit a 2 GiB heap: see docs/performance.md. */
  readonly maxBytes?: number;
  /** The encoding that the input declares. */
  declared?(bytes: Uint8Array): string | undefined;
}

/** The capacity for a text, and how much of it the text's own weight takes. */
export interface Room {
  readonly capacity: Capacity;
  readonly taken: number;
}

interface Parsed extends SourceOverrides {
  readonly value: unknown;
  /** Works out positions. Called at the first failure, if ever. Absent where they would not fit. */
  readonly finder: (() => Finder) | undefined;
}

/** What a source says of itself before any of its text is parsed. */
function identity(kind: Source['kind'], options: TextOptions | undefined): SourceOverrides {
  return { kind, ...(options?.file ? traitsOfFile(options.file) : {}) };
}

/** A file is an input of its own, whatever it holds. */
function textTest(text: string, options: TextOptions | undefined): Source['wasParsedFrom'] {
  return options?.file ? undefined : (outer) => isWithinText(text, outer);
}

/** Text that was pasted from a chat or a page fails in any format, wherever its parser stops. */
function blameFence(text: string, failure: Malformed): Malformed {
  const fence = /^\s*(?=```)/.exec(text);
  const [format] = /^invalid \S+:/.exec(failure.message) ?? [];
  if (!fence || !format) return failure;
  return new Malformed(`${format} ${FENCE}`, fence[0].length);
}

function rejectText(
  { code, message, offset }: Malformed,
  text: string,
  options: TextOptions | undefined,
  extra: SourceOverrides | undefined,
): never {
  const locate: Source['locate'] = () => locator(text, options?.file)(offset);
  return reject(code, message, options, {
    ...identity('text', options),
    locate,
    wasParsedFrom: textTest(text, options),
    ...extra,
  });
}

export function rejectLargeText(
  maxBytes: number,
  options: TextOptions | undefined,
  extra?: SourceOverrides,
): never {
  return rejectText(new Malformed(tooLarge(maxBytes), 0, 'limit'), '', options, extra);
}

function stringOrBytes(input: TextInput): string | Uint8Array {
  if (typeof input === 'string' || ArrayBuffer.isView(input)) return input;
  // By its tag, since `instanceof` fails on a buffer from outside Jest's sandbox.
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') {
    return new Uint8Array(input);
  }
  return throwInvalid(`input: expected a string, Uint8Array or ArrayBuffer, got ${kindOf(input)}`);
}

export function textOf(
  input: string | Uint8Array,
  declared: string | undefined,
  options: TextOptions | undefined,
  extra?: SourceOverrides,
): string {
  const maxBytes = byteLimit(options?.maxBytes);
  if (exceeds(input, maxBytes)) rejectLargeText(maxBytes, options, extra);
  if (typeof input === 'string') return input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  const { text, failure } = decode(input, options?.encoding, declared);
  return failure ? rejectText(failure, text, options, extra) : text;
}

/** Locations and frames. Nothing is worked out before the first failure. */
function positionsIn(
  text: string,
  finder: () => Finder,
  file: string | undefined,
): Pick<Source, 'locate' | 'frame'> {
  let find: Finder | undefined;
  let lines: Locator | undefined;
  const place: Locator = (offset) => (lines ??= locator(text, file))(offset);
  return {
    locate: (path, atKey) => place((find ??= finder()).offsetOf(path, atKey)),
    frame(path, withValue) {
      const written = (find ??= finder()).writtenAt(path);
      return written && excerpt(text, place, withValue ? written : { key: written.key });
    },
  };
}

function parseWithin(text: string, format: Format, capacity: Capacity): Parsed {
  const taken = text.length < SHORTEST_WEIGHED ? 0 : format.weigh(text);
  if (taken > capacity.weight) throw tooManyValues(capacity);
  return format.parse(text, { capacity, taken });
}

/** Replaces in pieces, since one call keeps a list of all its matches. */
function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  const pieces: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PIECE_LENGTH;
    if (text[end] === '\n') end++;
    pieces.push(text.slice(start, end).split(/\r\n?/).join('\n'));
  }
  return pieces.join('');
}

/** Reads input in a format. `extra` is laid over the source, also that of a syntax error. */
export function readText(
  given: TextInput,
  format: Format,
  options: TextOptions | undefined,
  extra?: SourceOverrides,
): Extractor {
  const about = { ...identity(format.kind ?? 'text', options), ...extra };
  const input = stringOrBytes(given);
  const declared = typeof input === 'string' ? undefined : format.declared?.(input);
  const byDefault = format.maxBytes ?? DEFAULT_MAX_BYTES;
  const maxBytes = options?.maxBytes ?? byDefault;
  const raw = textOf(input, declared, { ...options, maxBytes }, about);
  // Values over several lines then read the same from every editor, and no line or column moves.
  const text = format.keepsLineEnds ? raw : withLineFeeds(raw);
  let parsed;
  try {
    parsed = parseWithin(text, format, capacityFor(maxBytes, byDefault));
  } catch (thrown) {
    if (thrown instanceof Malformed) rejectText(blameFence(text, thrown), text, options, about);
    throw thrown;
  }
  const { value, finder, ...traits } = parsed;
  const positions = finder && positionsIn(text, finder, options?.file);
  const root = rootOf(
    value,
    { ...positions, ...traits, wasParsedFrom: textTest(text, options), ...about },
    options,
  );
  // A file may name its JSON Schema for an editor, which `exact()` should not hold against it.
  return wrap(format.isBody ? root : withMarks(root, { tags: ['$schema'] }));
}
