/** A finite number as the decimal that it prints as: its digits, and their power of ten. */
function asDecimal(value: number | bigint): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent = 0] = String(value).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** As in decimal arithmetic, where 0.07 is a multiple of 0.01. */
export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) {
    return Number(value) % Number(step) === 0;
  }
  const [digits, exponent] = asDecimal(value);
  const [stepDigits, stepExponent] = asDecimal(step);
  const scale = 10n ** BigInt(Math.abs(exponent - stepExponent));
  const rest =
    exponent > stepExponent ? (digits * scale) % stepDigits : digits % (stepDigits * scale);
  return rest === 0n;
}

/** Decimal text as its sign and significant digits, and their power of ten. */
function significant(text: string): [digits: string, exponent: number] | undefined {
  const [, sign = '', whole, fraction = '', exponent = 0] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  if (end === 0) return ['0', 0];
  return [sign + digits.slice(0, end), Number(exponent) - fraction.length + digits.length - end];
}

/** The number that prints with the same digits as some decimal text, or `NaN` if one would be lost. */
export function exactNumber(text: string): number {
  const number = Number(text);
  const digits = significant(text);
  return digits && String(digits) === String(significant(String(number))) ? number : NaN;
}

/** The integer that decimal text spells, if it spells one. */
export function exactInteger(text: string): bigint | undefined {
  const [digits, exponent = -1] = significant(text) ?? [];
  return digits && exponent >= 0 ? BigInt(digits) * 10n ** BigInt(exponent) : undefined;
}
