// Ajv has no option for bigints, and its `type` is no keyword that can be replaced.

import type { Format } from 'ajv';

/** Ajv's code for "is a finite number" and "is an integer". A schema's own text cannot match, since its quotes are escaped. */
const NUMBER_TESTS = [
  /\(typeof (\w+) == "number"\) && \(isFinite\(\1\)\)/g,
  /\(\(typeof (\w+) == "number"\) && \(!\(\1 % 1\) && !isNaN\(\1\)\)\) && \(isFinite\(\1\)\)/g,
];

/** Makes each test for a number in Ajv's code pass a bigint too. */
export function allowBigints(code: string): string {
  return NUMBER_TESTS.reduce(
    (changed, test) => changed.replace(test, '(typeof $1 == "bigint" || $&)'),
    code,
  );
}

function fitsBits(value: number | bigint, bits: number): boolean {
  if (typeof value === 'number' && !Number.isInteger(value)) return false;
  return BigInt.asIntN(bits, BigInt(value)) === BigInt(value);
}

/** These take the place of those of `ajv-formats`, which refuse any bigint. */
export const INTEGER_FORMATS: Readonly<Record<string, Format>> = {
  int32: { type: 'number', validate: (value: number | bigint) => fitsBits(value, 32) },
  // As a number, the largest int64 is rounded up out of the range. So only a bigint is held to it.
  int64: {
    type: 'number',
    validate: (value: number | bigint) => Number.isInteger(value) || fitsBits(value, 64),
  },
};
