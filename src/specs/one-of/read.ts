import { withSettings } from '../../core/cursor.js';
import type { Context, Cursor } from '../../core/types.js';
import { CONTAINER_PRESENCE } from '../../core/wants.js';
import { hasRoom, type Problem } from '../../errors/problem.js';
import { finalProblems } from '../../errors/throw.js';
import { open } from '../../navigation/open.js';
import { readSpec } from '../read.js';
import type { Spec } from '../types.js';
import { closest, ISSUES_COMPARED } from './closest.js';
import { narrowByTags } from './tags.js';

function noMatch(asked: Cursor, failures: readonly Problem[][]): Problem {
  const { cursor, value } = open(asked, CONTAINER_PRESENCE);
  const wanted = failures.flat().map(({ expected, message }) => expected ?? `(${message})`);
  const expected = [...new Set(wanted)].join(' or ');
  // Text that one alternative may not show is not shown for all.
  const { withheld } = failures.flat().find((problem) => problem.withheld) ?? {};
  return { cursor, code: 'no_match', expected, value, withheld };
}

/** The problems of an alternative. It is read now if it was passed over, or a low `maxIssues` cut it short. */
function readInFull(cursor: Cursor, spec: Spec, problems: Problem[] = []): Problem[] {
  const isCut = problems.length < ISSUES_COMPARED && !hasRoom(cursor, problems);
  if (problems.length > 0 && !isCut) return problems;
  const all: Problem[] = [];
  const maxIssues = Math.max(ISSUES_COMPARED, cursor.context.settings.maxIssues);
  readSpec(withSettings(cursor, { maxIssues }), spec, all);
  return all.length > 0 ? all : problems;
}

export function openChoice(cursor: Cursor, specs: readonly Spec[]): Cursor {
  return cursor.context.source.isLazy
    ? open(cursor, { need: 'choice', shape: undefined, alternatives: specs }).cursor
    : cursor;
}

/** A quick test that a spec would refuse a value. It may always say no. */
export type Misfit = (value: unknown, context: Context) => boolean;

function blame(
  cursor: Cursor,
  specs: readonly Spec[],
  failures: readonly (Problem[] | undefined)[],
): Problem[] {
  const whole = specs.map((spec, index) => readInFull(cursor, spec, failures[index]));
  return closest(cursor, narrowByTags(cursor, whole)) ?? [noMatch(cursor, whole)];
}

/** @param misfits For each spec, a test by which it is passed over until all have failed. */
export function readOneOf(
  asked: Cursor,
  specs: readonly Spec[],
  problems: Problem[],
  misfits?: readonly Misfit[],
): unknown {
  const cursor = openChoice(asked, specs);
  const failures: Problem[][] = [];
  for (let index = 0; index < specs.length; index++) {
    if (misfits?.[index]?.(cursor.value, cursor.context)) continue;
    const own: Problem[] = [];
    const value = readSpec(cursor, specs[index] as Spec, own);
    if (own.length === 0) return value;
    const final = finalProblems(own);
    for (const problem of final) problems.push(problem);
    if (final.length > 0) return undefined;
    failures[index] = own;
  }
  for (const problem of blame(cursor, specs, failures)) problems.push(problem);
  return undefined;
}
