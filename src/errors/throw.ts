import type { Cursor } from '../core/types.js';
import { ExtractorError } from './error.js';
import type { Issue } from './issue.js';
import { hasRoom, type Problem } from './problem.js';
import { errorWithoutTrace, errorWithTrace, restartTrace, type Callee } from './stack-traces.js';
import { toIssue } from './to-issue.js';

/**
 * How many readers are running. What a reader throws is gathered into another error, so an error that
 * is made meanwhile needs no stack trace, and the problems behind it are kept. They hold the input, and
 * are therefore dropped when the outermost reader returns.
 */
let running = 0;
let problemsByError: WeakMap<ExtractorError, readonly Problem[]> | undefined;

export function enterReader(): void {
  running++;
}

export function leaveReader(): void {
  if (--running === 0) problemsByError = undefined;
}

/** The problems that an error was made of, unless it has outlived its read. */
export function problemsBehind(error: ExtractorError): readonly Problem[] | undefined {
  return problemsByError?.get(error);
}

function keepProblems(error: ExtractorError, problems: readonly Problem[]): ExtractorError {
  if (running > 0) (problemsByError ??= new WeakMap()).set(error, problems);
  return error;
}

/** The error behind each result of `createError`, so that gathering still recognises it. */
const originals = new WeakMap<object, ExtractorError>();

export function issuesOf(cursor: Cursor, problems: readonly Problem[]): Issue[] {
  const reported = problems.slice(0, cursor.context.settings.maxIssues);
  return reported.map((problem) => (problem.issue ??= toIssue(problem)));
}

/** The one error for all that was gathered. */
export function toError(
  cursor: Cursor,
  problems: readonly Problem[],
  callee?: Callee,
): ExtractorError {
  const error = errorWithTrace(issuesOf(cursor, problems), !hasRoom(cursor, problems), callee);
  return keepProblems(error, problems);
}

function toGather(cursor: Cursor, problems: readonly Problem[]): ExtractorError {
  const error = errorWithoutTrace(issuesOf(cursor, problems), !hasRoom(cursor, problems));
  return keepProblems(error, problems);
}

/**
 * What to throw for some problems. Callers throw it themselves, because an engine does not optimise
 * a function that never returns.
 */
export function toThrow(cursor: Cursor, problems: readonly Problem[], callee?: Callee): Error {
  const willBeGathered = running > 0 && problems[0]?.code !== 'limit';
  const error = willBeGathered ? toGather(cursor, problems) : toError(cursor, problems, callee);
  const replacement = cursor.context.settings.createError?.(error) ?? error;
  if (replacement !== error) originals.set(replacement, error);
  return replacement;
}

export function throwProblem(problem: Problem, callee?: Callee): never {
  throw toThrow(problem.cursor, [problem], callee);
}

export function raiseProblems(cursor: Cursor, problems: readonly Problem[], callee?: Callee): void {
  if (problems.length > 0) throw toThrow(cursor, problems, callee);
}

/** Those of some problems that may not be dropped with the rest. */
export function finalProblems(problems: readonly Problem[]): Problem[] {
  return problems.filter(({ isFinal }) => isFinal);
}

export function throwTooDeep(cursor: Cursor): never {
  return throwProblem({ cursor, code: 'limit', message: 'nested too deeply' });
}

/** The ExtractorError that a thrown value is or stands for. */
export function errorBehind(thrown: unknown): ExtractorError | undefined {
  return thrown instanceof ExtractorError ? thrown : originals.get(thrown as object);
}

/** What was thrown, with the stack of an error of ours starting at the user's call. */
export function startTraceAt(callee: Callee, thrown: unknown): unknown {
  if (running === 0 && thrown instanceof ExtractorError) restartTrace(thrown, callee);
  return thrown;
}

/** Runs the body of a function that users call. Where speed counts, `callee` is passed down instead. */
export function calledAs<T>(callee: Callee, body: () => T): T {
  try {
    return body();
  } catch (thrown) {
    throw startTraceAt(callee, thrown);
  }
}

/** The result of a read that gathers its problems, or it throws them. */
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
