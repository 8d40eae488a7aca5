import { asPlainData, withReshaped } from '../cursor.js';
import { throwProblem } from '../failures/raise.js';
import { open } from '../navigation/open.js';
import type { Cursor } from '../types.js';
import { SCALAR, WHOLE } from '../wants.js';
import { guardOrNull, NO_RULES } from './check.js';
import { STRING } from './scalars.js';

export function transform(asked: Cursor, fn: (value: unknown) => unknown): Cursor {
  const { cursor, value, state } = open(asked, WHOLE);
  return state === 'present' ? withReshaped(cursor, fn(value), true) : asked;
}

function parseText(asked: Cursor, losesKeys: boolean, parse: (text: string) => unknown): Cursor {
  const { cursor } = open(asked, SCALAR);
  const text = guardOrNull(cursor, STRING, NO_RULES);
  if (text === null) return cursor;
  return asPlainData(withReshaped(cursor, parse(text), losesKeys));
}

export function split(cursor: Cursor, separator: string | RegExp): Cursor {
  return parseText(cursor, true, (text) =>
    text.trim() ? text.split(separator).map((part) => part.trim()) : [],
  );
}

export function parseJson(cursor: Cursor): Cursor {
  return parseText(cursor, false, (text): unknown => {
    try {
      return JSON.parse(text);
    } catch {
      // The engine's own message quotes the text.
      return throwProblem({ cursor, code: 'syntax', message: 'invalid JSON' });
    }
  });
}
