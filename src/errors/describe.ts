import { pathOf, type Cursor } from '../cursor.js';
import { kindOf, REFUSED } from '../values/kind.js';
import { label, rootNames, type Issue, type IssueCode } from './issue.js';
import { didYouMean, nearKey } from './near-miss.js';
import { preview } from './preview.js';
import { isSecret } from './secrets.js';

/** What may fix a problem, or the candidates that its value may be a slip for. */
export type Hint = string | readonly unknown[] | undefined;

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
  readonly hint?: Hint;
  readonly rule?: string;
  readonly cause?: unknown;
}

export const toIssue = ({
  cursor,
  code,
  expected,
  value,
  message = '',
  hint,
  rule,
  cause,
}: Problem): Issue => {
  const { context, own } = cursor;
  const path = pathOf(cursor);
  const issue: { -readonly [K in keyof Issue]: Issue[K] } = { code, path, message };
  const hidden = expected && isSecret(cursor);
  // A near miss would tell what a secret is close to.
  if (typeof hint === 'object') hint = hidden ? undefined : didYouMean(value, hint);
  if (expected) {
    const received = kindOf(value);
    let outcome = `got ${received}${hidden ? '' : preview(value)}`;
    if (value == null && cursor.value !== null) {
      // The first step that is absent is the one to blame.
      let gap = cursor;
      while (gap.parent && gap.parent.value == null) gap = gap.parent;
      const subject = gap === cursor ? 'it' : label(pathOf(gap), context.name) || 'the root';
      const state = gap.value === undefined ? 'missing' : gap.value === null ? 'null' : 'blank';
      const found = gap.value === undefined && nearKey(gap.key, gap.parent?.value);
      if (found) hint = `found ${found}: a typo?`;
      outcome = `but ${subject} is ${state}`;
    }
    issue.message = `expected ${own?.isKey ? 'the key to be ' : ''}${expected}, ${outcome}`;
    issue.expected = expected;
    issue.received = received;
    hint = REFUSED.get(received) ?? hint;
  }
  const location = context.locate?.(issue, own?.isKey);
  if (hint) issue.hint = hint;
  if (location) issue.location = location;
  if (rule) issue.rule = rule;
  if (cause) Object.defineProperty(issue, 'cause', { value: cause });
  if (context.name) rootNames.set(issue, context.name);
  if (own?.message) {
    issue.message = typeof own.message === 'string' ? own.message : own.message(issue);
  }
  return issue;
};
