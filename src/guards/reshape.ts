import { withReshaped, withSource, type Cursor } from '../cursor.js';
import { throwProblem } from '../failures/raise.js';
import { takeWhole } from '../navigation/take.js';
import { answering, isNullish } from '../navigation/views.js';
import { guardOrNull, NO_RULES } from './check.js';
import { STRING } from './scalars.js';

export function transform(asked: Cursor, fn: (value: unknown) => unknown): Cursor {
  const cursor = takeWhole(asked, 'whole');
  return isNullish(cursor) ? asked : withReshaped(cursor, fn(cursor.value), true);
}

function parseText(asked: Cursor, losesKeys: boolean, parse: (text: string) => unknown): Cursor {
  const cursor = answering(asked, 'scalar');
  const text = guardOrNull(cursor, STRING, NO_RULES);
  if (text === null) return cursor;
  // What was parsed out of the text is ordinary data, not XML or a query.
  return withSource(withReshaped(cursor, parse(text), losesKeys), {
    views: undefined,
    advise: undefined,
  });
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
