import { cursorsFromRoot, pathOf } from '../core/access-path.js';
import type { Cursor } from '../core/types.js';
import { childOf } from '../utils/properties.js';
import { hasKeys } from '../utils/type-checks.js';
import type { Frame } from './frame.js';
import type { IssueLocation } from './issue.js';

/** Where a value is in the source text. */
interface Position {
  /**
   * The cursor to locate: the value's own, or an ancestor's if `transform` or `split` moved the
   * value.
   */
  readonly owner: Cursor;
  /** Whether the source text there is this exact value, and not one that was replaced. */
  readonly isAsWritten: boolean;
}

function valueAsFound({ value, marks }: Cursor): unknown {
  return marks?.reshaped ? marks.reshaped.before : value;
}

/** Whether the same keys lead to the same value in `before`, the original of a replaced value. */
function isUnchanged(before: unknown, steps: readonly Cursor[]): boolean {
  let original = before;
  for (const step of steps) {
    const isItem = Array.isArray(original);
    original = isItem || hasKeys(original) ? childOf(original as object, step.key) : undefined;
    if (Object.is(original, valueAsFound(step))) return true;
    // An item that differs may be another item, however alike their contents are.
    if (isItem) return false;
  }
  return false;
}

function positionOf(cursor: Cursor): Position {
  const chain = cursorsFromRoot(cursor);
  let isAsWritten = true;
  for (const [index, at] of chain.entries()) {
    const reshaped = at.marks?.reshaped;
    if (at.marks?.isDefault) isAsWritten = false;
    if (!reshaped || isUnchanged(reshaped.before, chain.slice(index + 1))) continue;
    if (reshaped.movedFrom) return { owner: at, isAsWritten: false };
    isAsWritten = false;
  }
  return { owner: cursor, isAsWritten };
}

export function locationOf(cursor: Cursor, atKey: boolean): IssueLocation | undefined {
  const { locate } = cursor.context.source;
  if (!locate) return undefined;
  const { owner } = positionOf(cursor);
  return locate(pathOf(owner), atKey && owner === cursor);
}

/**
 * The source excerpt for a value. It includes the value only if that may be shown and was not
 * replaced.
 */
export function frameOf(cursor: Cursor, mayShowValue: boolean): Frame | undefined {
  const { owner, isAsWritten } = positionOf(cursor);
  return cursor.context.source.frame?.(pathOf(owner), mayShowValue && isAsWritten);
}
