import { EVENT_ID, SCALAR_STYLE, type Event } from 'js-yaml';
import { NO_BREAK_SPACE } from '../no-break-space.js';
import { binarySearch, locator } from '../positions.js';
import { ParseError } from '../source.js';

// YAML treats a no-break space as an ordinary character, so it silently ends up in a key or a
// value. This file detects that, and reports the space as the cause.

const SPACE = NO_BREAK_SPACE.source;
const INDENTING = `(?<![^\\n])[ \\t]*${SPACE}`;
/** Prose may start a line with a wide space, so one is an error only before a key. */
const WIDE_BEFORE_KEY = '(?<![^\\n])[ \\t]*[\\u2000-\\u200a\\u3000](?=[^\\n:]*:(?![^ \\n]))';
const AFTER_KEY = `:${SPACE}|["']${SPACE}(?=:)`;
const AFTER_DASH = `(?<![^\\n])[ \\t]*-${SPACE}`;
const UNICODE_SPACE = /[\u00a0\u2000-\u200a\u202f\u3000]/g;

/** Text that would be a mapping if the space after its colon were a plain one. */
export const MISSED_MAPPING = new RegExp(`^[\\w.-]+:${SPACE}`);

/** The offset of the last character of each match. */
function offsetsOf(text: string, patterns: readonly string[]): number[] {
  const matches = text.matchAll(new RegExp(patterns.join('|'), 'g'));
  return Array.from(matches, (match) => match.index + match[0].length - 1);
}

/** The first offset that is not in the content of a quoted or block scalar. */
function firstInSyntax(offsets: readonly number[], events: readonly Event[]): number | undefined {
  const contents = events
    .filter((event) => event.type === EVENT_ID.SCALAR)
    .filter(({ style, valueStart }) => style !== SCALAR_STYLE.PLAIN && valueStart >= 0);
  return offsets.find((offset) => {
    const next =
      contents[binarySearch(contents.length, (at) => (contents[at]?.valueEnd ?? 0) > offset)];
    return !next || offset < next.valueStart;
  });
}

/** The error for a bad space. After a key or dash, it points at `stoppedAt`, often a later line. */
function spaceError(text: string, space: number, stoppedAt: number): ParseError {
  const before = text.charAt(space - 1);
  if (!/[:"'-]/.test(before)) {
    const name = NO_BREAK_SPACE.test(text.charAt(space)) ? 'a no-break space' : 'a Unicode space';
    return new ParseError(`invalid YAML: indented with ${name}; use plain spaces`, space);
  }
  const { line } = locator(text, undefined)(space);
  return new ParseError(
    `invalid YAML: a no-break space after the ${before === '-' ? 'dash' : 'key'} on line ${line}; use a plain space`,
    stoppedAt,
  );
}

/** Throws if the text parsed, but Unicode spaces made its structure differ from how it looks. */
export function checkSpaces(text: string, events: readonly Event[]): void {
  if (text.search(UNICODE_SPACE) < 0) return;
  const indenting = firstInSyntax(offsetsOf(text, [INDENTING, WIDE_BEFORE_KEY]), events);
  if (indenting !== undefined) throw spaceError(text, indenting, indenting);
  const [, root] = events;
  if (root?.type !== EVENT_ID.SCALAR || root.style !== SCALAR_STYLE.PLAIN) return;
  const [head] = MISSED_MAPPING.exec(text.slice(root.valueStart, root.valueEnd)) ?? [];
  if (!head) return;
  const space = root.valueStart + head.length - 1;
  throw spaceError(text, space, space);
}

/** Blames a Unicode space for a syntax error, if parsing gets further with plain spaces instead. */
export function explainBySpace(
  text: string,
  failure: ParseError,
  parse: (text: string) => Event[] | ParseError,
): ParseError | undefined {
  if (failure.code !== 'syntax' || text.search(UNICODE_SPACE) < 0) return undefined;
  const suspects = offsetsOf(text, [INDENTING, WIDE_BEFORE_KEY, AFTER_KEY, AFTER_DASH]).filter(
    (offset) => offset <= failure.offset + 1,
  );
  const last = suspects.at(-1);
  if (last === undefined) return undefined;
  const retried = parse(text.replace(UNICODE_SPACE, ' '));
  if (retried instanceof ParseError) {
    return retried.offset > failure.offset ? spaceError(text, last, failure.offset) : undefined;
  }
  return spaceError(text, firstInSyntax(suspects, retried) ?? last, failure.offset);
}
