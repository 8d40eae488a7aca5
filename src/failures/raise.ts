import { ExtractorError } from '../errors/error.js';
import type { Issue } from '../errors/issue.js';
import type { Cursor } from '../types.js';
import { toIssue } from './describe.js';
import { hasRoom, type Problem } from './problem.js';
import { errorWithoutStack, errorWithStack, restartStack, type Entry } from './stack.js';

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

function issuesOf(cursor: Cursor, problems: readonly Problem[]): Issue[] {
  const reported = problems.slice(0, cursor.context.settings.maxIssues);
  return reported.map((problem) => (problem.issue ??= toIssue(problem)));
}

/** The one error for all that was gathered. */
export function toError(
  cursor: Cursor,
  problems: readonly Problem[],
  entry?: Entry,
): ExtractorError {
  const error = errorWithStack(issuesOf(cursor, problems), !hasRoom(cursor, problems), entry);
  return keepProblems(error, problems);
}

function toGather(cursor: Cursor, problems: readonly Problem[]): ExtractorError {
  const error = errorWithoutStack(issuesOf(cursor, problems), !hasRoom(cursor, problems));
  return keepProblems(error, problems);
}

/**
 * What to throw for some problems. Callers throw it themselves, because an engine does not optimise
 * a function that never returns.
 */
export function toThrow(cursor: Cursor, problems: readonly Problem[], entry?: Entry): Error {
  const willBeGathered = running > 0 && problems[0]?.code !== 'limit';
  const error = willBeGathered ? toGather(cursor, problems) : toError(cursor, problems, entry);
  const replacement = cursor.context.settings.createError?.(error) ?? error;
  if (replacement !== error) originals.set(replacement, error);
  return replacement;
}

export function throwProblem(problem: Problem, entry?: Entry): never {
  throw toThrow(problem.cursor, [problem], entry);
}

export function throwIfAny(cursor: Cursor, problems: readonly Problem[], entry?: Entry): void {
  if (problems.length > 0) throw toThrow(cursor, problems, entry);
}

/** Throws those of some problems that may not be dropped with the rest. */
export function throwIfFinal(cursor: Cursor, problems: readonly Problem[]): void {
  throwIfAny(
    cursor,
    problems.filter(({ isFinal }) => isFinal),
  );
}

export function throwTooDeep(cursor: Cursor): never {
  return throwProblem({ cursor, code: 'limit', message: 'nested too deeply' });
}

/** The ExtractorError that a thrown value is or stands for. */
export function errorBehind(thrown: unknown): ExtractorError | undefined {
  return thrown instanceof ExtractorError ? thrown : originals.get(thrown as object);
}

/** What was thrown, with the stack of an error of ours starting at the user's call. */
export function seenFrom(entry: Entry, thrown: unknown): unknown {
  if (running === 0 && thrown instanceof ExtractorError) restartStack(thrown, entry);
  return thrown;
}

/** Runs the body of a function that users call. Where speed counts, `entry` is passed down instead. */
export function calledAs<T>(entry: Entry, body: () => T): T {
  try {
    return body();
  } catch (thrown) {
    throw seenFrom(entry, thrown);
  }
}
