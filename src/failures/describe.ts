import { classNameOf, kindOf } from '../base/kind.js';
import { cursorBelow } from '../cursor.js';
import { frames, type Frame } from '../errors/frame.js';
import type { Issue } from '../errors/issue.js';
import { pathLabel, rootNames } from '../errors/line.js';
import { accessPath, pathOf } from '../route.js';
import type { Cursor } from '../types.js';
import { resolveCursor } from '../wants.js';
import { hintFor, misspeltKey } from './hints.js';
import { frameOf, locationOf } from './locations.js';
import type { Problem } from './problem.js';
import { isHidden, isWhole, previewAt } from './redact.js';

type Draft = { -readonly [K in keyof Issue]: Issue[K] };

/** Where a value that is absent or blank went missing: the first such step is the one to blame. */
function gapOf({ cursor, expected, value }: Problem): Cursor | undefined {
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

function outcomeOf({ cursor, value }: Problem, gap: Cursor | undefined): string {
  if (!gap) return `got ${describeValue(value, previewAt(cursor, value))}`;
  const subject =
    gap === cursor ? 'it' : pathLabel(accessPath(gap), cursor.context.settings.name) || 'the root';
  return `but ${subject} is ${stateOf(gap)}`;
}

function sentenceFor(problem: Problem, gap: Cursor | undefined): string {
  const { cursor, expected, message = '' } = problem;
  if (!expected) return message;
  const wanted = cursor.marks?.isKey ? `the key to be ${expected}` : expected;
  return `expected ${wanted}, ${outcomeOf(problem, gap)}`;
}

function mayShowValue({ cursor, expected, value, isForeign }: Problem): boolean {
  const { marks } = cursor;
  // A sentence of the user's own shows what the user chose, and so must the frame.
  if (!(expected ?? isForeign) || marks?.message || marks?.isKey) return false;
  // What a guard saw may have been trimmed or converted.
  const found = typeof cursor.value === 'object' && expected ? value : cursor.value;
  return found === null ? !isHidden(cursor, found) : isWhole(previewAt(cursor, found), found);
}

/** A missing key has no text, but the key that was written in its place does. */
function frameFor(
  problem: Problem,
  gap: Cursor | undefined,
  misspelt: string | undefined,
): Frame | undefined {
  if (problem.code === 'limit' || !problem.cursor.context.source.frame) return undefined;
  if (gap?.parent && misspelt) return frameOf(cursorBelow(gap.parent, misspelt, undefined), false);
  if (problem.cursor.value === undefined) return undefined;
  return frameOf(problem.cursor, mayShowValue(problem));
}

/** Puts a problem into words, and leaves the input behind. */
export function toIssue(given: Problem): Issue {
  const problem = given.cursor.context.isIndirect
    ? { ...given, cursor: resolveCursor(given.cursor) }
    : given;
  const { cursor, code, expected, rule, cause } = problem;
  const { marks, context } = cursor;
  const gap = gapOf(problem);
  const issue: Draft = { code, path: accessPath(cursor), message: sentenceFor(problem, gap) };
  if (expected) {
    issue.expected = expected;
    issue.received = kindOf(problem.value);
  }
  const misspelt = gap && misspeltKey(gap);
  const hint = hintFor(problem, gap, misspelt);
  if (hint) issue.hint = hint;
  const location = locationOf(cursor, marks?.isKey ?? code === 'unknown_key') ?? problem.location;
  if (location) issue.location = location;
  const origin = context.source.origin?.(pathOf(cursor));
  if (origin) issue.origin = origin;
  if (rule) issue.rule = rule;
  if (cause) Object.defineProperty(issue, 'cause', { value: cause });
  const frame = frameFor(problem, gap, misspelt);
  if (frame) frames.set(issue, frame);
  if (context.settings.name) rootNames.set(issue, context.settings.name);
  if (marks?.message) {
    issue.message = typeof marks.message === 'string' ? marks.message : marks.message(issue);
  }
  return issue;
}
