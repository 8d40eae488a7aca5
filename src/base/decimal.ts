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
