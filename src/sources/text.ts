// The pipeline that every text format shares: check the size, decode, estimate memory, parse, and
// attach positions. Start at `readText`.

import { withMarks } from '../core/cursor.js';
import type { ExtractorOptions } from '../core/options.js';
import type { Source } from '../core/types.js';
import { wrap, type Extractor } from '../extractor.js';
import { throwInvalid } from '../utils/mistake.js';
import { FENCE } from '../utils/text.js';
import { kindOf } from '../utils/type-checks.js';
import { decode } from './decode.js';
import { byteLimit, DEFAULT_MAX_BYTES, exceeds, tooLarge } from './limits.js';
import { positionHooks } from './locate.js';
import { isWithinText } from './nested-text.js';
import { locator, type PositionFinder } from './positions.js';
import { fileOverrides, ParseError, reject, rootOf, type SourceOverrides } from './source.js';
import { capacityFor, MIN_LENGTH_TO_WEIGH, tooManyValues, type Capacity } from './weight.js';

const CHUNK_LENGTH = 65_536;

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
  /**
   * Parses a text, or throws `ParseError`. `budget` limits values that expand, like YAML aliases.
   */
  parse(text: string, budget?: Budget): Parsed;
  /** Estimates the heap bytes that the values will take, without building them. See weight.ts. */
  weigh(text: string): number;
  /** Defaults to `text`. */
  readonly kind?: Source['kind'];
  /** True for an HTTP body, where `$schema` is an ordinary key. */
  readonly isBody?: boolean;
  /** Skips converting CRLF to LF, for a format whose values cannot span lines. */
  readonly keepsLineEnds?: boolean;
  /**
   * A lower default for `maxBytes`, if 64 MiB would not fit a 2 GiB heap. See docs/performance.md.
   */
  readonly maxBytes?: number;
  /** The encoding that the input declares, as in `<?xml encoding="latin1"?>`. */
  declaredEncoding?(bytes: Uint8Array): string | undefined;
}

/** The memory allowed for one text. `taken` is the part that `weigh` has already counted. */
export interface Budget {
  readonly capacity: Capacity;
  readonly taken: number;
}

interface Parsed extends SourceOverrides {
  readonly value: unknown;
  /**
   * Computes positions, lazily at the first failure. `undefined` if they would not fit in memory.
   */
  readonly finder: (() => PositionFinder) | undefined;
}

/** The overrides that are known before parsing. */
function baseOverrides(kind: Source['kind'], options: TextOptions | undefined): SourceOverrides {
  return options?.file ? { kind, ...fileOverrides(options.file) } : { kind };
}

/**
 * Tests whether this text came from a string in another input (see nested-text.ts). A file never
 * counts as nested.
 */
function nestedTextTest(text: string, options: TextOptions | undefined): Source['wasParsedFrom'] {
  return options?.file ? undefined : (outer) => isWithinText(text, outer);
}

/** If the text starts with a Markdown code fence, reports that instead of the parser's error. */
function explainCodeFence(text: string, failure: ParseError): ParseError {
  const fence = /^\s*(?=```)/.exec(text);
  const [format] = /^invalid \S+:/.exec(failure.message) ?? [];
  if (!fence || !format) return failure;
  return new ParseError(`${format} ${FENCE}`, fence[0].length);
}

function rejectText(
  { code, message, offset }: ParseError,
  text: string,
  options: TextOptions | undefined,
  extra: SourceOverrides | undefined,
): never {
  const locate: Source['locate'] = () => locator(text, options?.file)(offset);
  return reject(code, message, options, {
    ...baseOverrides('text', options),
    locate,
    wasParsedFrom: nestedTextTest(text, options),
    ...extra,
  });
}

export function rejectLargeText(
  maxBytes: number,
  options: TextOptions | undefined,
  extra?: SourceOverrides,
): never {
  return rejectText(new ParseError(tooLarge(maxBytes), 0, 'limit'), '', options, extra);
}

function stringOrBytes(input: TextInput): string | Uint8Array {
  if (typeof input === 'string' || ArrayBuffer.isView(input)) return input;
  // By its tag, since `instanceof` fails on a buffer from outside Jest's sandbox.
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') {
    return new Uint8Array(input);
  }
  return throwInvalid(`input: expected a string, Uint8Array or ArrayBuffer, got ${kindOf(input)}`);
}

/** Checks the size of the input, decodes it, and drops a byte-order mark. */
export function textOf(
  input: string | Uint8Array,
  declaredEncoding: string | undefined,
  options: TextOptions | undefined,
  extra?: SourceOverrides,
): string {
  const maxBytes = byteLimit(options?.maxBytes);
  if (exceeds(input, maxBytes)) rejectLargeText(maxBytes, options, extra);
  if (typeof input === 'string') return input.charCodeAt(0) === 0xfeff ? input.slice(1) : input;
  const { text, failure } = decode(input, options?.encoding, declaredEncoding);
  return failure ? rejectText(failure, text, options, extra) : text;
}

function parseWithinCapacity(text: string, format: Format, capacity: Capacity): Parsed {
  const taken = text.length < MIN_LENGTH_TO_WEIGH ? 0 : format.weigh(text);
  if (taken > capacity.weight) throw tooManyValues(capacity);
  return format.parse(text, { capacity, taken });
}

/**
 * Converts CRLF and CR to LF. It works in chunks, since one call holds all its matches in memory.
 */
function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  const pieces: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + CHUNK_LENGTH;
    if (text[end] === '\n') end++;
    pieces.push(text.slice(start, end).split(/\r\n?/).join('\n'));
  }
  return pieces.join('');
}

/**
 * Reads input in a format. `extra` takes precedence over the format's overrides, and applies to
 * syntax errors too.
 */
export function readText(
  given: TextInput,
  format: Format,
  options: TextOptions | undefined,
  extra?: SourceOverrides,
): Extractor {
  // Node 20 is slow at a spread that adds keys, and most texts are short.
  const base = Object.assign(baseOverrides(format.kind ?? 'text', options), extra);
  const input = stringOrBytes(given);
  const declaredEncoding = typeof input === 'string' ? undefined : format.declaredEncoding?.(input);
  const defaultMaxBytes = format.maxBytes ?? DEFAULT_MAX_BYTES;
  const maxBytes = options?.maxBytes ?? defaultMaxBytes;
  const raw = textOf(input, declaredEncoding, Object.assign({}, options, { maxBytes }), base);
  // Multi-line values then read the same on every platform. Lines and columns do not change.
  const text = format.keepsLineEnds ? raw : withLineFeeds(raw);
  let parsed;
  try {
    parsed = parseWithinCapacity(text, format, capacityFor(maxBytes, defaultMaxBytes));
  } catch (thrown) {
    if (thrown instanceof ParseError) {
      rejectText(explainCodeFence(text, thrown), text, options, base);
    }
    throw thrown;
  }
  const { value, finder, ...overrides } = parsed;
  const positions: SourceOverrides = finder ? positionHooks(text, finder, options?.file) : {};
  const wasParsedFrom = nestedTextTest(text, options);
  const root = rootOf(value, Object.assign(positions, overrides, { wasParsedFrom }, base), options);
  // A file may have a `$schema` key for editors, which `exact()` should not reject.
  return wrap(format.isBody ? root : withMarks(root, { extraKnownKeys: ['$schema'] }));
}
