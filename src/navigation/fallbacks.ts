import { withDefault, withMarks, withOptions, withSettings, type Cursor } from '../cursor.js';
import { isSecret } from '../failures/secrets.js';
import { isNullish } from './views.js';

/** The cursor, or the same place with a default if it is nullish. */
export function orValue(cursor: Cursor, fallback: unknown): Cursor {
  // An XML element with only attributes is blank to a scalar fallback, but an object to `or({})`.
  if (!isNullish(cursor, typeof fallback === 'object' ? undefined : 'scalar')) return cursor;
  const result = withDefault(cursor, fallback);
  // A blank fallback is meant as written.
  return cursor.context.coerce && isNullish(result)
    ? withOptions(result, { coerce: { trim: false, blankAsNull: false } })
    : result;
}

/** The first of two that is not nullish, or else the first. It is secret if either is. */
export function orCursor(first: Cursor, second: Cursor): Cursor {
  const secret = isSecret(first) || isSecret(second);
  if (!isNullish(first)) return withSettings(first, { secret });
  if (!isNullish(second)) return withSettings(second, { secret });
  const tried = [...(first.marks?.tried ?? []), second, ...(second.marks?.tried ?? [])];
  return withSettings(withMarks(first, { tried }), { secret });
}
