/** A finite number as digits and a power of ten: `0.07` gives `[7n, -2]`. */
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

/** Decimal text as signed significant digits and a power of ten: `'-1.50'` gives `['-15', -1]`. */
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

/** Parses decimal text, or returns `NaN` if a digit would be lost. */
export function exactNumber(text: string): number {
  const number = Number(text);
  const digits = significant(text);
  return digits && String(digits) === String(significant(String(number))) ? number : NaN;
}

/** Parses decimal text as a bigint, or returns `undefined` if it is no integer. */
export function exactInteger(text: string): bigint | undefined {
  const [digits, exponent = -1] = significant(text) ?? [];
  return digits && exponent >= 0 ? BigInt(digits) * 10n ** BigInt(exponent) : undefined;
}
