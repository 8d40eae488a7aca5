import { EVENT_ID, type Event } from 'js-yaml';
import { binarySearch } from '../positions.js';
import { ParseError } from '../source.js';
import { isUnderIndented, parseStrictly } from './events.js';

// People often close `hosts: [` with a `]` in the same column as the key, and most parsers accept
// it. YAML 1.2 requires more indentation, and js-yaml has no lenient mode. So we indent such
// brackets by one space, parse, and map the offsets back to the original text.

/** Text to insert before a bracket that starts a line. */
interface Padding {
  readonly offset: number;
  readonly text: string;
}

const BLOCK_HEADER = /(?:^|\s)[|>][\d+-]{0,2}[ \t]*(?:#|$)/;
const OFFSETS = [
  'start',
  'valueStart',
  'valueEnd',
  'anchorStart',
  'anchorEnd',
  'tagStart',
  'tagEnd',
] as const;

/** Padding for every line that starts with a closing bracket, even inside a scalar. */
function paddingsOf(text: string): Padding[] {
  const paddings: Padding[] = [];
  let previous = '';
  for (const { 0: line, index } of text.matchAll(/[^\n]+/g)) {
    const column = line.search(/[^ ]/);
    if (column < 0) continue;
    if (/[\]}]/.test(line.charAt(column))) {
      // The first line of a block scalar sets its indentation, so padding must not shift that line.
      // Insert a `#` line before it, which is only a comment if this is no block scalar.
      const placeholder = BLOCK_HEADER.test(previous) ? `#\n${line.slice(0, column)}` : '';
      paddings.push({ offset: index + column, text: `${placeholder} ` });
    }
    previous = line;
  }
  return paddings;
}

/** Inserts the paddings, and returns a function that maps offsets back to the original text. */
function pad(
  text: string,
  paddings: readonly Padding[],
): { padded: string; originalOffset: (offset: number) => number } {
  /** Where each padding ends in the padded text. */
  const ends: number[] = [];
  let padded = '';
  let copied = 0;
  for (const padding of paddings) {
    padded += text.slice(copied, padding.offset) + padding.text;
    copied = padding.offset;
    ends.push(padded.length);
  }
  const originalOffset = (offset: number): number => {
    const next = binarySearch(ends.length, (index) => (ends[index] as number) > offset);
    const added = (ends[next - 1] ?? 0) - (paddings[next - 1]?.offset ?? 0);
    return Math.min(offset - added, paddings[next]?.offset ?? Infinity);
  };
  return { padded: padded + text.slice(copied), originalOffset };
}

function parsePadded(text: string, paddings: readonly Padding[]): Event[] | ParseError {
  const { padded, originalOffset } = pad(text, paddings);
  const parsed = parseStrictly(padded);
  if (parsed instanceof ParseError) {
    return new ParseError(parsed.message, originalOffset(parsed.offset), parsed.code);
  }
  for (const event of parsed as Partial<Record<(typeof OFFSETS)[number], number>>[]) {
    for (const field of OFFSETS) {
      const offset = event[field];
      if (offset !== undefined && offset > 0) event[field] = originalOffset(offset);
    }
  }
  return parsed;
}

function outsideScalars(paddings: readonly Padding[], events: readonly Event[]): Padding[] {
  const scalars = events
    .filter((event) => event.type === EVENT_ID.SCALAR)
    .filter(({ valueStart }) => valueStart >= 0);
  return paddings.filter(({ offset }) => {
    const next =
      scalars[binarySearch(scalars.length, (at) => (scalars[at]?.valueEnd ?? 0) > offset)];
    return !next || offset < next.valueStart;
  });
}

/** Parses, allowing a closing bracket in the column of its key. It takes at most three passes. */
export function parseLeniently(text: string): Event[] | ParseError {
  const strict = parseStrictly(text);
  if (!(strict instanceof ParseError && isUnderIndented(strict))) return strict;
  const paddings = paddingsOf(text);
  if (!paddings.some(({ offset }) => offset === strict.offset)) return strict;
  const trial = parsePadded(text, paddings);
  if (trial instanceof ParseError) return trial;
  // Padding can change a scalar's content, so parse again without the paddings inside scalars.
  const closers = outsideScalars(paddings, trial);
  if (closers.length === paddings.length) return trial;
  // Free the first events: two sets may not fit in the heap.
  trial.length = 0;
  return parsePadded(text, closers);
}
