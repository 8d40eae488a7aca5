// Keeps a large input from exhausting the heap. Memory use depends on the number of values, not of
// bytes: `[[],[],[]]` costs far more than a string of the same length. So before parsing, each
// format scans the text and adds up its weight.
//
// A value's weight is an estimate of the heap bytes needed to parse it, read it and find its
// position. The capacity is the total weight allowed. `bench/capacity.ts` checks the weights
// against a real heap.

import { put } from '../utils/properties.js';
import { MEBIBYTE } from './limits.js';
import { ParseError } from './source.js';

/** Seven eighths of a heap of 2 GiB. The rest is for the text and the program. */
const DEFAULT_CAPACITY = 1792 * MEBIBYTE;

/** A shorter text cannot come near the capacity, so it is not weighed. */
export const MIN_LENGTH_TO_WEIGH = MEBIBYTE;

/** The maximum total weight of one text. */
export interface Capacity {
  readonly weight: number;
  /** The `maxBytes` above which the capacity grows. */
  readonly maxBytes: number;
}

/** Raising `maxBytes` raises the capacity in proportion. Lowering it has no effect here. */
export function capacityFor(maxBytes: number, defaultMaxBytes: number): Capacity {
  const larger = Math.max(maxBytes, defaultMaxBytes);
  return { weight: DEFAULT_CAPACITY * (larger / defaultMaxBytes), maxBytes: larger };
}

export function tooManyValues({ maxBytes }: Capacity, offset = 0): ParseError {
  const advice = `set the maxBytes option above ${maxBytes} to allow more`;
  return new ParseError(`the input holds too many values: ${advice}`, offset, 'limit');
}

export function countOf(part: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) count++;
  return count;
}

/** A string with escapes is built from one part per escape, and all parts are in memory at once. */
export function weighEscapes(text: string): number {
  return countOf('\\', text) * 120;
}

const MAX_TRACKED_NAMES = 1000;

/**
 * Returns a function that tells whether a key name is new. In a list of records the same few names
 * repeat, and cost almost nothing. In a large map each key is a new string, with an entry in
 * several hash tables.
 */
export function createNameTracker(): (name: string) => boolean {
  const seen = new Set<string>();
  return (name) => {
    if (seen.has(name)) return false;
    if (seen.size === MAX_TRACKED_NAMES) seen.clear();
    seen.add(name);
    return true;
  };
}

/** Setting this index switches an object's integer keys to V8's dictionary mode for good. */
const SPARSE_INDEX = 2 ** 30;

/**
 * Like `put`, but saves memory on small integer keys. V8 would store `{ 1000: 1 }` as an array with
 * a slot for every lower index, which takes 12 kB.
 */
export function putField(target: object, key: string | number, value: unknown): void {
  if (
    typeof key === 'string' &&
    key.length <= 4 &&
    Number(key) >= 10 &&
    !Object.hasOwn(target, SPARSE_INDEX)
  ) {
    put(target, SPARSE_INDEX, undefined);
    Reflect.deleteProperty(target, SPARSE_INDEX);
  }
  put(target, key, value);
}
