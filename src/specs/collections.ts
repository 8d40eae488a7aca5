import { withOwn, type Cursor } from '../cursor.js';
import { hasRoom, mismatch, raise, settle, type Problems } from '../errors/problem.js';
import { isKey, type Key } from '../path.js';
import type { Rule } from '../rules/rule.js';
import { brokenRule } from '../values/check.js';
import { container, isNullish, mapChildren } from '../values/children.js';
import { put } from '../values/kind.js';
import { readItems, readSpec, reportUnknownKeys } from './read.js';
import type { Spec } from './types.js';

export const list = (cursor: Cursor, spec: Spec, rules: readonly Rule<never>[]): unknown => {
  const problems: Problems = [];
  const items = settle(cursor, problems, readItems(cursor, [spec], problems));
  const problem = brokenRule(cursor, items as never, rules);
  return problem ? raise(problem) : items;
};

export const tuple = (cursor: Cursor, specs: readonly Spec[]): unknown[] => {
  const problems: Problems = [];
  const items = container(cursor, 'array') as unknown[];
  if (items.length !== specs.length) {
    raise(mismatch(cursor, `array of length ${specs.length}`, items));
  }
  return settle(cursor, problems, readItems(cursor, specs, problems));
};

export const record = (cursor: Cursor, spec: Spec, keySpec: Spec | undefined): object => {
  const problems: Problems = [];
  const result = {};
  mapChildren(cursor, container(cursor, 'object') as object, (child, given) => {
    if (!hasRoom(cursor, problems)) return;
    const atKey = withOwn(child, { isKey: true }, given);
    const before = problems.length;
    const key = keySpec ? readSpec(atKey, keySpec, problems) : given;
    // Two keys that read as one would lose a value.
    const fits = isKey(key) && !Object.hasOwn(result, key);
    if (!fits && problems.length === before) problems.push(mismatch(atKey, 'a unique string', key));
    const value = readSpec(child, spec, problems);
    if (fits) put(result, key, value);
  });
  return settle(cursor, problems, result);
};

export const onlyKeys = (cursor: Cursor, names: readonly Key[]): void => {
  const problems: Problems = [];
  if (!isNullish(cursor)) reportUnknownKeys(cursor, names, problems);
  settle(cursor, problems);
};
