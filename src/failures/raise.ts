import type { Cursor } from '../cursor.js';
import { ExtractorError } from '../errors/error.js';
import type { Issue } from '../errors/issue.js';
import { toIssue } from './describe.js';
import { hasRoom, type Problem } from './problem.js';

/** How many readers are running. What is thrown inside one is gathered into another error. */
export const readers = { running: 0 };

/** The error behind each result of `createError`, so that gathering still recognises it. */
const originals = new WeakMap<object, ExtractorError>();

/** Capturing the stack is most of what an error costs. */
function errorWithoutStack(issues: readonly Issue[], stopped: boolean): ExtractorError {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  // Reflect.set does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', undefined);
  try {
    const error = new ExtractorError(issues, stopped);
    error.stack = `${error.name}: ${error.message}`;
    return error;
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
}

function issuesOf(cursor: Cursor, problems: readonly Problem[]): Issue[] {
  return problems.slice(0, cursor.context.settings.maxIssues).map(toIssue);
}

/** The one error for all that was gathered. */
export function toError(cursor: Cursor, problems: readonly Problem[]): ExtractorError {
  return new ExtractorError(issuesOf(cursor, problems), !hasRoom(cursor, problems));
}

/**
 * What to throw for some problems. Callers throw it themselves, because an engine does not optimise
 * a function that never returns.
 */
export function toThrow(cursor: Cursor, problems: readonly Problem[]): Error {
  const willBeGathered = readers.running > 0 && problems[0]?.code !== 'limit';
  const error = willBeGathered
    ? errorWithoutStack(issuesOf(cursor, problems), !hasRoom(cursor, problems))
    : toError(cursor, problems);
  const replacement = cursor.context.settings.createError?.(error) ?? error;
  if (replacement !== error) originals.set(replacement, error);
  return replacement;
}

export function throwProblem(problem: Problem): never {
  throw toThrow(problem.cursor, [problem]);
}

export function throwIfAny(cursor: Cursor, problems: readonly Problem[]): void {
  if (problems.length > 0) throw toThrow(cursor, problems);
}

export function throwTooDeep(cursor: Cursor): never {
  return throwProblem({ cursor, code: 'limit', message: 'nested too deeply' });
}

/** The ExtractorError that a thrown value is or stands for. */
export function errorBehind(thrown: unknown): ExtractorError | undefined {
  return thrown instanceof ExtractorError ? thrown : originals.get(thrown as object);
}
