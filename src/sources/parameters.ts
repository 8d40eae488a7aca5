import type { Answer, Cursor, Want } from '../core/types.js';
import { answerWith } from '../core/wants.js';
import { rewriteChild } from '../navigation/set.js';
import { asIndex, type Key } from '../utils/path.js';
import { isBlank } from '../utils/text.js';
import { isObject, type Fields } from '../utils/type-checks.js';
import { changeHook, rewriteLoneItem } from './lone-items.js';
import { COERCE_WITHOUT_TRIM, type SourceOverrides } from './source.js';

/**
 * Maps each container whose keys were all submitted as numbers to those numbers, sorted. For
 * `a[5]=x&a[2]=y`, the value of `a` maps to `[2, 5]`.
 */
const rowNumbers = new WeakMap<object, readonly number[]>();

/** The lists that a scalar read takes the last item of, such as a key that `.npmrc` repeats. */
const lastWins = new WeakSet<readonly unknown[]>();

/** Lets a list also be read as a scalar, which is then its last item. Returns the list. */
export function letLastWin<T extends readonly unknown[]>(list: T): T {
  lastWins.add(list);
  return list;
}

export function areNumbered(
  entries: readonly (readonly [Key, unknown])[],
): entries is readonly (readonly [number, unknown])[] {
  return entries.every(([key]) => typeof key === 'number');
}

/**
 * Returns an array if the indexes are 0, 1, 2… With gaps, returns an object that can still be read
 * as a list. Records either in `rowNumbers`.
 */
export function numberRows(rows: readonly (readonly [number, unknown])[]): object {
  const sorted = [...rows].sort(([a], [b]) => a - b);
  const isDense = sorted.every(([index], position) => index === position);
  const rowsByNumber = isDense ? sorted.map(([, row]) => row) : Object.fromEntries(sorted);
  rowNumbers.set(
    rowsByNumber,
    sorted.map(([index]) => index),
  );
  return rowsByNumber;
}

/** True for nested parameters; false for a single value: text, a flag or a File. */
function isContainer(value: unknown): boolean {
  return Array.isArray(value) || (isObject(value) && !(Symbol.toStringTag in value));
}

function asScalar({ value, context }: Cursor): unknown {
  const takesLast = Array.isArray(value) && lastWins.has(value) && !context.settings.keepsLists;
  return takesLast ? value.at(-1) : value;
}

function asList(value: unknown): unknown {
  if (value == null || isBlank(value)) return [];
  if (!isContainer(value)) return [value];
  const indexes = rowNumbers.get(value);
  if (!indexes || Array.isArray(value)) return value;
  return indexes.map((index) => (value as Fields)[index]);
}

/**
 * In `qty[0]=2`, the 0 may be an id and not an index, so the array can be read as an object too.
 */
function asObject(value: unknown): unknown {
  return Array.isArray(value) && rowNumbers.has(value)
    ? Object.fromEntries(value.entries())
    : value;
}

function asEntries(value: unknown): unknown {
  const indexes = rowNumbers.get(value as object);
  if (!indexes) return asList(value);
  return new Map(indexes.map((index) => [index, (value as Fields)[index]]));
}

const NUMERIC_GUARDS = new Set(['number', 'int', 'bigint']);

/** `?ids=10,20` read as a list of numbers is ambiguous: two items, or one with a decimal comma. */
function checkAmbiguousComma(value: unknown, wanted: string, cursor: Cursor): string | undefined {
  const isLoneItem = typeof cursor.parent?.value === 'string';
  if (!isLoneItem || !NUMERIC_GUARDS.has(wanted) || typeof value !== 'string') return undefined;
  const { coerce } = cursor.context;
  return coerce && !coerce.decimal && value.includes(',')
    ? 'a comma may separate items or decimals: use split(), or set the decimal option'
    : undefined;
}

function openParameter(cursor: Cursor, want: Want): Answer {
  const { need, shape } = want;
  const { value } = cursor;
  if (need === 'child') {
    const key = asIndex(want.key);
    const isItem = typeof key === 'number' && !isContainer(value);
    return answerWith(cursor, isItem ? asList(value) : value, [key]);
  }
  if (shape === 'scalar') return answerWith(cursor, asScalar(cursor));
  if (need === 'presence' || !shape) return answerWith(cursor, value);
  if (shape === 'object') return answerWith(cursor, asObject(value));
  const container = shape === 'array' ? asList(value) : asEntries(value);
  return answerWith(cursor, container, rowNumbers.get(value as object));
}

function isSingleValue(value: unknown): boolean {
  return value != null && !isBlank(value) && !isContainer(value);
}

function rewriteParameter(cursor: Cursor, key: Key, write: (child: Cursor) => unknown): unknown {
  const index = asIndex(key);
  if (typeof index === 'number' && isSingleValue(cursor.value)) {
    return rewriteLoneItem(cursor, index, write, isSingleValue);
  }
  const copy = rewriteChild(cursor, key, write);
  if (!rowNumbers.has(cursor.value as object)) return copy;
  const rows = Object.entries(copy).map(([name, row]) => [asIndex(name), row] as const);
  return areNumbered(rows) ? numberRows(rows) : copy;
}

function adviseOnRepeats(value: unknown, guardName: string): string | undefined {
  if (!Array.isArray(value) || value.length < 2 || rowNumbers.has(value)) return undefined;
  const given = `given ${value.length === 2 ? 'twice' : `${value.length} times`}`;
  return guardName === 'bool'
    ? `${given}; for a hidden field and its checkbox, use list('bool').includes(true)`
    : given;
}

/** Shared by queries, forms, arguments and INI: values are text, and a name may be repeated. */
export const PARAMETERS = {
  kind: 'parameters',
  coerce: COERCE_WITHOUT_TRIM,
  open: openParameter,
  change: /* @__PURE__ */ changeHook(rewriteParameter),
  checkAmbiguity: checkAmbiguousComma,
  hint: adviseOnRepeats,
} satisfies SourceOverrides;
