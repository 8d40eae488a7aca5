import { kindOf, OPAQUE_KINDS } from '../base/kind.js';
import { pathOf, type Cursor } from '../cursor.js';
import { frames } from '../errors/frame.js';
import type { Issue } from '../errors/issue.js';
import { pathLabel, rootNames } from '../errors/line.js';
import { didYouMean, nearKey } from './near-miss.js';
import { preview } from './preview.js';
import type { Problem } from './problem.js';
import { isSecret } from './secrets.js';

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

function outcomeOf({ cursor, value }: Problem, gap: Cursor | undefined): string {
  if (!gap) return `got ${kindOf(value)}${isSecret(cursor) ? '' : preview(value)}`;
  const subject =
    gap === cursor ? 'it' : pathLabel(pathOf(gap), cursor.context.settings.name) || 'the root';
  return `but ${subject} is ${stateOf(gap)}`;
}

function sentenceFor(problem: Problem, gap: Cursor | undefined): string {
  const { cursor, expected, message = '' } = problem;
  if (!expected) return message;
  const wanted = cursor.marks?.isKey ? `the key to be ${expected}` : expected;
  return `expected ${wanted}, ${outcomeOf(problem, gap)}`;
}

function hintFor(problem: Problem, gap: Cursor | undefined): string | undefined {
  const { cursor, expected, value, candidates, hint } = problem;
  const wayIn = expected && OPAQUE_KINDS.get(kindOf(value));
  if (wayIn) return wayIn;
  const found = gap && gap.value === undefined && nearKey(gap.key, gap.parent?.value);
  if (found) return `found ${found}: a typo?`;
  if (!candidates) return hint;
  // A near miss would tell what a secret is close to.
  return expected && isSecret(cursor) ? undefined : didYouMean(value, candidates);
}

/** Puts a problem into words, and leaves the input behind. */
export function toIssue(problem: Problem): Issue {
  if (problem.issue) return problem.issue;
  const { cursor, code, expected, rule, cause } = problem;
  const { marks, context } = cursor;
  const gap = gapOf(problem);
  const issue: Draft = { code, path: pathOf(cursor), message: sentenceFor(problem, gap) };
  if (expected) {
    issue.expected = expected;
    issue.received = kindOf(problem.value);
  }
  const hint = hintFor(problem, gap);
  if (hint) issue.hint = hint;
  const location = context.source.locate?.(issue.path, marks?.isKey ?? code === 'unknown_key');
  if (location) issue.location = location;
  const showsValue = Boolean(expected) && !isSecret(cursor) && preview(problem.value) !== '';
  const frame = context.source.frame?.(issue.path, showsValue);
  if (frame) frames.set(issue, frame);
  if (rule) issue.rule = rule;
  if (cause) Object.defineProperty(issue, 'cause', { value: cause });
  if (context.settings.name) rootNames.set(issue, context.settings.name);
  if (marks?.message) {
    issue.message = typeof marks.message === 'string' ? marks.message : marks.message(issue);
  }
  return issue;
}
