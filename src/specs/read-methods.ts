import type { Cursor } from '../core/types.js';
import { raiseLimit } from '../errors/gather.js';
import type { Problem } from '../errors/problem.js';
import { redactMessage, secretsAt } from '../errors/secrets/redact.js';
import type { Callee } from '../errors/stack-traces.js';
import { errorBehind, finalProblems, raiseProblems, toError, toThrow } from '../errors/throw.js';
import { open } from '../navigation/open.js';
import { refuseEarlyMistake, type Read } from './node.js';
import { nullTestFor, readIfThere } from './or-null.js';
import { readSpec } from './read.js';
import type { ReadResult, Spec } from './types.js';

export function read(cursor: Cursor, spec: Spec, callee?: Callee): unknown {
  const problems: Problem[] = [];
  const value = readSpec(cursor, spec, problems);
  if (problems.length > 0) throw toThrow(cursor, problems, callee);
  return value;
}

export function readOrNull(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  refuseEarlyMistake(spec, cursor);
  const opened = open(cursor, nullTestFor(spec));
  if (opened.state !== 'present') return null;
  const readValue: Read = (at, own) => readSpec(at, spec, own);
  return readIfThere(cursor, opened, problems, readValue, () => null);
}

export function tryRead(cursor: Cursor, spec: Spec): unknown {
  const problems: Problem[] = [];
  const value = readSpec(cursor, spec, problems);
  if (problems.length === 0) return value;
  raiseProblems(cursor, finalProblems(problems));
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

export function readConverted(
  cursor: Cursor,
  spec: Spec,
  convert: (value: never) => unknown,
  problems: Problem[],
): unknown {
  const before = problems.length;
  const value = readSpec(cursor, spec, problems);
  if (problems.length > before) return undefined;
  try {
    return convert(value as never);
  } catch (cause) {
    raiseLimit(cursor, cause);
    const text = (cause as { message?: unknown } | undefined)?.message ?? cause;
    const message =
      typeof text === 'string' ? redactMessage(text, secretsAt(cursor, value)) : 'invalid';
    problems.push({ cursor, code: 'custom', message, isForeign: true, cause });
    return undefined;
  }
}
