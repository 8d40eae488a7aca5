// Memory follows the number of values, not of bytes. So each format counts the values of a large text
// before it builds them. A value counts by its weight: about the bytes of heap that it takes to parse
// it, read it and find its position. `bench/capacity.ts` checks the weights against a real heap.

import { put } from '../utils/properties.js';
import { MEBIBYTE } from './limits.js';
import { Malformed } from './source.js';

/** Seven eighths of a heap of 2 GiB. The rest is for the text and the program. */
const DEFAULT_CAPACITY = 1792 * MEBIBYTE;

/** No character weighs enough for a shorter text to come near the capacity. */
export const MIN_LENGTH_TO_WEIGH = MEBIBYTE;

/** How much the values of one text may weigh. */
export interface Capacity {
  readonly weight: number;
  /** The `maxBytes` above which the capacity grows. */
  readonly maxBytes: number;
}

/** A raised `maxBytes` raises the capacity in proportion. A lowered one leaves it as it is. */
export function capacityFor(maxBytes: number, defaultMaxBytes: number): Capacity {
  const larger = Math.max(maxBytes, defaultMaxBytes);
  return { weight: DEFAULT_CAPACITY * (larger / defaultMaxBytes), maxBytes: larger };
}

export function tooManyValues({ maxBytes }: Capacity, offset = 0): Malformed {
  const advice = `set the maxBytes option above ${maxBytes} to allow more`;
  return new Malformed(`the input holds too many values: ${advice}`, offset, 'limit');
}

export function countOf(part: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) count++;
  return count;
}

/** A string with escapes is put together from parts, all of which are alive until its end. */
export function weighEscapes(text: string): number {
  return countOf('\\', text) * 120;
}

const MAX_TRACKED_NAMES = 1000;

/**
 * Makes a test of whether a name is new. Records share a few names, which cost next to nothing, while
 * each key of a large map is a string of its own and an entry in several tables.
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

/** An index so large that V8 keeps the object's numbered keys in a table from then on. */
const SPARSE_INDEX = 2 ** 30;

/** Like `put`. V8 would give `{ 1000: 1 }` a slot for each number below its key, which takes 12 kB. */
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
