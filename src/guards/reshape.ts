import { asPlainData, withReshaped } from '../cursor.js';
import type { Problem } from '../failures/problem.js';
import { open } from '../navigation/open.js';
import type { Cursor } from '../types.js';
import { SCALAR, WHOLE } from '../wants.js';
import { check, NO_RULES } from './check.js';
import { STRING } from './scalars.js';

export function transform(asked: Cursor, fn: (value: unknown) => unknown): Cursor {
  const { cursor, value, state } = open(asked, WHOLE);
  return state === 'present' ? withReshaped(cursor, fn(value), true) : asked;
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

export function parseJson(cursor: Cursor, problems: Problem[]): Cursor {
  function parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      // The engine's own message quotes the text.
      problems.push({ cursor, code: 'syntax', message: 'invalid JSON' });
      return undefined;
    }
  }
  return parseText(cursor, false, parse, problems);
}
