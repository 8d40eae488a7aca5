import type { Answer, Cursor, Want } from '../core/types.js';
import { answerWith } from '../core/wants.js';
import { rewriteChild } from '../navigation/set.js';
import { asIndex, type Key } from '../utils/path.js';
import { isBlank } from '../utils/text.js';
import { isObject, type Fields } from '../utils/type-checks.js';
import { changeHook, rewriteLoneItem } from './lone-items.js';
import { UNTRIMMED, type SourceOverrides } from './source.js';

/** The containers of one input whose keys were all submitted as numbers, with those numbers in order. */
export type RowNumbers = WeakMap<object, readonly number[]>;

export function areNumbered(
  entries: readonly (readonly [Key, unknown])[],
): entries is readonly (readonly [number, unknown])[] {
  return entries.every(([key]) => typeof key === 'number');
}

/** An array when the numbers run from 0 without a gap, otherwise an object that still reads as a list. */
export function numberRows(
  rows: readonly (readonly [number, unknown])[],
  rowNumbers: RowNumbers,
): object {
  const sorted = [...rows].sort(([a], [b]) => a - b);
  const isDense = sorted.every(([index], position) => index === position);
  const rowsByNumber = isDense ? sorted.map(([, row]) => row) : Object.fromEntries(sorted);
  rowNumbers.set(
    rowsByNumber,
    sorted.map(([index]) => index),
  );
  return rowsByNumber;
}

/** Whether the value holds parameters, as opposed to being one: text, a flag or a File. */
function isContainer(value: unknown): boolean {
  return Array.isArray(value) || (isObject(value) && !(Symbol.toStringTag in value));
}

function asList(value: unknown, rowNumbers: RowNumbers): unknown {
  if (value == null || isBlank(value)) return [];
  if (!isContainer(value)) return [value];
  const indexes = rowNumbers.get(value);
  if (!indexes || Array.isArray(value)) return value;
  return indexes.map((index) => (value as Fields)[index]);
}

/** `qty[0]=2` may as well be keyed by an id. */
function asObject(value: unknown, rowNumbers: RowNumbers): unknown {
  return Array.isArray(value) && rowNumbers.has(value)
    ? Object.fromEntries(value.entries())
    : value;
}

function asEntries(value: unknown, rowNumbers: RowNumbers): unknown {
  const indexes = rowNumbers.get(value as object);
  if (!indexes) return asList(value, rowNumbers);
  return new Map(indexes.map((index) => [index, (value as Fields)[index]]));
}

const NUMERIC_GUARDS = new Set(['number', 'int', 'bigint']);

/** A lone `10,20` that is read as a list of numbers is two of them, or one with a decimal comma. */
function checkAmbiguousComma(value: unknown, wanted: string, cursor: Cursor): string | undefined {
  const isLoneItem = typeof cursor.parent?.value === 'string';
  if (!isLoneItem || !NUMERIC_GUARDS.has(wanted) || typeof value !== 'string') return undefined;
  const { coerce } = cursor.context;
  return coerce && !coerce.decimal && value.includes(',')
    ? 'a comma may separate items or decimals: use split(), or set the decimal option'
    : undefined;
}

function openParameter(cursor: Cursor, want: Want, rowNumbers: RowNumbers): Answer {
  const { need, shape } = want;
  const { value } = cursor;
  if (need === 'child') {
    const key = asIndex(want.key);
    const isItem = typeof key === 'number' && !isContainer(value);
    return answerWith(cursor, isItem ? asList(value, rowNumbers) : value, [key]);
  }
  if (need === 'presence' || !shape || shape === 'scalar') return answerWith(cursor, value);
  if (shape === 'object') return answerWith(cursor, asObject(value, rowNumbers));
  const container = shape === 'array' ? asList(value, rowNumbers) : asEntries(value, rowNumbers);
  return answerWith(cursor, container, rowNumbers.get(value as object));
}

function isSingleValue(value: unknown): boolean {
  return value != null && !isBlank(value) && !isContainer(value);
}

function rewriteParameter(
  cursor: Cursor,
  key: Key,
  write: (child: Cursor) => unknown,
  rowNumbers: RowNumbers,
): unknown {
  const index = asIndex(key);
  if (typeof index === 'number' && isSingleValue(cursor.value)) {
    return rewriteLoneItem(cursor, index, write, isSingleValue);
  }
  const copy = rewriteChild(cursor, key, write);
  if (!rowNumbers.has(cursor.value as object)) return copy;
  const rows = Object.entries(copy).map(([name, row]) => [asIndex(name), row] as const);
  return areNumbered(rows) ? numberRows(rows, rowNumbers) : copy;
}

function adviseOnRepeats(
  value: unknown,
  guardName: string,
  rowNumbers: RowNumbers,
): string | undefined {
  if (!Array.isArray(value) || value.length < 2 || rowNumbers.has(value)) return undefined;
  const given = `given ${value.length === 2 ? 'twice' : `${value.length} times`}`;
  return guardName === 'bool'
    ? `${given}; for a hidden field and its checkbox, use list('bool').includes(true)`
    : given;
}

/** What queries, forms and arguments share: all is text, and a name may be given any number of times. */
export function parameterOverrides(rowNumbers: RowNumbers = new WeakMap()): SourceOverrides {
  return {
    kind: 'parameters',
    coerce: UNTRIMMED,
    open: (cursor, want) => openParameter(cursor, want, rowNumbers),
    change: changeHook((cursor, key, write) => rewriteParameter(cursor, key, write, rowNumbers)),
    checkAmbiguity: checkAmbiguousComma,
    advise: (value, guardName) => adviseOnRepeats(value, guardName, rowNumbers),
  };
}
