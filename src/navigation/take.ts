// Reads that take more than one value at once, which a resolver answers and a watcher is told of.

import type { Cursor } from '../cursor.js';
import type { Need, Shape } from '../hooks.js';
import { answering } from './views.js';

export type WholeNeed = 'whole' | 'unchecked';

export function needsWhole(need: Need): need is WholeNeed {
  return need === 'whole' || need === 'unchecked';
}

/** The cursor that holds all of a value, for a read that does not say which parts it wants. */
export function takeWhole(cursor: Cursor, need: WholeNeed): Cursor {
  const answer = answering(cursor, need);
  cursor.context.settings.watcher?.note({ kind: 'used', cursor, answer, result: answer.value });
  return answer;
}

/** The value to give a Standard Schema. */
export function takeForSchema(cursor: Cursor, schema: object): unknown {
  const { resolver } = cursor.context.source;
  return resolver?.forSchema
    ? resolver.forSchema(cursor, schema)
    : takeWhole(cursor, 'whole').value;
}

/** The cursor that holds the children, for a read that goes through all of them. */
export function takeChildren(cursor: Cursor, shape: Shape): Cursor {
  if (!cursor.context.isIndirect) return cursor;
  const answer = answering(cursor, shape);
  cursor.context.settings.watcher?.note({ kind: 'listed', cursor, answer, shape });
  return answer;
}
