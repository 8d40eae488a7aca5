// The `locate` and `frame` hooks of a text: from a cursor to a place in that text.

import { cursorsFromRoot, pathOf } from '../core/access-path.js';
import type { Cursor, Source } from '../core/types.js';
import type { Frame } from '../errors/frame.js';
import type { Problem } from '../errors/problem.js';
import { isFullPreview, isHidden, previewAt } from '../errors/secrets/redact.js';
import { childOf } from '../utils/properties.js';
import { hasKeys } from '../utils/type-checks.js';
import { codeFrame } from './code-frame.js';
import { locator, type Locator, type PositionFinder } from './positions.js';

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

function mayShowValue({ cursor, expected, value, hasExternalMessage, withheld }: Problem): boolean {
  if (!(expected ?? hasExternalMessage) || withheld || cursor.marks?.isKey) return false;
  // What a guard saw may have been trimmed or converted.
  const found = typeof cursor.value === 'object' && expected ? value : cursor.value;
  return found === null ? !isHidden(cursor, found) : isFullPreview(previewAt(cursor, found), found);
}

/** The hooks compute nothing until the first failure. */
export function positionHooks(
  text: string,
  finder: () => PositionFinder,
  file: string | undefined,
): Pick<Source, 'locate' | 'frame'> {
  let find: PositionFinder | undefined;
  let lines: Locator | undefined;
  const locationAt: Locator = (offset) => (lines ??= locator(text, file))(offset);

  function frameAt(cursor: Cursor, withValue: boolean): Frame | undefined {
    const { owner, isAsWritten } = positionOf(cursor);
    const spans = (find ??= finder()).spansAt(pathOf(owner));
    return (
      spans && codeFrame(text, locationAt, withValue && isAsWritten ? spans : { key: spans.key })
    );
  }
  return {
    locate(cursor, atKey) {
      const { owner } = positionOf(cursor);
      return locationAt((find ??= finder()).offsetOf(pathOf(owner), atKey && owner === cursor));
    },
    frame(problem, typo, hasDefaultMessage) {
      if (problem.code === 'limit') return undefined;
      if (typo) return frameAt(typo, false);
      if (problem.cursor.value === undefined) return undefined;
      // A custom message may leave the value out on purpose, so the excerpt leaves it out too.
      return frameAt(problem.cursor, hasDefaultMessage && mayShowValue(problem));
    },
  };
}
