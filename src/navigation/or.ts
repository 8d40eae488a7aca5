import { rootCursor, withDefault, withMarks, withOptions, withSettings } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { PRESENCE, SCALAR } from '../core/wants.js';
import { isSecret } from '../errors/secrets/detect.js';
import { isNullish, open } from './open.js';

/** Stops coercion from trimming a default, or from turning `or('')` into `null`. */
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

/**
 * A default is used as written: its text is not trimmed, and the `keys` option does not apply to
 * it.
 */
function keepAsWritten(cursor: Cursor): Cursor {
  const mayBeRespelled = cursor.context.settings.keys && typeof cursor.value === 'object';
  return keepUntrimmed(mayBeRespelled ? withSettings(cursor, { keys: false }) : cursor);
}

/** Implements `or(value)`: the cursor itself, or the default at the same path if it is nullish. */
export function orValue(cursor: Cursor, value: unknown): Cursor {
  const { settings, source } = cursor.context;
  if (settings.skipsDefaults) return cursor;
  const changed = source.change?.(cursor, {
    kind: 'or',
    fallback: withDefault(rootCursor(value), value),
  });
  if (changed) return changed;
  // The default's type picks the test: an XML element without text is blank for `or(1)`, but
  // present for `or({})`.
  const opened = open(cursor, typeof value === 'object' ? PRESENCE : SCALAR);
  if (opened.state === 'present') return cursor;
  const fallback = keepAsWritten(withDefault(opened.cursor, value));
  // Only the last value of a repeated key may be blank, and a list must still get them all.
  return Array.isArray(opened.cursor.value)
    ? withMarks(cursor, { scalarFallback: fallback })
    : fallback;
}

function firstPresent(first: Cursor, second: Cursor): Cursor {
  const { state, value, cursor } = open(first, PRESENCE);
  if (state === 'present') {
    if (!cursor.context.source.open || typeof value !== 'object') return first;
    // This object may have no scalar form, so the fallback is kept in case a scalar is read later.
    const needsScalarFallback = isNullish(first, SCALAR) && !isNullish(second, SCALAR);
    return needsScalarFallback
      ? withMarks(first, { scalarFallback: open(second, SCALAR).cursor })
      : first;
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
  return withSettings(changed ?? firstPresent(first, second), {
    secret: isSecret(first) || isSecret(second),
    watcher: settings.watcher ?? second.context.settings.watcher,
  });
}
