import { keyCursor } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { ITEMS, wantValues } from '../core/wants.js';
import { hasRoom, mismatch, type Problem } from '../errors/problem.js';
import { raiseProblems } from '../errors/throw.js';
import { checkRules } from '../guards/check.js';
import { mapChildren } from '../navigation/children.js';
import { isNullish, open } from '../navigation/open.js';
import { reportUnknownKeys } from '../navigation/unknown-keys.js';
import type { Rule } from '../rules/rule.js';
import { isKey, type Key } from '../utils/path.js';
import { itemOf, put } from '../utils/properties.js';
import { readItem, readList, readSpec } from './read.js';
import type { Spec } from './types.js';

export function readListWith(
  cursor: Cursor,
  spec: Spec,
  rules: readonly Rule<never>[],
  problems: Problem[],
): unknown {
  const before = problems.length;
  const items = readList(cursor, spec, problems);
  if (rules.length > 0 && problems.length === before) {
    checkRules(cursor, items as never, rules, problems);
  }
  return items;
}

export function readTuple(asked: Cursor, specs: readonly Spec[], problems: Problem[]): unknown {
  const { cursor, value, keys, problem } = open(asked, ITEMS);
  const items = value as readonly unknown[];
  if (problem || items.length !== specs.length) {
    problems.push(problem ?? mismatch(cursor, `array of length ${specs.length}`, items));
    return undefined;
  }
  // A list closes the gaps in `p[1]=a&p[2]=b`, but in a tuple each position has a meaning.
  if (keys?.some((key, at) => typeof key === 'number' && key !== at)) {
    problems.push(mismatch(cursor, 'items numbered from 0 without a gap', items));
    return undefined;
  }
  return specs.map((spec, at) =>
    hasRoom(cursor, problems)
      ? readItem(cursor, keys?.[at] ?? at, itemOf(items, at), spec, problems)
      : undefined,
  );
}

export function readRecord(
  asked: Cursor,
  spec: Spec,
  keySpec: Spec | undefined,
  problems: Problem[],
): unknown {
  const { cursor, value: holder, problem } = open(asked, wantValues(spec));
  if (problem) {
    problems.push(problem);
    return undefined;
  }
  const result = {};
  mapChildren(cursor, holder as object, (child, given) => {
    if (!hasRoom(cursor, problems)) return;
    const before = problems.length;
    const key = keySpec ? readSpec(keyCursor(child, given), keySpec, problems) : given;
    // Two keys that read as one would lose a value.
    const fits = isKey(key) && !Object.hasOwn(result, key);
    if (!fits && problems.length === before) {
      problems.push(mismatch(keyCursor(child, given), 'a unique string', key));
    }
    if (!hasRoom(cursor, problems)) return;
    const value = readSpec(child, spec, problems);
    if (fits) put(result, key, value);
  });
  return result;
}

export function onlyKeys(cursor: Cursor, names: readonly Key[]): void {
  const problems: Problem[] = [];
  if (!isNullish(cursor)) reportUnknownKeys(cursor, names, problems);
  raiseProblems(cursor, problems);
}
