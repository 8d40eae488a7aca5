import type { Cursor, Shape } from '../cursor.js';
import { asIndex, type Key } from '../path.js';
import { isObject, type Fields } from '../values/kind.js';
import { UNTRIMMED, type Traits } from './source.js';

/** The containers whose keys were all submitted as numbers, with those numbers in order. */
const numbered = new WeakMap<object, readonly number[]>();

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
  if (value == null || (typeof value === 'string' && !value.trim())) return [];
  if (!isHolder(value)) return [value];
  const indexes = numbered.get(value);
  if (!indexes || Array.isArray(value)) return value;
  const rows = indexes.map((index) => (value as Fields)[index]);
  return Object.defineProperty(rows, 'indexes', { value: indexes });
}

function view({ value }: Cursor, shape: Shape, keys?: readonly Key[]): unknown {
  if (shape === 'scalar') return value;
  if (shape === 'array') return asList(value);
  // `qty[0]=2` may as well be keyed by an id.
  if (shape === 'object') {
    return Array.isArray(value) && numbered.has(value)
      ? Object.fromEntries(value.entries())
      : value;
  }
  const [asked] = keys ?? [];
  if (asked === undefined) {
    const indexes = numbered.get(value as object);
    return indexes
      ? new Map(indexes.map((index) => [index, (value as Fields)[index]]))
      : asList(value);
  }
  return typeof asIndex(asked) === 'number' && !isHolder(value) ? asList(value) : value;
}

/** What queries, forms and arguments share: all is text, and a name may be given any number of times. */
export const PARAMETERS: Traits = { coerce: UNTRIMMED, view };
