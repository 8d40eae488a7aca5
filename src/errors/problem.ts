import type { Cursor, Shape } from '../core/types.js';
import { hasKeys } from '../utils/type-checks.js';
import type { Issue, IssueCode, IssueLocation } from './issue.js';

/**
 * A failure before it is formatted as an `Issue`. Paths, typo hints and positions are computed only
 * then, so the problems that `oneOf` and `tryRead` discard are cheap. Unlike an issue, it holds the
 * input.
 */
export interface Problem {
  readonly cursor: Cursor;
  readonly code: IssueCode;
  readonly expected?: string | undefined;
  /** The value as the guard saw it. */
  readonly value?: unknown;
  /** The message, if it is not of the form "expected …, got …". */
  readonly message?: string | undefined;
  /**
   * Set if the text must not be shown because it may be a secret, as when it fails `min(8)` or
   * `url()`.
   */
  readonly withheld?: Withheld | undefined;
  /** For `issue.args`, such as `{ min: 8 }`. */
  readonly args?: Readonly<Record<string, unknown>> | undefined;
  /** Whether `message` came from other code, such as Zod or Ajv. It is already redacted. */
  readonly hasExternalMessage?: boolean;
  /** The hint, or a function that computes it when it is needed. */
  readonly hint?: string | (() => string | undefined) | undefined;
  /** Its position, if the cursor's source does not know it. */
  readonly location?: IssueLocation | undefined;
  /** The members of the enum that rejected the value. */
  readonly members?: readonly unknown[] | undefined;
  /** The candidates for a "did you mean" hint. */
  readonly candidates?: readonly unknown[] | undefined;
  /** The value could not be loaded at all, so `try…` and `oneOf` must not discard the problem. */
  readonly isFatal?: boolean;
  /** For `no_match`, the problems of all alternatives. */
  readonly causes?: readonly Problem[];
  readonly rule?: string;
  readonly cause?: unknown;
  /** Caches the result of `toIssue`. It is already set on a problem that a reader threw. */
  issue?: Issue | undefined;
}

/** What a message says instead of text that it must not show. */
export interface Withheld {
  /** Such as `it holds white space`. */
  readonly fault?: string | undefined;
  /** Such as `7 characters`. It is left out if the value is known to be secret. */
  readonly size?: string | undefined;
}

export function mismatch(cursor: Cursor, expected: string, value: unknown): Problem {
  return { cursor, code: value == null ? 'missing' : 'type', expected, value };
}

/** A value that is not the container that a read needs. */
export function wrongShape(cursor: Cursor, shape: Shape, value: unknown): Problem {
  const hint = (): string | undefined => cursor.context.source.hint?.(value, shape, cursor);
  return { cursor, code: value == null ? 'missing' : 'type', expected: shape, value, hint };
}

export function unknownKey(cursor: Cursor, key: unknown, known: readonly string[]): Problem {
  const holder = cursor.parent?.value;
  // A key that is already present is not suggested.
  const candidates = hasKeys(holder) ? known.filter((name) => !Object.hasOwn(holder, name)) : known;
  return { cursor, code: 'unknown_key', message: 'unknown key', value: key, candidates };
}

/** Whether there are still fewer problems than `maxIssues`. */
export function isBelowMaxIssues(cursor: Cursor, problems: readonly Problem[]): boolean {
  return problems.length < cursor.context.settings.maxIssues;
}
