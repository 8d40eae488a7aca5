// What reads ask of sources.

import type { Path } from '../utils/path.js';
import type { Answer, Cursor, Need, Shape, Want } from './types.js';

export const PRESENCE: Want = {
  need: 'presence',
  shape: undefined,
  guardName: undefined,
  spec: undefined,
  keys: [],
  name: undefined,
};

export function wantFor(need: Need, shape?: Shape): Want {
  return { ...PRESENCE, need, shape };
}

export const CONTAINER_PRESENCE = wantFor('presence', 'array or object');
export const SCALAR = wantFor('value', 'scalar');
export const ITEMS = wantFor('children', 'array');
export const VALUES = wantFor('children', 'object');
export const ENTRIES = wantFor('children', 'array or object');
export const FIELDS = wantFor('fields', 'object');
export const WHOLE = wantFor('whole');
export const UNCHECKED = wantFor('unchecked');

export function answerWith(cursor: Cursor, value: unknown, keys?: Path): Answer {
  return { cursor, value, keys, parts: undefined, trial: undefined };
}

/** What the source alone says. Reads call `open`; this is for reports, and for sources that wrap others. */
export function askSource(cursor: Cursor, want: Want): Answer {
  return cursor.context.source.open?.(cursor, want) ?? answerWith(cursor, cursor.value);
}

/** The cursor that tells whether a value is there, and where. Mostly that is the cursor itself. */
export function resolveCursor(cursor: Cursor): Cursor {
  return cursor.context.source.isLazy ? askSource(cursor, PRESENCE).cursor : cursor;
}
