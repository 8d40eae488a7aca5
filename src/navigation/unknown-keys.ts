import { keysNamedBy } from '../core/field-keys.js';
import type { Cursor, Want } from '../core/types.js';
import { wantOtherKeys } from '../core/wants.js';
import { isBelowMaxIssues, unknownKey, type Problem } from '../errors/problem.js';
import type { Key } from '../utils/path.js';
import { holdsPlainObject, mapChildren } from './children.js';
import { open } from './open.js';

const PARTS: Want = { need: 'parts', shape: undefined };

/**
 * The objects that a value is merged from, one for each config layer. Outside a stack, the value
 * alone.
 */
export function partsOf(cursor: Cursor): readonly Cursor[] {
  return (cursor.context.source.isLazy && open(cursor, PARTS).parts) || [cursor];
}

function reportOthers(part: Cursor, names: readonly Key[], problems: Problem[]): void {
  const known = [...names, ...(part.marks?.extraKnownKeys ?? [])].map(String);
  const isKnown = (key: string): boolean => known.includes(key);
  if (holdsPlainObject(part) && Object.keys(part.value as object).every(isKnown)) return;
  const { cursor, value, problem } = open(part, wantOtherKeys(known));
  if (problem) {
    problems.push(problem);
    return;
  }
  mapChildren(cursor, value as object, (child, key) => {
    if (isBelowMaxIssues(cursor, problems) && !isKnown(String(child.key))) {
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

/** Implements `exact()`: adds a problem for each key that the field map does not name. */
export function reportUnnamedKeys(cursor: Cursor, fieldMap: object, problems: Problem[]): void {
  for (const part of partsOf(cursor)) {
    reportOthers(part, keysNamedBy(fieldMap, part.context.settings.keys), problems);
  }
}
