import type { Cursor, Shape } from '../core/types.js';
import { hasKeys } from '../utils/type-checks.js';
import type { Issue, IssueCode, IssueLocation } from './issue.js';

/**
 * A failure that is not yet put into words. Those that `oneOf` and `tryRead` drop never cost a
 * path, a search for typos or a position. Unlike an issue, it holds the input.
 */
export interface Problem {
  readonly cursor: Cursor;
  readonly code: IssueCode;
  readonly expected?: string | undefined;
  /** The value as the guard saw it. */
  readonly value?: unknown;
  /** The sentence, where "expected …, got …" is not it. */
  readonly message?: string | undefined;
  /** For text that has failed as a secret would, and so is not shown: what may be said in its place. */
  readonly withheld?: Withheld | undefined;
  /** A rule of size failed, so an array is described by its length: `got 2 items`. */
  readonly isAboutSize?: boolean | undefined;
  /** What the program asked for. */
  readonly args?: Readonly<Record<string, unknown>> | undefined;
  /** Whether other code wrote that sentence, which has been redacted. */
  readonly isForeign?: boolean;
  /** What may fix it, or how to find that out. */
  readonly hint?: string | (() => string | undefined) | undefined;
  /** Where it is, if its source cannot tell. */
  readonly location?: IssueLocation | undefined;
  /** All that an enum would have taken. */
  readonly members?: readonly unknown[] | undefined;
  /** What the value may be a slip for. */
  readonly candidates?: readonly unknown[] | undefined;
  /** No `try…` form or `oneOf` may drop it, since the value could not even be had. */
  readonly isFinal?: boolean;
  /** For `no_match`, the problems of all alternatives. */
  readonly causes?: readonly Problem[];
  readonly rule?: string;
  readonly cause?: unknown;
  /** Its words, once it has been put into them, as one that a reader threw has. */
  issue?: Issue | undefined;
}

export interface Withheld {
  /** Such as `it holds white space`. */
  readonly fault?: string | undefined;
  /** Such as `7 characters`, which is not said of a known secret. */
  readonly size?: string | undefined;
}

export function mismatch(cursor: Cursor, expected: string, value: unknown): Problem {
  return { cursor, code: value == null ? 'missing' : 'type', expected, value };
}

/** A value that is not the container that a read needs. */
export function wrongShape(cursor: Cursor, shape: Shape, value: unknown): Problem {
  const hint = (): string | undefined => cursor.context.source.advise?.(value, shape, cursor);
  return { cursor, code: value == null ? 'missing' : 'type', expected: shape, value, hint };
}

export function unknownKey(cursor: Cursor, key: unknown, known: readonly string[]): Problem {
  const holder = cursor.parent?.value;
  // A key cannot have been meant as one that is there as well.
  const candidates = hasKeys(holder) ? known.filter((name) => !Object.hasOwn(holder, name)) : known;
  return { cursor, code: 'unknown_key', message: 'unknown key', value: key, candidates };
}

/** Whether gathering may go on. */
export function hasRoom(cursor: Cursor, problems: readonly Problem[]): boolean {
  return problems.length < cursor.context.settings.maxIssues;
}
