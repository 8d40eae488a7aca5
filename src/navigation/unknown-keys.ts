import { keysNamedBy } from '../base/field-keys.js';
import type { Key } from '../base/path.js';
import type { Cursor } from '../cursor.js';
import { hasRoom, unknownKey, type Problem } from '../failures/problem.js';
import { mapChildren } from './children.js';
import { containerOf } from './views.js';

/** Adds a problem for each key of an object or Map that is not among the names. */
export function reportUnknownKeys(
  cursor: Cursor,
  names: readonly Key[],
  problems: Problem[],
): void {
  const holder = containerOf(cursor, 'object', problems);
  if (!holder) return;
  const known = [...names, ...(cursor.marks?.tags ?? [])].map(String);
  const unclaimed = cursor.context.source.views?.unclaimed?.(cursor, known) ?? holder;
  mapChildren(cursor, unclaimed, (child, key) => {
    if (hasRoom(cursor, problems) && !known.includes(String(child.key))) {
      problems.push(unknownKey(child, key, known));
    }
  });
}

/** What `exact()` asks for: a problem for each key that a field map does not name. */
export function reportUnnamedKeys(cursor: Cursor, fieldMap: object, problems: Problem[]): void {
  reportUnknownKeys(cursor, keysNamedBy(fieldMap, cursor.context.settings.keys), problems);
}
