// The numbers to try for a shape: the plainest first, then its edges.

import { hasType } from '../../json-schema/forms/keywords.js';
import { isNumber } from '../../utils/type-checks.js';
import type { Hints } from './hints.js';
import type { Shape } from './shapes.js';

/** An unbounded number goes past 32 bits. Only `int64` or a stated bound goes past 2^53. */
const FAR = 2 ** 31;

const INT64 = 2 ** 60;

/** Of a range up to this size, each integer is tried. */
const SMALL_RANGE = 100;

/** Removes the error of binary fractions: 3 * 0.1 gives 0.3. */
function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}

function isWithinBounds(shape: Shape, value: number): boolean {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = shape;
  return !(
    (isNumber(minimum) && value < minimum) ||
    (isNumber(maximum) && value > maximum) ||
    (isNumber(exclusiveMinimum) && value <= exclusiveMinimum) ||
    (isNumber(exclusiveMaximum) && value >= exclusiveMaximum)
  );
}

function integersOfSmallRange(bounds: readonly number[]): number[] {
  const from = Math.ceil(Math.min(...bounds));
  const length = Math.max(...bounds) - from + 1;
  const isSmall = bounds.length > 1 && length <= SMALL_RANGE + 1;
  return isSmall ? Array.from({ length }, (_, index) => from + index) : [];
}

export function numbersFor(shape: Shape, hints: Hints): number[] {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, format, type } = shape;
  const bounds = [minimum, exclusiveMinimum, maximum, exclusiveMaximum].filter(isNumber);
  const wanted = [
    ...[1, 0, 2, -1, 1.5, 0.5],
    ...bounds.flatMap((bound) => [0, 1, -1, 0.5, -0.5, 1e-6, -1e-6].map((step) => bound + step)),
    ...(bounds.length > 1 ? [(Math.min(...bounds) + Math.max(...bounds)) / 2] : []),
    ...[...hints.values.filter(isNumber), ...hints.limits]
      .flatMap((hint) => [hint, hint + 1, hint - 1])
      .filter((hint) => Math.abs(hint) <= Number.MAX_SAFE_INTEGER),
    ...(format === 'int32' ? [FAR - 1, -FAR] : [FAR, -FAR - 1]),
    ...(format === 'int64' ? [INT64, -INT64] : []),
    ...integersOfSmallRange(bounds),
  ];
  const step = isNumber(multipleOf) ? multipleOf : type === 'integer' && 1;
  const numbers = step
    ? wanted.flatMap((one) => [Math.ceil(one / step) * step, Math.floor(one / step) * step])
    : wanted;
  // A Set turns -0 into 0.
  return [...new Set(numbers.map(rounded))].filter(
    (one) => hasType(one, type) && isWithinBounds(shape, one),
  );
}
