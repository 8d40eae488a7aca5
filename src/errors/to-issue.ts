import { accessPath, pathOf } from '../core/access-path.js';
import { cursorBelow } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { resolveCursor } from '../core/wants.js';
import { put } from '../utils/properties.js';
import { classNameOf, isInt, isNumber, isObject, kindOf } from '../utils/type-checks.js';
import { frames } from './frame.js';
import { hintFor, misspeltKey } from './hints.js';
import { pathLabel, rootNames } from './issue-line.js';
import type { Issue } from './issue.js';
import type { Problem } from './problem.js';
import { isHidden, previewAt } from './secrets/redact.js';

type Draft = { -readonly [K in keyof Issue]: Issue[K] };

/**
 * For an absent or blank value, the first step of the path that is missing. When reading `db.port`
 * from `{}`, that is `db`.
 */
function firstMissingStep({ cursor, expected, value }: Problem): Cursor | undefined {
  if (!expected || value != null || cursor.value === null) return undefined;
  let gap = cursor;
  while (gap.parent && gap.parent.value == null) gap = gap.parent;
  return gap;
}

function stateOf({ value }: Cursor): string {
  if (value === undefined) return 'missing';
  return value === null ? 'null' : 'blank';
}

/** `string "x"`, `array` or `Buffer` */
export function describeValue(value: unknown, preview: string | undefined): string {
  const kind = kindOf(value);
  if (kind === 'object') return classNameOf(value as object) ?? kind;
  return preview ? `${kind} ${preview}` : kind;
}

function outcomeOf(problem: Problem, gap: Cursor | undefined): string {
  const { cursor, value, withheld } = problem;
  if (withheld?.fault) return `but ${withheld.fault}`;
  if (withheld) return `got ${(!isHidden(cursor, value) && withheld.size) || kindOf(value)}`;
  if (!gap) return `got ${describeValue(value, previewAt(cursor, value))}`;
  const subject =
    gap === cursor ? 'it' : pathLabel(accessPath(gap), cursor.context.settings.name) || 'the root';
  return `but ${subject} is ${stateOf(gap)}`;
}

function defaultMessage(problem: Problem, gap: Cursor | undefined): string {
  const { cursor, expected, message = '' } = problem;
  if (!expected) return message;
  const wanted = cursor.marks?.isKey ? `the key to be ${expected}` : expected;
  return `expected ${wanted}, ${outcomeOf(problem, gap)}`;
}

/** A JSON-safe copy. Dates, large bigints and infinite numbers become text. */
function asJson(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asJson);
  if (value instanceof Date) return value.toJSON();
  if (isObject(value)) {
    const copy = {};
    for (const key of Object.keys(value)) put(copy, key, asJson(value[key]));
    return copy;
  }
  if (typeof value === 'bigint') return isInt(Number(value)) ? Number(value) : String(value);
  return typeof value === 'number' && !isNumber(value) ? String(value) : value;
}

/** Applies the user's message for an issue, and returns whether there was one. */
function applyCustomMessage(issue: Draft, { cursor, code, hasExternalMessage }: Problem): boolean {
  const own = cursor.marks?.message;
  if (own) {
    issue.message = typeof own === 'string' ? own : own(issue);
    return true;
  }
  // The message passed to `fail` is already the user's, so the `messages` option skips it.
  const translated =
    code === 'custom' && !hasExternalMessage
      ? undefined
      : cursor.context.settings.messages?.(issue);
  if (translated === undefined) return false;
  issue.message = translated;
  delete issue.hint;
  return true;
}

/**
 * Hides `cause` behind a getter, which not even `%o` prints. This is a separate function so that
 * the closure does not keep the input alive.
 */
function defineCause(issue: Draft, cause: unknown): void {
  Object.defineProperty(issue, 'cause', { get: () => cause });
}

/** Turns a problem into an issue: plain data with a message, and no reference to the input. */
export function toIssue(given: Problem): Issue {
  const problem = given.cursor.context.isIndirect
    ? { ...given, cursor: resolveCursor(given.cursor) }
    : given;
  const { cursor, code, expected, rule, cause } = problem;
  const { marks, context } = cursor;
  const gap = firstMissingStep(problem);
  const issue: Draft = { code, path: accessPath(cursor), message: defaultMessage(problem, gap) };
  if (expected) {
    issue.expected = expected;
    issue.received = kindOf(problem.value);
  }
  const misspelt = gap && misspeltKey(gap);
  const hint = hintFor(problem, gap, misspelt);
  if (hint) issue.hint = hint;
  const atKey = marks?.isKey ?? code === 'unknown_key';
  const location = context.source.locate?.(cursor, atKey) ?? problem.location;
  if (location) issue.location = location;
  const origin = context.source.origin?.(pathOf(cursor));
  if (origin) issue.origin = origin;
  if (rule) issue.rule = rule;
  const args = problem.members ? { members: problem.members } : problem.args;
  if (args) issue.args = asJson(args) as NonNullable<Issue['args']>;
  if (cause) defineCause(issue, cause);
  if (context.settings.name) rootNames.set(issue, context.settings.name);
  const hasDefaultMessage = !applyCustomMessage(issue, problem);
  const typo = gap?.parent && misspelt ? cursorBelow(gap.parent, misspelt, undefined) : undefined;
  const frame = context.source.frame?.(problem, typo, hasDefaultMessage);
  if (frame) frames.set(issue, frame);
  return issue;
}
