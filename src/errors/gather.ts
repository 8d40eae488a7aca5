import type { Cursor } from '../core/types.js';
import type { Issue } from './issue.js';
import { adoptProblem } from './nested-extractors.js';
import type { Problem } from './problem.js';
import { redactMessage, secretsAt } from './secrets/redact.js';
import { enterReader, leaveReader, originalError, problemsOf, throwTooDeep } from './throw.js';

/** V8 and JavaScriptCore throw a RangeError, and Firefox an InternalError. */
export function isStackOverflow(thrown: unknown): boolean {
  if (thrown instanceof RangeError) return thrown.message.includes('call stack');
  return (
    thrown instanceof Error &&
    thrown.name === 'InternalError' &&
    thrown.message.includes('recursion')
  );
}

/** Rethrows a `limit` error or a stack overflow from a user's function. Nothing may swallow those. */
export function rethrowIfLimit(cursor: Cursor, thrown: unknown): void {
  // Readers that nest many calls for each level can fill the stack before the depth limit is reached.
  if (isStackOverflow(thrown)) throwTooDeep(cursor);
  if (originalError(thrown)?.issues[0]?.code === 'limit') throw thrown;
}

/**
 * Wraps an issue whose problem is gone, as when a reader throws an error saved from an earlier
 * read.
 */
function problemOfIssue(cursor: Cursor, given: Issue): Problem {
  const { code, expected, message } = given;
  const secrets = secretsAt(cursor);
  const shown = secrets(message).length > 0 ? redactMessage(message, secrets) : message;
  const issue = shown === message ? given : { ...given, message: shown };
  return { cursor, code, expected, message: shown, issue };
}

/** Adds the issues that a reader or schema threw to the problems. Any other error is rethrown. */
export function gatherThrown(cursor: Cursor, thrown: unknown, problems: Problem[]): void {
  rethrowIfLimit(cursor, thrown);
  const error = originalError(thrown);
  if (!error) throw thrown;
  const behind = problemsOf(error);
  if (!behind) {
    for (const issue of error.issues) problems.push(problemOfIssue(cursor, issue));
    return;
  }
  for (const problem of behind) {
    if (problem.issue) problems.push(adoptProblem(problem, cursor));
  }
}

/** Runs code that reports bad data by throwing, and adds what it throws to the problems. */
export function gatherFrom(cursor: Cursor, body: () => unknown, problems: Problem[]): unknown {
  enterReader();
  try {
    return body();
  } catch (thrown) {
    gatherThrown(cursor, thrown, problems);
    return undefined;
  } finally {
    leaveReader();
  }
}
