// A field costs far more memory than its bytes, so the fields of a body are counted before any is built.

import { MEBIBYTE } from '../limits.js';
import { reject, type SourceOverrides } from '../source.js';
import type { BodyOptions } from './options.js';

export const MAX_BODY_BYTES = 10 * MEBIBYTE;

const MAX_FIELDS = 200_000;

/** The limit on nested keys across all names. `a[b][c]` has two, and each may create an object. */
const MAX_NESTED_KEYS = 1_000_000;

function scaleLimit(baseLimit: number, { maxBytes = MAX_BODY_BYTES }: BodyOptions): number {
  return Math.floor(baseLimit * Math.max(1, maxBytes / MAX_BODY_BYTES));
}

function throwTooMany(
  what: string,
  baseLimit: number,
  options: BodyOptions,
  overrides: SourceOverrides,
): never {
  const reason = `the form has more than ${scaleLimit(baseLimit, options)} ${what}`;
  const advice = `raise the maxBytes option, which allows ${baseLimit} for each 10 MiB`;
  return reject('limit', `${reason}: ${advice}`, options, overrides);
}

/** Throws if there are too many fields. It stops iterating at the limit. */
export function checkFieldLimit(
  fields: Iterator<unknown>,
  options: BodyOptions,
  overrides: SourceOverrides,
): void {
  const limit = scaleLimit(MAX_FIELDS, options);
  for (let count = 1; !fields.next().done; count++) {
    if (count > limit) throwTooMany('fields', MAX_FIELDS, options, overrides);
  }
}

/** Throws if the names, which may still be percent-encoded, nest too many keys. */
export function checkNestingLimit(
  names: Iterable<string>,
  options: BodyOptions,
  overrides: SourceOverrides,
): void {
  const limit = scaleLimit(MAX_NESTED_KEYS, options);
  const step = options.dots ? /[[.]|%5b|%2e/gi : /\[|%5b/gi;
  let count = 0;
  for (const name of names) {
    while (step.test(name)) {
      if (++count > limit) throwTooMany('nested keys', MAX_NESTED_KEYS, options, overrides);
    }
  }
}
