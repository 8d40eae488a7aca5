import { invalid } from '../options.js';
import { builtIn, type Rule } from './rule.js';

/** A finite number as the decimal that it prints as: its digits, and their power of ten. */
function decimal(value: number | bigint): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent = 0] = String(value).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) {
    return Number(value) % Number(step) === 0;
  }
  const [digits, exponent] = decimal(value);
  const [stepDigits, stepExponent] = decimal(step);
  const scale = 10n ** BigInt(Math.abs(exponent - stepExponent));
  return (
    (exponent > stepExponent ? (digits * scale) % stepDigits : digits % (stepDigits * scale)) === 0n
  );
}

/** A multiple of `step`, as in decimal arithmetic: 0.07 is a multiple of 0.01. */
export function multipleOf(step: number | bigint): Rule<number | bigint> {
  if (!(step > 0 && step < Infinity)) invalid(`multipleOf: ${step}`);
  return builtIn(
    'multipleOf',
    (value) => isMultiple(value, step),
    () => `a multiple of ${step}`,
  );
}
