import { withSettings } from '../../core/cursor.js';
import { resolveCursor } from '../../core/wants.js';
import type { Problem } from '../problem.js';
import { collectSecrets } from './collect.js';
import { redactMessage } from './redact.js';

/** The problem with some values masked wherever other code may have quoted them. */
export function maskProblem(problem: Problem, values: readonly unknown[]): Problem {
  const { message, expected, hasExternalMessage, causes } = problem;
  const masked = (text: string): string =>
    redactMessage(text, () => [...collectSecrets(values, true)]);
  // What a `oneOf` expected holds the messages of its alternatives.
  const quotesOthers = causes?.some((cause) => cause.hasExternalMessage ?? cause.causes);
  return {
    ...problem,
    message: hasExternalMessage && message ? masked(message) : message,
    expected: quotesOthers && expected ? masked(expected) : expected,
    issue: undefined,
  };
}

/** The problem as it would be below `secret()`, for a value that turns out to be secret after it has failed. */
export function hideProblem(
  problem: Problem,
  values = [resolveCursor(problem.cursor).value],
): Problem {
  return {
    ...maskProblem(problem, values),
    cursor: withSettings(problem.cursor, { secret: true }),
  };
}

/** Whether the issue of a problem could show the value. */
export function couldShowValue({ expected, value, hasExternalMessage, cursor }: Problem): boolean {
  return (
    (hasExternalMessage === true || (expected !== undefined && value != null)) &&
    !cursor.marks?.isKey
  );
}
