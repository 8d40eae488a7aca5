import { isBool, isNumber } from '../base/kind.js';
import type { Key } from '../base/path.js';
import { withMarks, withSettings } from '../cursor.js';
import { hasRoom, type Problem } from '../failures/problem.js';
import { raiseFinalProblems, toThrow } from '../failures/raise.js';
import { guardValue, NO_RULES } from '../guards/check.js';
import { enumGuard } from '../guards/enum.js';
import type { Guard } from '../guards/guard.js';
import { getChild } from '../navigation/children.js';
import { open } from '../navigation/open.js';
import type { Cursor } from '../types.js';
import { CONTAINER_PRESENCE } from '../wants.js';
import { closest, ISSUES_COMPARED } from './closest.js';
import { readSpec } from './read-spec.js';
import { read } from './read.js';
import type { FieldMap, Spec } from './types.js';

function noMatch(asked: Cursor, failures: readonly Problem[][]): Problem {
  const { cursor, value } = open(asked, CONTAINER_PRESENCE);
  const wanted = failures.flat().map(({ expected, message }) => expected ?? `(${message})`);
  const expected = [...new Set(wanted)].join(' or ');
  return { cursor, code: 'no_match', expected, value };
}

/** The problems of an alternative, read again if a low `maxIssues` has cut them too short to compare. */
function inFull(cursor: Cursor, spec: Spec, problems: Problem[]): Problem[] {
  if (problems.length >= ISSUES_COMPARED || hasRoom(cursor, problems)) return problems;
  const all: Problem[] = [];
  readSpec(withSettings(cursor, { maxIssues: ISSUES_COMPARED }), spec, all);
  return all.length > 0 ? all : problems;
}

export function oneOf(cursor: Cursor, specs: readonly Spec[]): unknown {
  const failures: Problem[][] = [];
  for (const spec of specs) {
    const problems: Problem[] = [];
    const value = readSpec(cursor, spec, problems);
    if (problems.length === 0) return value;
    raiseFinalProblems(cursor, problems);
    failures.push(problems);
  }
  const whole = failures.map((problems, index) => inFull(cursor, specs[index] as Spec, problems));
  throw toThrow(cursor, closest(cursor, whole) ?? [noMatch(cursor, whole)]);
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
