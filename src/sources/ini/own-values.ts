// Given `a=1` and `a.b=2`, `a` is both a value and a section. A scalar read gets its own value,
// `1`, and an object read gets the section, `{ b: '2' }`.

import { withValue } from '../../core/cursor.js';
import type { Answer, Cursor, Want } from '../../core/types.js';
import { answerWith, takesWhole } from '../../core/wants.js';
import { throwProblem } from '../../errors/throw.js';
import { mapChildren } from '../../navigation/children.js';
import { isPlainObject, type Fields } from '../../utils/type-checks.js';
import { OWN_VALUE } from './tree.js';

export type Open = (cursor: Cursor, want: Want) => Answer;

function hasOwnValue({ value, depth }: Cursor): boolean {
  return depth > 0 && isPlainObject(value) && Object.hasOwn(value, OWN_VALUE);
}

/** Throws if any name at or below the cursor is both, since plain data cannot represent that. */
function refuseOwnValues(cursor: Cursor): void {
  const { value, key, depth, parent } = cursor;
  // A config stack reads a section key by key, so the cursor may be on the own value itself.
  const section = key === OWN_VALUE && depth > 1 ? parent : cursor;
  if (section && hasOwnValue(section)) {
    const message = 'both a value and a section: read it by a guard or by a field map';
    throwProblem({ cursor: section, code: 'type', message });
  }
  if (Array.isArray(value) || isPlainObject(value)) {
    mapChildren(cursor, value as object, refuseOwnValues);
  }
}

/** Wraps a format's `open` hook, to choose between the value and the section first. */
export function openOwnValues(open: Open): Open {
  return (cursor, want) => {
    const { need, shape } = want;
    const fields = hasOwnValue(cursor) ? (cursor.value as Fields) : undefined;
    if (fields && shape === 'scalar') return open(withValue(cursor, fields[OWN_VALUE]), want);
    if (takesWhole(want)) refuseOwnValues(cursor);
    if (!fields || (need !== 'children' && need !== 'fields')) return open(cursor, want);
    const entries = Object.entries(fields).filter(([key]) => key !== OWN_VALUE);
    return answerWith(cursor, open(withValue(cursor, Object.fromEntries(entries)), want).value);
  };
}
