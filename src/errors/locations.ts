import { cursorsFromRoot, pathOf } from '../core/access-path.js';
import type { Cursor } from '../core/types.js';
import { childOf } from '../utils/properties.js';
import { hasKeys } from '../utils/type-checks.js';
import type { Frame } from './frame.js';
import type { IssueLocation } from './issue.js';

/** Where a value stands in the text of its source. */
interface Position {
  /** The cursor whose position it has: its own, or that of the reshaped value which it is part of. */
  readonly owner: Cursor;
  /** Whether the text there is that of this very value. */
  readonly isAsWritten: boolean;
}

function valueAsFound({ value, marks }: Cursor): unknown {
  return marks?.reshaped ? marks.reshaped.before : value;
}

/** Whether the steps lead to the same value in what was there before a reshaping. */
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

/** The frame of a value. Its text is in it only if it may be shown, and is what the source holds. */
export function frameOf(cursor: Cursor, mayShowValue: boolean): Frame | undefined {
  const { owner, isAsWritten } = positionOf(cursor);
  return cursor.context.source.frame?.(pathOf(owner), mayShowValue && isAsWritten);
}
