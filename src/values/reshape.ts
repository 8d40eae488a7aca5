import { withContext, withOptions, withValue, type Cursor } from '../cursor.js';
import { raise } from '../errors/problem.js';
import { isSecret } from '../errors/secrets.js';
import { check } from './check.js';
import { isNullish } from './children.js';
import { STRING } from './guards.js';

export const orValue = (cursor: Cursor, fallback: unknown): Cursor => {
  // An XML element with only attributes is blank to a scalar fallback, but an object to `or({})`.
  if (!isNullish(cursor, typeof fallback === 'object' ? undefined : 'scalar')) return cursor;
  const result = withValue(cursor, fallback);
  // A blank fallback is meant as written.
  return cursor.context.coerce && isNullish(result)
    ? withOptions(result, { coerce: { trim: false, blankAsNull: false } })
    : result;
};

export const orCursor = (first: Cursor, second: Cursor): Cursor => {
  const chosen = isNullish(first) && !isNullish(second) ? second : first;
  return withContext(chosen, { secret: isSecret(first) || isSecret(second) });
};

export const transform = (cursor: Cursor, fn: (value: unknown) => unknown): Cursor =>
  isNullish(cursor) ? cursor : withValue(cursor, fn(cursor.value));

const fromText = (cursor: Cursor, parse: (text: string) => unknown): Cursor => {
  const text = check(cursor, STRING, 'orNull', []);
  // What was parsed out of the text is ordinary data, not XML or a query.
  return text === null ? cursor : withContext(withValue(cursor, parse(text)), { view: undefined });
};

export const split = (cursor: Cursor, separator: string | RegExp): Cursor =>
  fromText(cursor, (text) => (text.trim() ? text.split(separator).map((part) => part.trim()) : []));

export const json = (cursor: Cursor): Cursor =>
  fromText(cursor, (text): unknown => {
    try {
      return JSON.parse(text);
    } catch {
      // The engine's own message quotes the text.
      return raise({ cursor, code: 'syntax', message: 'invalid JSON' });
    }
  });
