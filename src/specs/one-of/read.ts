import { accessPath } from '../../core/access-path.js';
import { withListsKept, withSettings } from '../../core/cursor.js';
import type { Context, Cursor } from '../../core/types.js';
import { CONTAINER_PRESENCE } from '../../core/wants.js';
import { isBelowMaxIssues, type Problem } from '../../errors/problem.js';
import { couldShowValue, hideProblem } from '../../errors/secrets/hide.js';
import { fatalProblems } from '../../errors/throw.js';
import { open } from '../../navigation/open.js';
import { formatPath } from '../../utils/path.js';
import type { NodeOf } from '../node.js';
import { readSpec } from '../read.js';
import type { Spec } from '../types.js';
import { offerAttempt, takeAttempt, type Attempt } from './attempt.js';
import { closest, ISSUES_COMPARED } from './closest.js';
import { narrowByTags } from './tags.js';

/** A quick test that a spec will refuse a value. `false` only means that it takes a read to know. */
export type CannotMatch = (value: unknown, context: Context) => boolean;

/** How many choices are being read, one inside the other. */
let openChoices = 0;

/**
 * Up to this many nested choices, alternatives are read in full before they are compared. That repeats
 * the work below them, so deeper down only the one that is closest by its scalar fields is.
 */
const MAX_CHOICES_COMPARED_IN_FULL = 4;

/** Lets the source choose between scalar and object, as when `APP_CACHE` and `APP_CACHE_DIR` are both set. */
export function openChoice(cursor: Cursor, alternatives: readonly Spec[]): Cursor {
  return cursor.context.source.isLazy
    ? open(cursor, { need: 'choice', shape: undefined, alternatives }).cursor
    : cursor;
}

function readAttempt(cursor: Cursor, attempt: Attempt, mayCutShort: boolean): unknown {
  if (mayCutShort) offerAttempt(attempt);
  const value = readSpec(cursor, attempt.spec, attempt.problems);
  takeAttempt();
  if (!attempt.isCutShort || attempt.problems.length > 0) return value;
  // A reader has caught the issues, and its result may depend on having all of them.
  attempt.isCutShort = false;
  return readSpec(cursor, attempt.spec, attempt.problems);
}

/** Which alternative is closest must not depend on a low `maxIssues`. */
function withRoomToCompare(cursor: Cursor): Cursor {
  const hasEnough = cursor.context.settings.maxIssues >= ISSUES_COMPARED;
  return hasEnough ? cursor : withSettings(cursor, { maxIssues: ISSUES_COMPARED });
}

/** Reads an alternative for its problems alone. */
function reread(cursor: Cursor, spec: Spec, mayCutShort: boolean, earlier?: Attempt): Attempt {
  const attempt: Attempt = { spec, problems: [], isCutShort: false };
  readAttempt(withRoomToCompare(cursor), attempt, mayCutShort);
  return attempt.problems.length > 0 ? attempt : (earlier ?? attempt);
}

function noMatch(asked: Cursor, causes: readonly Problem[]): Problem {
  const { cursor, value } = open(asked, CONTAINER_PRESENCE);
  const wanted = causes.map(({ expected, message }) => expected ?? `(${message})`);
  const expected = [...new Set(wanted)].join(' or ');
  // Text that one alternative may not show is not shown for all.
  const { withheld } = causes.find((problem) => problem.withheld) ?? {};
  return { cursor, code: 'no_match', expected, value, withheld, causes };
}

/** A value that one alternative has read as a secret is hidden in the problems of all. */
function shareSecrecy(reported: Problem[], all: readonly Problem[]): Problem[] {
  const pathOfProblem = ({ cursor }: Problem): string => formatPath(accessPath(cursor));
  const secret = new Set(
    all.filter(({ cursor }) => cursor.context.settings.secret).map(pathOfProblem),
  );
  if (secret.size === 0) return reported;
  return reported.map((one) =>
    couldShowValue(one) && secret.has(pathOfProblem(one)) ? hideProblem(one) : one,
  );
}

/** The problems to report when no alternative fits. `failed` has gaps for those that were not even tried. */
function blame(
  cursor: Cursor,
  alternatives: readonly Spec[],
  failed: readonly (Attempt | undefined)[],
): Problem[] {
  const attempts = alternatives.map((spec, index) => {
    const earlier = failed[index];
    const isEnough =
      earlier &&
      (isBelowMaxIssues(cursor, earlier.problems) || earlier.problems.length >= ISSUES_COMPARED);
    return isEnough ? earlier : reread(cursor, spec, openChoices > 1, earlier);
  });
  const inFull = (problems: Problem[]): Problem[] => {
    const attempt = attempts.find((one) => one.problems === problems);
    return attempt?.isCutShort ? reread(cursor, attempt.spec, false, attempt).problems : problems;
  };
  const failures = attempts.map(({ problems }) => problems);
  const candidates = narrowByTags(cursor, failures);
  const best = openChoices > MAX_CHOICES_COMPARED_IN_FULL && closest(cursor, candidates);
  const reported = best ? inFull(best) : closest(cursor, candidates.map(inFull));
  return shareSecrecy(reported ?? [noMatch(cursor, failures.flat())], failures.flat());
}

/** @param cannotMatch A chain has these tests, one for each alternative. Only a chain tells the watcher what it chose. */
export function readOneOf(
  asked: Cursor,
  node: NodeOf<'oneOf'>,
  problems: Problem[],
  cannotMatch?: readonly CannotMatch[],
): unknown {
  const { alternatives } = node;
  takeAttempt();
  // A nested choice takes that room at once, since a second read at each level would add up.
  const roomy = openChoices > 0 ? withRoomToCompare(asked) : asked;
  const cursor = openChoice(withListsKept(roomy), alternatives);
  const { value, context } = cursor;
  const watcher = cannotMatch && context.settings.watcher;
  const failed: Attempt[] = [];
  const mayCutShort = openChoices > 0 && (!cannotMatch || countCandidates(cursor, cannotMatch) > 1);
  openChoices++;
  try {
    for (let index = 0; index < alternatives.length; index++) {
      if (cannotMatch?.[index]?.(value, context)) continue;
      const attempt: Attempt = {
        spec: alternatives[index] as Spec,
        problems: [],
        isCutShort: false,
      };
      const forget = watcher?.checkpoint();
      watcher?.note({ kind: 'chose', cursor, node, index });
      const result = readAttempt(cursor, attempt, mayCutShort);
      if (attempt.problems.length === 0) return result;
      forget?.();
      const fatal = fatalProblems(attempt.problems);
      for (const problem of fatal) problems.push(problem);
      if (fatal.length > 0) return undefined;
      failed[index] = attempt;
    }
    for (const problem of blame(cursor, alternatives, failed)) problems.push(problem);
    return undefined;
  } finally {
    openChoices--;
    takeAttempt();
  }
}

function countCandidates({ value, context }: Cursor, cannotMatch: readonly CannotMatch[]): number {
  return cannotMatch.filter((test) => !test(value, context)).length;
}
