import type { Cursor } from '../cursor.js';
import { toIssue, type Hint, type Problem } from './describe.js';
import { ExtractorError } from './error.js';
import type { Issue } from './issue.js';

/** What a read has gathered: problems of its own, and the issues that readers threw. */
export type Problems = (Problem | Issue)[];

/** The error behind each result of `createError`, so that gathering still recognises it. */
const originals = new WeakMap<object, ExtractorError>();

export const mismatch = (
  cursor: Cursor,
  expected: string,
  value: unknown,
  hint?: Hint,
): Problem => ({ cursor, code: value == null ? 'missing' : 'type', expected, value, hint });

export const unknownKey = (cursor: Cursor, key: unknown, known: readonly string[]): Problem => ({
  cursor,
  code: 'unknown_key',
  message: 'unknown key',
  value: key,
  hint: known,
});

/** Whether gathering may go on. */
export const hasRoom = (cursor: Cursor, problems: Problems): boolean =>
  problems.length < cursor.context.maxIssues;

/** The one error for all that was gathered. */
export const toError = (cursor: Cursor, problems: Problems): ExtractorError => {
  const issues = problems
    .slice(0, cursor.context.maxIssues)
    .map((problem) => ('cursor' in problem ? toIssue(problem) : problem));
  return new ExtractorError(issues, !hasRoom(cursor, problems));
};

/** Gives the value, unless problems were gathered on the way. */
export const settle = <T>(cursor: Cursor, problems: Problems, value?: T): T => {
  if (!problems.length) return value as T;
  const error = toError(cursor, problems);
  const thrown = cursor.context.createError?.(error) ?? error;
  if (thrown !== error) originals.set(thrown, error);
  throw thrown;
};

export const raise = (problem: Problem): never => settle<never>(problem.cursor, [problem]);

export const tooDeep = (cursor: Cursor): never =>
  raise({ cursor, code: 'limit', message: 'nested too deeply' });

/** Gathers a problem, or throws it when nothing is being gathered. */
export const report = (problem: Problem, problems: Problems | undefined): void => {
  (problems ?? raise(problem)).push(problem);
};

/** The ExtractorError that a thrown value is or stands for. */
export const errorOf = (thrown: unknown): ExtractorError | undefined =>
  thrown instanceof ExtractorError ? thrown : originals.get(thrown as object);

/** The issues in what a user's function threw. A `limit` is thrown on, for nothing may swallow it. */
export const caughtIssues = (cursor: Cursor, thrown: unknown): readonly Issue[] | undefined => {
  // Readers that nest many calls for each level can fill the stack before the depth limit is reached.
  if (thrown instanceof RangeError && /call stack/.test(thrown.message)) tooDeep(cursor);
  const issues = errorOf(thrown)?.issues;
  if (issues?.[0]?.code === 'limit') throw thrown;
  return issues;
};
