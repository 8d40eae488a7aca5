import {
  located,
  rootCursor,
  withDefault,
  withMarks,
  withOptions,
  withSettings,
  type Cursor,
} from '../cursor.js';
import { isSecret } from '../failures/secrets.js';
import { answering, isNullish } from './views.js';

/** Coercion would trim a default or take it for blank. */
function untrimmed(cursor: Cursor): Cursor {
  const { value, context } = cursor;
  if (!context.coerce) return cursor;
  if (isNullish(cursor)) {
    return withOptions(cursor, { coerce: { trim: false, blankAsNull: false } });
  }
  const mayBeTrimmed =
    typeof value === 'string' ? value !== value.trim() : typeof value === 'object';
  return mayBeTrimmed ? withOptions(cursor, { coerce: { trim: false } }) : cursor;
}

/** A default is meant as written, in its text and in its keys. */
function asWritten(cursor: Cursor): Cursor {
  const mayBeRespelled = cursor.context.settings.keys && typeof cursor.value === 'object';
  return untrimmed(mayBeRespelled ? withSettings(cursor, { keys: false }) : cursor);
}

/** The cursor, or the same place with a default if it is nullish. */
export function orValue(cursor: Cursor, fallback: unknown): Cursor {
  const { settings, source } = cursor.context;
  if (settings.skipsDefaults) return cursor;
  const merged = source.resolver?.or?.(cursor, withDefault(rootCursor(fallback), fallback));
  if (merged) return merged;
  // An XML element with only attributes is blank to a scalar fallback, but an object to `or({})`.
  const shape = typeof fallback === 'object' ? undefined : 'scalar';
  return isNullish(cursor, shape)
    ? asWritten(withDefault(answering(cursor, shape ?? 'presence'), fallback))
    : cursor;
}

function firstThere(first: Cursor, second: Cursor): Cursor {
  if (!isNullish(first)) {
    if (!located(first).context.source.views) return first;
    // What will be read is not known yet, and an XML element with only attributes is blank as a scalar.
    const yields = isNullish(first, 'scalar') && !isNullish(second, 'scalar');
    return yields ? withMarks(first, { ifScalar: answering(second, 'scalar') }) : first;
  }
  if (!isNullish(second)) return second;
  const tried = [...(first.marks?.tried ?? []), second, ...(second.marks?.tried ?? [])];
  return withMarks(first, { tried });
}

/** The first of two that is not nullish, or else the first. It is secret if either is. */
export function orCursor(first: Cursor, second: Cursor): Cursor {
  const { settings, source } = first.context;
  if (settings.skipsDefaults) return first;
  return withSettings(source.resolver?.or?.(first, second) ?? firstThere(first, second), {
    secret: isSecret(first) || isSecret(second),
    watcher: settings.watcher ?? second.context.settings.watcher,
  });
}
