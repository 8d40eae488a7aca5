import { keysNamedBy } from '../base/field-keys.js';
import type { Key } from '../base/path.js';
import type { Cursor } from '../cursor.js';
import { hasRoom, unknownKey, type Problem } from '../failures/problem.js';
import { mapChildren } from './children.js';
import { containerOf } from './views.js';

/** The objects that a value is merged from. Mostly that is the value alone. */
function partsOf(cursor: Cursor): Cursor[] {
  return cursor.context.source.resolver?.partsOf?.(cursor) ?? [cursor];
}

function reportOthers(cursor: Cursor, names: readonly Key[], problems: Problem[]): void {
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

/** Adds a problem for each key of an object or Map that is not among the names. */
export function reportUnknownKeys(
  cursor: Cursor,
  names: readonly Key[],
  problems: Problem[],
): void {
  for (const part of partsOf(cursor)) reportOthers(part, names, problems);
}

/** What `exact()` asks for: a problem for each key that a field map does not name. */
export function reportUnnamedKeys(cursor: Cursor, fieldMap: object, problems: Problem[]): void {
  for (const part of partsOf(cursor)) {
    reportOthers(part, keysNamedBy(fieldMap, part.context.settings.keys), problems);
  }
}
