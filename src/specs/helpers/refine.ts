import { hasRoom, type Problem } from '../../failures/problem.js';
import { accessPath } from '../../route.js';
import type { Cursor } from '../../types.js';
import { mistake, throwMistake } from '../mistakes.js';
import { LEFT_OUT, specOf } from '../plan.js';
import { callReader } from '../readers.js';
import type { GivenPresent, Present, Reader, Spec } from '../types.js';
import { readInner, takeOver, type Around } from './helper.js';

/** `void` alone would take a function that returns `false`. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
type Check<T> = (value: T, extractor: Parameters<Reader>[0]) => void | undefined;

function runCheck(cursor: Cursor, check: Check<never>, value: unknown, problems: Problem[]): void {
  const returned = callReader(cursor, (extractor) => check(value as never, extractor), problems);
  if (returned === undefined) return;
  // Left unhandled, a rejection would end the process.
  if (returned instanceof Promise) returned.catch(() => undefined);
  const advice = 'it must be synchronous and return nothing; to refuse, call e.fail(…)';
  throwMistake(mistake('check', advice), accessPath(cursor));
}

/**
 * Reads by `spec`, then runs every check on the result and gathers their failures.
 *
 * @example
 * refine({ start: 'date', end: 'date' }, (value, e) => {
 *   if (value.end < value.start) e.get('end').fail('is before start');
 * });
 */
export function refine<const S extends Spec>(
  spec: S,
  ...checks: Check<GivenPresent<S>>[]
): Around<S, Present<S>>;
export function refine(spec: Spec, ...checks: Check<never>[]): Reader {
  function judge(cursor: Cursor, result: unknown, problems: Problem[]): void {
    for (const check of checks) {
      if (hasRoom(cursor, problems)) runCheck(cursor, check, result, problems);
    }
  }
  function read(cursor: Cursor, problems: Problem[]): unknown {
    const before = problems.length;
    const result = readInner(cursor, spec, problems);
    if (problems.length === before && result !== LEFT_OUT) judge(cursor, result, problems);
    return result;
  }
  return specOf({
    ...takeOver(spec),
    kind: 'refine',
    hasChecks: checks.length > 0,
    usual: undefined,
    read,
    judge,
  });
}
