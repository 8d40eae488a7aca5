// Every read gets its value through `open`, which asks the source, applies coercion and checks the
// shape. It alone decides whether a value is absent, null or present.

import { withMarks, withSettings } from '../core/cursor.js';
import type { CoerceOptions } from '../core/options.js';
import type { Answer, Cursor, Shape, State, Want } from '../core/types.js';
import { askSource, guardNameIn, PRESENCE } from '../core/wants.js';
import { mismatch, wrongShape, type Problem } from '../errors/problem.js';
import { isSecret } from '../errors/secrets/detect.js';
import { asIndex } from '../utils/path.js';
import { isBlank } from '../utils/text.js';
import { hasKeys } from '../utils/type-checks.js';

export interface Opened extends Answer {
  readonly state: State;
  /** Whether coercion is on and the value is blank text, whether or not that counts as `null`. */
  readonly isBlank: boolean;
  /** Set if the read cannot go on: the value is not the wanted container, or is ambiguous. */
  readonly problem: Problem | undefined;
}

function scalarFallbackOf({ value, marks, context }: Cursor): Cursor | undefined {
  return context.settings.keepsLists && Array.isArray(value) ? undefined : marks?.scalarFallback;
}

/** Switches to the fallback in `Marks.scalarFallback`, keeping the value's secrecy and custom message. */
function takeScalarFallback(cursor: Cursor, fallback: Cursor): Cursor {
  const { message } = cursor.marks ?? {};
  const secret = isSecret(cursor) || isSecret(fallback);
  return withSettings(message ? withMarks(fallback, { message }) : fallback, { secret });
}

/** The value after `prepare`, with text trimmed, and `null` for blank text. */
export function coerceForGuard(given: unknown, guardName: string, coerce: CoerceOptions): unknown {
  const value = coerce.prepare ? coerce.prepare(given, guardName) : given;
  if (typeof value !== 'string') return value;
  const trimmed = value.trim();
  // Only `string` has a use for white space.
  if (guardName !== 'string') return trimmed === '' ? null : trimmed;
  if (trimmed === '' && coerce.blankAsNull !== false) return null;
  return coerce.trim === false ? value : trimmed;
}

function wantsContainer(want: Want): boolean {
  return want.shape !== undefined && want.shape !== 'scalar' && guardNameIn(want) === undefined;
}

function coerceValue({ cursor, value }: Answer, want: Want): unknown {
  const { coerce } = cursor.context;
  if (!coerce) return value;
  const guardName = guardNameIn(want);
  if (guardName !== undefined) return coerceForGuard(value, guardName, coerce);
  return wantsContainer(want) && isBlank(value) ? null : value;
}

function stateOf(answer: Answer, value: unknown, want: Want): State {
  const { value: given, context } = answer.cursor;
  // A source may answer `[]` for a missing value, which still counts as absent.
  const isSynthesized = given === undefined && value === answer.value;
  const tested = isSynthesized || wantsContainer(want) ? given : value;
  if (tested === undefined) return 'absent';
  const blankIsNull = context.coerce !== false && context.coerce.blankAsNull !== false;
  return tested === null || (blankIsNull && isBlank(tested)) ? 'null' : 'present';
}

function ambiguityProblem(cursor: Cursor, value: unknown, want: Want): Problem | undefined {
  const wanted = guardNameIn(want) ?? want.shape;
  if (!wanted || (want.need === 'child' && value != null)) return undefined;
  const hint = cursor.context.source.checkAmbiguity?.(value, wanted, cursor);
  return hint ? { ...mismatch(cursor, wanted, cursor.value), hint } : undefined;
}

function hasWantedShape(value: unknown, want: Want): boolean {
  const { need, shape } = want;
  if (need === 'child') {
    if (Array.isArray(value)) return typeof asIndex(want.key) === 'number';
    return value == null || hasKeys(value);
  }
  if (need !== 'children' && need !== 'fields') return true;
  return Array.isArray(value) ? shape !== 'object' : shape !== 'array' && hasKeys(value);
}

/**
 * Guards notify the watcher themselves, once they have a result. So does a lazy source, for a
 * schema.
 */
function notifyWatcher(cursor: Cursor, answer: Answer, { need }: Want): void {
  const { settings, source } = cursor.context;
  if (need === 'children') settings.watcher?.note({ kind: 'listed', cursor, answer });
  else if (need === 'whole' || need === 'unchecked' || (need === 'schema' && !source.isLazy)) {
    settings.watcher?.note({ kind: 'used', cursor, answer: answer.cursor, result: answer.value });
  }
}

export function open(asked: Cursor, want: Want): Opened {
  const fallback = want.need === 'value' && want.shape === 'scalar' && scalarFallbackOf(asked);
  const answer = askSource(fallback ? takeScalarFallback(asked, fallback) : asked, want);
  notifyWatcher(asked, answer, want);
  const { cursor, keys, parts, trial } = answer;
  const value = coerceValue(answer, want);
  const ambiguity = ambiguityProblem(cursor, value, want);
  const fits = hasWantedShape(value, want);
  return {
    cursor,
    value,
    keys,
    parts,
    trial,
    // Something was given, even if it cannot be read.
    state: ambiguity ? 'present' : stateOf(answer, value, want),
    isBlank: cursor.context.coerce !== false && isBlank(answer.value),
    problem: ambiguity ?? (fits ? undefined : wrongShape(cursor, want.shape as Shape, value)),
  };
}

export function isNullish(cursor: Cursor, want = PRESENCE): boolean {
  return open(cursor, want).state !== 'present';
}

export function isAbsent(cursor: Cursor): boolean {
  return open(cursor, PRESENCE).state === 'absent';
}
