// The error for a string that cannot be expanded, worded so that it reveals no secret.

import type { Cursor } from '../../core/types.js';
import { collectSecrets } from '../../errors/secrets/collect.js';
import { isSecret, looksSecret } from '../../errors/secrets/detect.js';
import { redactMessage } from '../../errors/secrets/redact.js';
import { throwProblem } from '../../errors/throw.js';

/** The reference that could not be expanded. */
export interface FailedReference {
  readonly name: string;
  /** The `why` of `${NAME:?why}`. */
  readonly reason: string;
  /** The string that holds the reference. */
  readonly text: string;
  readonly isWholeText: boolean;
  /** The keys of a `.env` file that led to that string. */
  readonly keys: readonly string[];
}

export class ExpansionError extends Error {
  constructor(
    readonly code: 'syntax' | 'missing' | 'limit',
    /** With `failed`, the words after the variable's name, such as "is not set". */
    message: string,
    readonly failed?: FailedReference,
  ) {
    super(message);
  }
}

/**
 * A password such as `x${k2?v9}` only looks like a reference, and its name and reason would leak
 * parts of it. So in a secret, they are shown only if the reference looks real: its name is in
 * capitals, or it is the whole string. The reason needs both.
 */
function describeFailure(cursor: Cursor, failed: FailedReference, fault: string): string {
  const { name, reason, text, isWholeText, keys } = failed;
  const isInSecret = isSecret(cursor) || keys.some(looksSecret);
  const isCapitals = name === name.toUpperCase();
  const showsName = !isInSecret || isCapitals || isWholeText;
  const sentence = `${showsName ? name.slice(0, 99) : 'a variable in it'} ${fault}`;
  if (reason === '') return sentence;
  const showsReason = isInSecret
    ? isCapitals && isWholeText
    : isCapitals || collectSecrets([text], false).size === 0;
  if (!showsReason) return sentence;
  return `${sentence}: ${redactMessage(reason, () => [...collectSecrets([reason], false)])}`;
}

export function throwExpansionIssue(
  cursor: Cursor,
  { code, message, failed }: ExpansionError,
): never {
  return throwProblem({
    cursor,
    code,
    message: failed ? describeFailure(cursor, failed, message) : message,
    isFatal: true,
  });
}
