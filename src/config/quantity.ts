import { REJECTED, type Coercion, type Guard } from '../guards/guard.js';
import { isExtractorLike } from '../rules/misuse.js';
import { mistake, throwMistake } from '../specs/mistakes.js';
import { guardSpec } from '../specs/the/read.js';
import type { Reader } from '../specs/types.js';
import { exactInteger } from '../utils/decimal.js';
import { isNumber, isString, type Fields } from '../utils/type-checks.js';

/** Why a value will not do. The hint is fixed text, since the value may be a secret. */
export interface Refusal {
  readonly hint: string | undefined;
}

/** One kind of thing that is written as an amount and a unit. */
export interface Quantity {
  readonly name: string;
  readonly expected: string;
  readonly schema: Fields;
  readonly resultSchema: Fields;
  /** Reads a number that is not negative. */
  fromNumber(amount: number): number | Refusal;
  /** Reads short, trimmed text with no minus sign in front. */
  fromText(text: string): number | Refusal;
}

/** Digits with an optional fraction, as the source of a pattern. */
export const AMOUNT = String.raw`\d+(?:\.\d+)?|\.\d+`;

export const UNCLEAR_SEPARATOR: Refusal = {
  hint: 'a dot before three digits may group thousands: write the number without it',
};
const COMMA: Refusal = { hint: 'write no commas: a fraction takes a dot, and digits no grouping' };
const NEGATIVE: Refusal = { hint: 'it cannot be negative' };
const TOO_LARGE: Refusal = { hint: 'it is too large to count exactly' };
const TOO_LONG: Refusal = { hint: 'the text is too long' };
const NO_HINT: Refusal = { hint: undefined };

/** Far more than anyone writes. Making a bigint of unlimited digits takes more than linear time. */
const LONGEST_TEXT = 256;

/** No number prints with more decimal places, so at this scale every amount is an integer. */
const PLACES = 324;

/** An amount, as written or as a number prints, in fixed point: sums and products are then exact. */
export function toFixedPoint(amount: string | number): bigint {
  const [mantissa = '', exponent = '0'] = String(amount).split(/e/i);
  // The zero in front completes an amount such as `.5`.
  return exactInteger(`0${mantissa}e${Number(exponent) + PLACES}`) ?? 0n;
}

/** The nearest number. No step before this loses a digit. */
export function fromFixedPoint(total: bigint): number | Refusal {
  if (total > toFixedPoint(Number.MAX_SAFE_INTEGER)) return TOO_LARGE;
  return Number(`${total}e-${PLACES}`);
}

export function isWhole(total: bigint): boolean {
  return total % toFixedPoint(1) === 0n;
}

/** The next whole amount, unless it is one. */
export function roundUp(total: bigint): bigint {
  const one = toFixedPoint(1);
  return ((total + one - 1n) / one) * one;
}

function measureText(quantity: Quantity, text: string, coerce: Coercion): number | Refusal {
  if (text.length > LONGEST_TEXT) return TOO_LONG;
  if (/^-[\d.p]/i.test(text)) return NEGATIVE;
  if (/\d,\d/.test(text)) return COMMA;
  const dotsGroupDigits = coerce && coerce.decimal === ',';
  if (dotsGroupDigits && /\d\.\d{3}(?!\d)/.test(text)) return UNCLEAR_SEPARATOR;
  return quantity.fromText(text);
}

function measure(quantity: Quantity, value: unknown, coerce: Coercion): number | Refusal {
  if (isString(value)) return measureText(quantity, value.trim(), coerce);
  // A bigint that this would round is too large in any unit.
  const amount = typeof value === 'bigint' ? Number(value) : value;
  if (!isNumber(amount)) return NO_HINT;
  return amount < 0 ? NEGATIVE : quantity.fromNumber(amount);
}

/** Reads through a guard, so that a source answers for it as it does for `int`. */
export function readerOf(quantity: Quantity): Reader<number> {
  const guard: Guard<number> = {
    name: quantity.name,
    shape: 'scalar',
    expected: () => quantity.expected,
    schema: quantity.schema,
    resultSchema: quantity.resultSchema,
    read(value, coerce) {
      const outcome = measure(quantity, value, coerce);
      return typeof outcome === 'number' ? outcome : REJECTED;
    },
    hint(value, coerce) {
      const outcome = measure(quantity, value, coerce);
      return typeof outcome === 'number' ? undefined : outcome.hint;
    },
  };
  return guardSpec(guard);
}

/**
 * Throws if the function that makes a reader was given an Extractor. That happens when it stands
 * in a spec without its call, as in `{ timeout: duration }`, and is taken for the reader.
 */
export function refuseUncalled(argument: unknown, name: string): void {
  if (!isExtractorLike(argument)) return;
  throwMistake(mistake('spec', `call it, as in ${name}()`), argument.getPath());
}
