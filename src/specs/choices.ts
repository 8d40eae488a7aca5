import { withOwn, type Cursor } from '../cursor.js';
import { raise, settle, type Problems } from '../errors/problem.js';
import type { Key } from '../path.js';
import { check } from '../values/check.js';
import { get, view } from '../values/children.js';
import { ENUM, isBool, isNumber, type Guard } from '../values/guards.js';
import { read } from './forms.js';
import { readSpec } from './read.js';
import type { FieldMap, Spec } from './types.js';

export const oneOf = (cursor: Cursor, specs: readonly Spec[]): unknown => {
  const wanted = new Set<string>();
  let deepest = cursor.depth;
  let best: Problems = [];
  for (const spec of specs) {
    const problems: Problems = [];
    const value = readSpec(cursor, spec, problems);
    if (!problems.length) return value;
    for (const problem of problems) {
      const depth = 'cursor' in problem ? problem.cursor.depth : problem.path.length;
      // Of two that got as deep, the one with fewer issues came closer.
      if (depth > deepest || (depth === deepest && problems.length < best.length)) {
        deepest = depth;
        best = problems;
      }
      wanted.add(problem.expected ?? `(${problem.message})`);
    }
  }
  settle(cursor, best);
  return raise({
    cursor,
    code: 'no_match',
    expected: [...wanted].join(' or '),
    value: view(cursor),
  });
};

/** The keys of an object are text, so a number or boolean selects the case that spells it. */
const TAG: Guard<unknown, [string[]]> = {
  ...ENUM,
  read: (value, coerce, tags) =>
    ENUM.read(isNumber(value) || isBool(value) ? String(value) : value, coerce, tags),
};

export const match = (cursor: Cursor, key: Key, cases: FieldMap): unknown => {
  const tag = check(get(cursor, key), TAG, undefined, [Object.keys(cases)]);
  const known = [key, ...(cursor.own?.known ?? [])];
  return read(withOwn(cursor, { known }), cases[tag as string] as Spec);
};
