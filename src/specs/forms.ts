import type { Cursor } from '../cursor.js';
import { caughtIssues, errorOf, raise, settle, toError, type Problems } from '../errors/problem.js';
import { masker } from '../errors/secrets.js';
import { readSpec } from './read.js';
import type { ReadResult, Spec } from './types.js';

export const read = (cursor: Cursor, spec: Spec): unknown => {
  const problems: Problems = [];
  return settle(cursor, problems, readSpec(cursor, spec, problems));
};

export const tryRead = (cursor: Cursor, spec: Spec): unknown => {
  const problems: Problems = [];
  const value = readSpec(cursor, spec, problems);
  return problems.length ? null : value;
};

export const safeRead = (cursor: Cursor, spec: Spec): ReadResult<unknown> => {
  const problems: Problems = [];
  try {
    const value = readSpec(cursor, spec, problems);
    return problems.length ? { ok: false, error: toError(cursor, problems) } : { ok: true, value };
  } catch (thrown) {
    // Only a limit gets here, and is reported like any other bad data.
    const error = errorOf(thrown);
    if (!error) throw thrown;
    return { ok: false, error };
  }
};

export const convert = <T>(cursor: Cursor, spec: Spec, fn: (value: never) => T): T => {
  const value = read(cursor, spec);
  try {
    return fn(value as never);
  } catch (cause) {
    caughtIssues(cursor, cause);
    const text = (cause as { message?: unknown } | undefined)?.message ?? cause;
    const message = typeof text === 'string' ? masker(cursor, value)(text) : 'invalid';
    return raise({ cursor, code: 'custom', message, cause });
  }
};
