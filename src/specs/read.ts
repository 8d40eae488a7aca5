import { raiseLimit } from '../failures/gather.js';
import type { Problem } from '../failures/problem.js';
import {
  errorBehind,
  raiseFinalProblems,
  raiseProblems,
  throwProblem,
  toError,
  toThrow,
} from '../failures/raise.js';
import { redactMessage, secretsAt } from '../failures/redact.js';
import type { Callee } from '../failures/traces.js';
import { open } from '../navigation/open.js';
import { accessPath } from '../route.js';
import type { Cursor } from '../types.js';
import { nullTestFor, readIfThere } from './absence.js';
import { throwMistake } from './mistakes.js';
import { planOf } from './plan.js';
import { readSpec } from './read-spec.js';
import type { ReadResult, Spec } from './types.js';

export function read(cursor: Cursor, spec: Spec, callee?: Callee): unknown {
  const problems: Problem[] = [];
  const value = readSpec(cursor, spec, problems);
  if (problems.length > 0) throw toThrow(cursor, problems, callee);
  return value;
}

export function readOrNull(cursor: Cursor, spec: Spec, callee: Callee): unknown {
  const plan = planOf(spec);
  if (plan.kind === 'mistake' && typeof spec === 'string') throwMistake(plan, accessPath(cursor));
  const opened = open(cursor, nullTestFor(spec));
  if (opened.state !== 'present') return null;
  const problems: Problem[] = [];
  const value = readIfThere(
    cursor,
    opened,
    problems,
    (at, own) => readSpec(at, spec, own),
    () => null,
  );
  raiseProblems(cursor, problems, callee);
  return value;
}

export function tryRead(cursor: Cursor, spec: Spec): unknown {
  const problems: Problem[] = [];
  const value = readSpec(cursor, spec, problems);
  if (problems.length === 0) return value;
  raiseFinalProblems(cursor, problems);
  return null;
}

export function safeRead(cursor: Cursor, spec: Spec, callee: Callee): ReadResult<unknown> {
  const problems: Problem[] = [];
  try {
    const value = readSpec(cursor, spec, problems);
    if (problems.length > 0) return { ok: false, error: toError(cursor, problems, callee) };
    return { ok: true, value };
  } catch (thrown) {
    // Only a limit gets here, and is reported like any other bad data.
    const error = errorBehind(thrown);
    if (!error) throw thrown;
    return { ok: false, error };
  }
}

export function convert<T>(cursor: Cursor, spec: Spec, fn: (value: never) => T): T {
  const value = read(cursor, spec);
  try {
    return fn(value as never);
  } catch (cause) {
    raiseLimit(cursor, cause);
    const text = (cause as { message?: unknown } | undefined)?.message ?? cause;
    const message =
      typeof text === 'string' ? redactMessage(text, secretsAt(cursor, value)) : 'invalid';
    return throwProblem({ cursor, code: 'custom', message, isForeign: true, cause });
  }
}
