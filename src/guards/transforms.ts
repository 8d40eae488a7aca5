import { asPlainData, withMarks, withReshaped } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { resolveCursor, SCALAR, WHOLE } from '../core/wants.js';
import type { Problem } from '../errors/problem.js';
import { open } from '../navigation/open.js';
import { FENCE } from '../utils/text.js';
import { isString } from '../utils/type-checks.js';
import { check, NO_RULES } from './check.js';
import { STRING } from './scalars.js';

export function transform(asked: Cursor, fn: (value: unknown) => unknown): Cursor {
  const { cursor, value, state } = open(asked, WHOLE);
  return state === 'present' ? withReshaped(cursor, fn(value), true) : asked;
}

/** Changes text, and leaves any other value as it is. */
export function changeText(asked: Cursor, change: (text: string) => string): Cursor {
  const { cursor, value, state } = open(asked, SCALAR);
  if (state !== 'present' || !isString(value)) return asked;
  const changed = withReshaped(cursor, change(value), true);
  // An XML element keeps its attributes, and a repeated key its other values, for the reads that want them.
  return isString(resolveCursor(asked).value)
    ? changed
    : withMarks(asked, { scalarFallback: changed });
}

function parseText(
  asked: Cursor,
  losesKeys: boolean,
  parse: (text: string) => unknown,
  problems: Problem[],
): Cursor {
  const { cursor } = open(asked, SCALAR);
  const text = check(cursor, STRING, 'orNull', NO_RULES, problems);
  return text === null ? cursor : asPlainData(withReshaped(cursor, parse(text), losesKeys));
}

export function split(cursor: Cursor, separator: string | RegExp, problems: Problem[]): Cursor {
  const parse = (text: string): string[] =>
    text.trim() ? text.split(separator).map((part) => part.trim()) : [];
  return parseText(cursor, true, parse, problems);
}

/**
 * Names the two most common faults in JSON from a language model: a code fence, and truncation. The
 * engine's own message is not shown, since it may quote the text.
 */
function causeOf(text: string, { message }: Error): string {
  if (!/^\s*[{["]/.test(text) && /^[ \t]*```/m.test(text)) return `: ${FENCE}`;
  const position = Number(/ at position (\d+)/.exec(message)?.[1]);
  const isCutOff =
    position >= text.trimEnd().length || /^[^"]*(?:end of|EOF|nterminated)/.test(message);
  return isCutOff ? ': unexpected end, the text is cut off' : '';
}

export function parseJson(cursor: Cursor, problems: Problem[]): Cursor {
  function parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch (thrown) {
      problems.push({
        cursor,
        code: 'syntax',
        message: `invalid JSON${causeOf(text, thrown as Error)}`,
      });
      return undefined;
    }
  }
  return parseText(cursor, false, parse, problems);
}
