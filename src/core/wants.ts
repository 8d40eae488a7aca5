// The common `Want`s, and helpers for asking a source.

import type { Spec } from '../specs/types.js';
import type { Path } from '../utils/path.js';
import type { Answer, Cursor, Want } from './types.js';

export const PRESENCE: Want = { need: 'presence', shape: undefined };
export const CONTAINER_PRESENCE: Want = { need: 'presence', shape: 'array or object' };
export const SCALAR: Want = { need: 'value', shape: 'scalar', guardName: undefined };
export const ITEMS: Want = { need: 'children', shape: 'array', item: undefined };
export const VALUES: Want = { need: 'children', shape: 'object', item: undefined };
export const ENTRIES: Want = { need: 'children', shape: 'array or object', item: undefined };
export const FIELDS: Want = { need: 'fields', shape: 'object', fields: undefined, knownKeys: [] };
export const WHOLE: Want = { need: 'whole', shape: undefined };
export const UNCHECKED: Want = { need: 'unchecked', shape: undefined };

export function wantItems(item: Spec): Want {
  return { need: 'children', shape: 'array', item };
}

export function wantValues(item: Spec | undefined): Want {
  return { need: 'children', shape: 'object', item };
}

export function wantOtherKeys(knownKeys: Path): Want {
  return { need: 'fields', shape: 'object', fields: undefined, knownKeys };
}

/** The name of the guard that asks, if one does. */
export function guardNameIn(want: Want): string | undefined {
  return want.need === 'value' ? want.guardName : undefined;
}

/** Whether a read takes all of the value at once, as `value()`, `object()` and a schema do. */
export function takesWhole({ need, shape }: Want): boolean {
  if (need === 'value') return shape !== 'scalar';
  return need === 'whole' || need === 'unchecked' || need === 'schema';
}

export function answerWith(cursor: Cursor, value: unknown, keys?: Path): Answer {
  return { cursor, value, keys, parts: undefined, trial: undefined };
}

/**
 * The source's raw answer, without coercion or checks. Reads call `open` instead; this is for
 * reports, and for sources that wrap others.
 */
export function askSource(cursor: Cursor, want: Want): Answer {
  return cursor.context.source.open?.(cursor, want) ?? answerWith(cursor, cursor.value);
}

/** For a lazy source, the cursor that really supplies the value. Otherwise the cursor itself. */
export function resolveCursor(cursor: Cursor): Cursor {
  return cursor.context.source.isLazy ? askSource(cursor, PRESENCE).cursor : cursor;
}
