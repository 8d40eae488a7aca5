import { rootCursor, withDefault, withMarks, withOptions, withSettings } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { PRESENCE, SCALAR } from '../core/wants.js';
import { isSecret } from '../errors/secrets/detect.js';
import { isNullish, open } from './open.js';

/** Coercion would trim a default or take it for blank. */
function keepUntrimmed(cursor: Cursor): Cursor {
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
function keepAsWritten(cursor: Cursor): Cursor {
  const mayBeRespelled = cursor.context.settings.keys && typeof cursor.value === 'object';
  return keepUntrimmed(mayBeRespelled ? withSettings(cursor, { keys: false }) : cursor);
}

/** The cursor, or the same place with a default if it is nullish. */
export function orValue(cursor: Cursor, value: unknown): Cursor {
  const { settings, source } = cursor.context;
  if (settings.skipsDefaults) return cursor;
  const changed = source.change?.(cursor, {
    kind: 'or',
    fallback: withDefault(rootCursor(value), value),
  });
  if (changed) return changed;
  // A value may be blank to a scalar default, and yet an object to `or({})`.
  const opened = open(cursor, typeof value === 'object' ? PRESENCE : SCALAR);
  return opened.state === 'present' ? cursor : keepAsWritten(withDefault(opened.cursor, value));
}

function pickFirstThere(first: Cursor, second: Cursor): Cursor {
  const { state, value, cursor } = open(first, PRESENCE);
  if (state === 'present') {
    if (!cursor.context.source.open || typeof value !== 'object') return first;
    // What will be read is not known yet, and the source may have no scalar to give for this object.
    const yields = isNullish(first, SCALAR) && !isNullish(second, SCALAR);
    return yields ? withMarks(first, { ifScalar: open(second, SCALAR).cursor }) : first;
  }
  if (!isNullish(second)) return second;
  const tried = [...(first.marks?.tried ?? []), second, ...(second.marks?.tried ?? [])];
  return withMarks(first, { tried });
}

/** The first of two that is not nullish, or else the first. It is secret if either is. */
export function orCursor(first: Cursor, second: Cursor): Cursor {
  const { settings, source } = first.context;
  if (settings.skipsDefaults) return first;
  const changed = source.change?.(first, { kind: 'or', fallback: second });
  return withSettings(changed ?? pickFirstThere(first, second), {
    secret: isSecret(first) || isSecret(second),
    watcher: settings.watcher ?? second.context.settings.watcher,
  });
}
