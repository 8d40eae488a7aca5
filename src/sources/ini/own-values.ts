// A name can be both a value and a section. Each read gets the one that it asks for.

import { withValue } from '../../core/cursor.js';
import type { Answer, Cursor, Want } from '../../core/types.js';
import { answerWith } from '../../core/wants.js';
import { throwProblem } from '../../errors/throw.js';
import { mapChildren } from '../../navigation/children.js';
import { isPlainObject, type Fields } from '../../utils/type-checks.js';
import { OWN_VALUE } from './tree.js';

type Open = (cursor: Cursor, want: Want) => Answer;

function hasOwnValue({ value, depth }: Cursor): boolean {
  return depth > 0 && isPlainObject(value) && Object.hasOwn(value, OWN_VALUE);
}

/** Throws at the first name, here or below, that plain data could hold only half of. */
function refuseOwnValues(cursor: Cursor): void {
  const { value, key, depth, parent } = cursor;
  // A stack merges sections itself, and asks a layer only for what is in them.
  const section = key === OWN_VALUE && depth > 1 ? parent : cursor;
  if (section && hasOwnValue(section)) {
    const message = 'both a value and a section: read it by a guard or by a field map';
    throwProblem({ cursor: section, code: 'type', message });
  }
  if (Array.isArray(value) || isPlainObject(value)) {
    mapChildren(cursor, value as object, refuseOwnValues);
  }
}

function takesWhole({ need, shape }: Want): boolean {
  return need === 'value' ? shape !== 'scalar' : ['whole', 'unchecked', 'schema'].includes(need);
}

/** An `open` hook that picks the value or the section, and leaves the rest to a format's own hook. */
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
