import { isKey, type Key } from '../base/path.js';
import { itemOf, put } from '../base/properties.js';
import { keyCursor } from '../cursor.js';
import { hasRoom, mismatch, type Problem } from '../failures/problem.js';
import { raiseProblems, throwProblem } from '../failures/raise.js';
import type { Callee } from '../failures/traces.js';
import { enforce } from '../guards/check.js';
import type { Rule } from '../guards/rule.js';
import { mapChildren } from '../navigation/children.js';
import { isNullish, open } from '../navigation/open.js';
import { reportUnknownKeys } from '../navigation/unknown-keys.js';
import type { Cursor } from '../types.js';
import { ITEMS, VALUES } from '../wants.js';
import { readChild, readList, readSpec } from './read-spec.js';
import type { Spec } from './types.js';

export function list(
  cursor: Cursor,
  spec: Spec,
  rules: readonly Rule<never>[],
  callee: Callee,
): unknown {
  const problems: Problem[] = [];
  const items = readList(cursor, spec, problems);
  raiseProblems(cursor, problems, callee);
  return enforce(cursor, items as never, rules, callee);
}

export function tuple(asked: Cursor, specs: readonly Spec[]): unknown[] {
  const { cursor, value, keys, problem } = open(asked, ITEMS);
  if (problem) throwProblem(problem);
  const items = value as readonly unknown[];
  const problems: Problem[] = [];
  if (items.length !== specs.length) {
    throwProblem(mismatch(cursor, `array of length ${specs.length}`, items));
  }
  const result = specs.map((spec, at) =>
    hasRoom(cursor, problems)
      ? readChild(cursor, keys?.[at] ?? at, itemOf(items, at), spec, problems)
      : undefined,
  );
  raiseProblems(cursor, problems);
  return result;
}

export function record(asked: Cursor, spec: Spec, keySpec: Spec | undefined): object {
  const { cursor, value: holder, problem } = open(asked, VALUES);
  if (problem) throwProblem(problem);
  const problems: Problem[] = [];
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
    const value = readSpec(child, spec, problems);
    if (fits) put(result, key, value);
  });
  raiseProblems(cursor, problems);
  return result;
}

export function onlyKeys(cursor: Cursor, names: readonly Key[]): void {
  const problems: Problem[] = [];
  if (!isNullish(cursor)) reportUnknownKeys(cursor, names, problems);
  raiseProblems(cursor, problems);
}
