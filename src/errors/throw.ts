import type { Cursor } from '../core/types.js';
import { ExtractorError } from './error.js';
import type { Issue } from './issue.js';
import { isBelowMaxIssues, type Problem } from './problem.js';
import { errorWithoutTrace, errorWithTrace, restartTrace, type Callee } from './stack-traces.js';
import { toIssue } from './to-issue.js';

/**
 * How many reader functions are on the call stack. An error thrown inside one is caught and merged
 * into the outer error, so it needs no stack trace, but its problems must be kept. Those hold the
 * input, and are dropped when the outermost reader returns.
 */
let readerDepth = 0;
let problemsByError: WeakMap<ExtractorError, readonly Problem[]> | undefined;

export function enterReader(): void {
  readerDepth++;
}

export function leaveReader(): void {
  if (--readerDepth === 0) problemsByError = undefined;
}

/** The problems that an error was made from, or `undefined` once its read has ended. */
export function problemsOf(error: ExtractorError): readonly Problem[] | undefined {
  return problemsByError?.get(error);
}

function keepProblems(error: ExtractorError, problems: readonly Problem[]): ExtractorError {
  if (readerDepth > 0) (problemsByError ??= new WeakMap()).set(error, problems);
  return error;
}

/**
 * Maps each result of `createError` to its ExtractorError, so that an outer read still recognises
 * it.
 */
const originals = new WeakMap<object, ExtractorError>();

export function issuesOf(cursor: Cursor, problems: readonly Problem[]): Issue[] {
  const reported = problems.slice(0, cursor.context.settings.maxIssues);
  return reported.map((problem) => (problem.issue ??= toIssue(problem)));
}

/** One error for all the problems. */
export function toError(
  cursor: Cursor,
  problems: readonly Problem[],
  callee?: Callee,
): ExtractorError {
  const error = errorWithTrace(
    issuesOf(cursor, problems),
    !isBelowMaxIssues(cursor, problems),
    callee,
  );
  return keepProblems(error, problems);
}

function toInnerError(cursor: Cursor, problems: readonly Problem[]): ExtractorError {
  const error = errorWithoutTrace(issuesOf(cursor, problems), !isBelowMaxIssues(cursor, problems));
  return keepProblems(error, problems);
}

/**
 * What to throw for some problems. Callers throw it themselves, because an engine does not optimise
 * a function that never returns.
 */
export function toThrow(cursor: Cursor, problems: readonly Problem[], callee?: Callee): Error {
  const willBeGathered = readerDepth > 0 && problems[0]?.code !== 'limit';
  const error = willBeGathered ? toInnerError(cursor, problems) : toError(cursor, problems, callee);
  const replacement = cursor.context.settings.createError?.(error) ?? error;
  if (replacement !== error) originals.set(replacement, error);
  return replacement;
}

export function throwProblem(problem: Problem, callee?: Callee): never {
  throw toThrow(problem.cursor, [problem], callee);
}

export function throwIfAny(cursor: Cursor, problems: readonly Problem[], callee?: Callee): void {
  if (problems.length > 0) throw toThrow(cursor, problems, callee);
}

/** The problems that `try…` and `oneOf` must not discard. */
export function fatalProblems(problems: readonly Problem[]): Problem[] {
  return problems.filter(({ isFatal }) => isFatal);
}

export function throwTooDeep(cursor: Cursor): never {
  return throwProblem({ cursor, code: 'limit', message: 'nested too deeply' });
}

/** The thrown ExtractorError, or the one that `createError` replaced with the thrown value. */
export function originalError(thrown: unknown): ExtractorError | undefined {
  return thrown instanceof ExtractorError ? thrown : originals.get(thrown as object);
}

/** Returns `thrown`. If it is an ExtractorError, its stack trace now starts at the user's call. */
export function startTraceAt(callee: Callee, thrown: unknown): unknown {
  if (readerDepth === 0 && thrown instanceof ExtractorError) restartTrace(thrown, callee);
  return thrown;
}

/**
 * Runs the body of a public function, so that stack traces start at its call. Hot paths pass
 * `callee` down instead.
 */
export function calledAs<T>(callee: Callee, body: () => T): T {
  try {
    return body();
  } catch (thrown) {
    throw startTraceAt(callee, thrown);
  }
}

/** Runs a read, and throws its problems if it has any. */
export function readOrThrow<T>(
  cursor: Cursor,
  callee: Callee,
  read: (cursor: Cursor, problems: Problem[]) => T,
): T {
  const problems: Problem[] = [];
  let result: T;
  try {
    result = read(cursor, problems);
  } catch (thrown) {
    throw startTraceAt(callee, thrown);
  }
  if (problems.length > 0) throw toThrow(cursor, problems, callee);
  return result;
}
