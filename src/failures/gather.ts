import type { Cursor } from '../cursor.js';
import type { Problem } from './problem.js';
import { errorBehind, throwTooDeep } from './raise.js';

function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes('call stack');
}

/** Throws if what a user's function threw is a `limit`, for nothing may swallow that. */
export function rethrowLimit(cursor: Cursor, thrown: unknown): void {
  // Readers that nest many calls for each level can fill the stack before the depth limit is reached.
  if (isStackOverflow(thrown)) throwTooDeep(cursor);
  if (errorBehind(thrown)?.issues[0]?.code === 'limit') throw thrown;
}

/** Adds the issues that a reader or schema threw to the problems. Anything else is thrown on. */
export function gatherThrown(cursor: Cursor, thrown: unknown, problems: Problem[]): void {
  rethrowLimit(cursor, thrown);
  const error = errorBehind(thrown);
  if (!error) throw thrown;
  for (const issue of error.issues) {
    const { code, expected, message } = issue;
    problems.push({ cursor, code, expected, message, issue });
  }
}
