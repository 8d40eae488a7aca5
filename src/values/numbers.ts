import type { CoerceOptions } from '../options.js';

const GROUPED = /^[+-]?[1-9]\d{0,2}([.,\s])\d{3}(?:\1\d{3})*(?!\d)/;

/** The text with a dot as its decimal sign and no grouping; empty when it reads two ways. */
const normalize = (text: string, { decimal }: CoerceOptions): string => {
  if (!decimal) return /,(?!\d\d?\b)/.test(text) ? '' : text.replace(',', '.');
  const ungrouped = text.replace(GROUPED, (digits, sign: string) =>
    sign === decimal ? digits : digits.replaceAll(sign, ''),
  );
  return ungrouped.includes(decimal === '.' ? ',' : '.') ? '' : ungrouped.replace(',', '.');
};

/** The digits of an integer, or `undefined`. `'1.000'` is one or a thousand, so it is neither. */
export const integerDigits = (text: string, coerce: CoerceOptions): string | undefined =>
  coerce.decimal || !GROUPED.test(text)
    ? /^([+-]?\d+)(?:\.0+)?$/.exec(normalize(text, coerce))?.[1]
    : undefined;

/** The number that the text spells, or `NaN`: also for an integer that would be rounded. */
export const parseNumber = (text: string, coerce: CoerceOptions): number => {
  const normal = normalize(text, coerce);
  // Number would also take hex, white space and Infinity.
  const number = /^[\d.e+-]+$/i.test(normal) ? Number(normal) : NaN;
  return Math.abs(number) >= 2 ** 53 && integerDigits(text, coerce) ? NaN : number;
};

/** What to do about a value that a numeric guard turned down. */
export const numberHint = (value: unknown, coerce: CoerceOptions | false): string | undefined => {
  const text = /string|number|bigint/.test(typeof value) ? String(value) : '';
  if (coerce && /\d[.,\s]\d{3}/.test(text)) return 'see the decimal option';
  return Math.abs(Number(text)) >= 2 ** 53 ? 'use bigint' : undefined;
};

/** A finite number as the decimal that it prints as: its digits, and their power of ten. */
const asDecimal = (value: number | bigint): [digits: bigint, exponent: number] => {
  const [mantissa = '', exponent = 0] = String(value).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
};

/** As in decimal arithmetic, where 0.07 is a multiple of 0.01. */
export const isMultiple = (value: number | bigint, step: number | bigint): boolean => {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) {
    return Number(value) % Number(step) === 0;
  }
  const [digits, exponent] = asDecimal(value);
  const [stepDigits, stepExponent] = asDecimal(step);
  const scale = 10n ** BigInt(Math.abs(exponent - stepExponent));
  return (
    (exponent > stepExponent ? (digits * scale) % stepDigits : digits % (stepDigits * scale)) === 0n
  );
};
