import { invalid } from '../options.js';
import { isMultiple } from '../values/numbers.js';
import { builtIn, type Rule } from './rule.js';

/** A multiple of `step`, as in decimal arithmetic: 0.07 is a multiple of 0.01. */
export function multipleOf(step: number | bigint): Rule<number | bigint> {
  if (!(step > 0 && step < Infinity)) invalid(`multipleOf: ${step}`);
  return builtIn(
    'multipleOf',
    (value) => isMultiple(value, step),
    () => `a multiple of ${step}`,
  );
}
