import { isObject, type Fields } from '../base/kind.js';
import { asIndex, type Key } from '../base/path.js';
import { isBlank } from '../base/text.js';
import type { Cursor } from '../cursor.js';
import type { Source, Views } from '../hooks.js';
import { UNTRIMMED } from './source.js';

/** The containers whose keys were all submitted as numbers, with those numbers in order. */
const numbered = new WeakMap<object, readonly number[]>();

export function areNumbered(
  entries: readonly (readonly [Key, unknown])[],
): entries is readonly (readonly [number, unknown])[] {
  return entries.every(([key]) => typeof key === 'number');
}

/** An array when the numbers run from 0 without a gap, otherwise an object that still reads as a list. */
export function numberedRows(rows: readonly (readonly [number, unknown])[]): object {
  const sorted = [...rows].sort(([a], [b]) => a - b);
  const isDense = sorted.every(([index], position) => index === position);
  const holder = isDense ? sorted.map(([, row]) => row) : Object.fromEntries(sorted);
  numbered.set(
    holder,
    sorted.map(([index]) => index),
  );
  return holder;
}

/** Whether the value holds parameters, as opposed to being one: text, a flag or a File. */
function isHolder(value: unknown): boolean {
  return Array.isArray(value) || (isObject(value) && !(Symbol.toStringTag in value));
}

function asList(value: unknown): unknown {
  if (value == null || isBlank(value)) return [];
  if (!isHolder(value)) return [value];
  const indexes = numbered.get(value);
  if (!indexes || Array.isArray(value)) return value;
  return indexes.map((index) => (value as Fields)[index]);
}

/** `qty[0]=2` may as well be keyed by an id. */
function asObject(value: unknown): unknown {
  return Array.isArray(value) && numbered.has(value) ? Object.fromEntries(value.entries()) : value;
}

function asEntries(value: unknown): unknown {
  const indexes = numbered.get(value as object);
  if (!indexes) return asList(value);
  return new Map(indexes.map((index) => [index, (value as Fields)[index]]));
}

const NUMERIC_GUARDS = new Set(['number', 'int', 'bigint']);

/** A lone `10,20` that is read as a list of numbers is two of them, or one with a decimal comma. */
function doubtComma(value: unknown, wanted: string, cursor: Cursor): string | undefined {
  const isLoneItem = typeof cursor.parent?.value === 'string';
  if (!isLoneItem || !NUMERIC_GUARDS.has(wanted) || typeof value !== 'string') return undefined;
  const { coerce } = cursor.context;
  return coerce && !coerce.decimal && value.includes(',')
    ? 'a comma may separate items or decimals: use split(), or set the decimal option'
    : undefined;
}

const VIEWS = {
  inShape({ value }, shape) {
    if (shape === 'scalar') return value;
    if (shape === 'array') return asList(value);
    return shape === 'object' ? asObject(value) : asEntries(value);
  },
  holderOf({ value }, key) {
    return typeof asIndex(key) === 'number' && !isHolder(value) ? asList(value) : value;
  },
  indexesOf: ({ value }) => numbered.get(value as object),
  doubt: doubtComma,
  likeOriginal(copy, original) {
    if (!numbered.has(original)) return copy;
    const rows = Object.entries(copy).map(([key, row]) => [asIndex(key), row] as const);
    return areNumbered(rows) ? numberedRows(rows) : copy;
  },
} satisfies Views;

function adviseOnRepeats(value: unknown, guardName: string): string | undefined {
  if (!Array.isArray(value) || value.length < 2 || numbered.has(value)) return undefined;
  const given = `given ${value.length === 2 ? 'twice' : `${value.length} times`}`;
  return guardName === 'bool'
    ? `${given}; for a hidden field and its checkbox, use list('bool').includes(true)`
    : given;
}

/** What queries, forms and arguments share: all is text, and a name may be given any number of times. */
export const PARAMETERS = {
  kind: 'parameters',
  coerce: UNTRIMMED,
  views: VIEWS,
  advise: adviseOnRepeats,
} satisfies Partial<Source>;
