import type { CoerceOptions } from '../core/options.js';
import { isNumber, isString } from '../utils/type-checks.js';
import type { Coercion } from './guard.js';

/** Matches digits in groups of three, as in `1,200,000`, and captures the separator. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,\s])\d{3}(?:\1\d{3})*(?!\d)/;

/** A comma that is not followed by just one or two digits may as well group thousands. */
const AMBIGUOUS_COMMA = /,(?!\d\d?\b)/;

/** Rewrites `1.200,50` as `1200.50`. Returns `''` if the text is ambiguous. */
function normalize(text: string, { decimal }: CoerceOptions): string {
  if (!decimal) return AMBIGUOUS_COMMA.test(text) ? '' : text.replace(',', '.');
  const ungrouped = text.replace(GROUPED, (digits, sign: string) =>
    sign === decimal ? digits : digits.replaceAll(sign, ''),
  );
  const otherSign = decimal === '.' ? ',' : '.';
  return ungrouped.includes(otherSign) ? '' : ungrouped.replace(',', '.');
}

/** The digits of an integer, or `undefined`. `'1.000'` is one or a thousand, so it is neither. */
export function integerDigits(text: string, coerce: CoerceOptions): string | undefined {
  if (!coerce.decimal && GROUPED.test(text)) return undefined;
  return /^([+-]?\d+)(?:\.0+)?$/.exec(normalize(text, coerce))?.[1];
}

function isBeyondSafe(number: number): boolean {
  return Math.abs(number) > Number.MAX_SAFE_INTEGER;
}

/** Parses a number. Returns `NaN` for invalid text, and for an integer that would be rounded. */
export function parseNumber(text: string, coerce: CoerceOptions): number {
  const normal = normalize(text, coerce);
  // Number would also take hex, white space and Infinity.
  if (!/^[\d.e+-]+$/i.test(normal)) return NaN;
  const number = Number(normal);
  return isBeyondSafe(number) && integerDigits(text, coerce) ? NaN : number;
}

/** Whether the text is ambiguous, as `1,200` is, and the `decimal` option would resolve that. */
function needsDecimalOption(text: string, wantsInteger: boolean): boolean {
  const isUnclear = !isNumber(parseNumber(text, {}));
  return (['.', ','] as const).some(
    (decimal) =>
      (isUnclear && isNumber(parseNumber(text, { decimal }))) ||
      (wantsInteger && integerDigits(text, { decimal })),
  );
}

/** The hint for a value that a numeric guard rejected. */
export function numberHint(
  value: unknown,
  coerce: Coercion,
  wantsInteger: boolean,
): string | undefined {
  if (typeof value === 'bigint') return 'use bigint';
  if (isNumber(value)) return isBeyondSafe(value) ? 'its last digits are lost already' : undefined;
  if (!coerce || !isString(value)) return undefined;
  if (isBeyondSafe(Number(integerDigits(value, coerce)))) return 'use bigint';
  return !coerce.decimal && needsDecimalOption(value, wantsInteger)
    ? 'see the decimal option'
    : undefined;
}
