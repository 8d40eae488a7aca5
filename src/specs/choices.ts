import { isBool, isNumber } from '../base/kind.js';
import type { Key } from '../base/path.js';
import { withMarks, type Cursor } from '../cursor.js';
import type { Problem } from '../failures/problem.js';
import { toThrow } from '../failures/raise.js';
import { guardValue, NO_RULES } from '../guards/check.js';
import { enumGuard } from '../guards/enum.js';
import type { Guard } from '../guards/guard.js';
import { getChild } from '../navigation/children.js';
import { nullIfBlank } from '../navigation/views.js';
import { read } from './forms.js';
import { readSpec } from './read.js';
import type { FieldMap, Spec } from './types.js';

function depthOf({ cursor, issue }: Problem): number {
  return issue ? issue.path.length : cursor.depth;
}

/** The problems of the alternative that got deepest, if any got below the value itself. */
function closest(cursor: Cursor, failures: readonly Problem[][]): Problem[] | undefined {
  let best: Problem[] | undefined;
  let bestDepth = cursor.depth;
  for (const problems of failures) {
    const depth = problems.reduce((deepest, problem) => Math.max(deepest, depthOf(problem)), 0);
    // Of two that got as deep, the one with fewer issues came closer.
    if (depth > bestDepth || (depth === bestDepth && best && problems.length < best.length)) {
      best = problems;
      bestDepth = depth;
    }
  }
  return best;
}

function noMatch(cursor: Cursor, failures: readonly Problem[][]): Problem {
  const wanted = failures.flat().map(({ expected, message }) => expected ?? `(${message})`);
  const expected = [...new Set(wanted)].join(' or ');
  return { cursor, code: 'no_match', expected, value: nullIfBlank(cursor, cursor.value) };
}

export function oneOf(cursor: Cursor, specs: readonly Spec[]): unknown {
  const failures: Problem[][] = [];
  for (const spec of specs) {
    const problems: Problem[] = [];
    const value = readSpec(cursor, spec, problems);
    if (problems.length === 0) return value;
    failures.push(problems);
  }
  throw toThrow(cursor, closest(cursor, failures) ?? [noMatch(cursor, failures)]);
}

/** The keys of an object are text, so a number or boolean selects the case that spells it. */
function tagGuard(tags: readonly string[]): Guard<string> {
  const guard = enumGuard(tags);
  return {
    ...guard,
    read: (value, coerce) =>
      guard.read(isNumber(value) || isBool(value) ? String(value) : value, coerce),
  };
}

export function match(cursor: Cursor, key: Key, cases: FieldMap): unknown {
  const tag = guardValue(getChild(cursor, key), tagGuard(Object.keys(cases)), NO_RULES);
  const tags = [key, ...(cursor.marks?.tags ?? [])];
  return read(withMarks(cursor, { tags }), cases[tag] as Spec);
}
