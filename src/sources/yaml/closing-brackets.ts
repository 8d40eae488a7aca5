import { EVENT_ID, type Event } from 'js-yaml';
import { binarySearch } from '../positions.js';
import { Malformed } from '../source.js';
import { isUnderIndented, parseStrictly } from './events.js';

// People close `hosts: [` with a `]` under the key, and most parsers let them. YAML 1.2 wants it one
// column further in, and js-yaml has no option for that. So it is given a text with such brackets
// moved over, and its offsets are moved back.

/** Text to put before a bracket that starts a line. */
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

/** Padding for every line that starts with a closing bracket, be it syntax or part of a scalar. */
function paddingsOf(text: string): Padding[] {
  const paddings: Padding[] = [];
  let previous = '';
  for (const { 0: line, index } of text.matchAll(/[^\n]+/g)) {
    const column = line.search(/[^ ]/);
    if (column < 0) continue;
    if (/[\]}]/.test(line.charAt(column))) {
      // Its first line sets a block scalar's indentation. A `#` holds that place, and is a comment elsewhere.
      const placeholder = BLOCK_HEADER.test(previous) ? `#\n${line.slice(0, column)}` : '';
      paddings.push({ offset: index + column, text: `${placeholder} ` });
    }
    previous = line;
  }
  return paddings;
}

/** A text with its paddings, and the way from an offset in it to one in the original. */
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

function parsePadded(text: string, paddings: readonly Padding[]): Event[] | Malformed {
  const { padded, originalOffset } = pad(text, paddings);
  const parsed = parseStrictly(padded);
  if (parsed instanceof Malformed) {
    return new Malformed(parsed.message, originalOffset(parsed.offset), parsed.code);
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

/** The events of a text in which a closing bracket may stand under its key. It takes three passes at most. */
export function parseLeniently(text: string): Event[] | Malformed {
  const strict = parseStrictly(text);
  if (!(strict instanceof Malformed && isUnderIndented(strict))) return strict;
  const paddings = paddingsOf(text);
  if (!paddings.some(({ offset }) => offset === strict.offset)) return strict;
  const trial = parsePadded(text, paddings);
  if (trial instanceof Malformed) return trial;
  // Padding can draw a stray bracket into the scalar above it, so scalars are parsed as written.
  const closers = outsideScalars(paddings, trial);
  if (closers.length === paddings.length) return trial;
  // Two sets of events may not fit the heap.
  trial.length = 0;
  return parsePadded(text, closers);
}
