// Scans of the plainest spellings, which spare the regular expressions. Each gives `undefined` for
// any other text, valid or not.

const ZERO = 48;
const DOT = 46;

/** Any number of so many digits is exact as a double. */
const MAX_DIGITS = 15;

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13];

/** `'42'` */
export function scanInt(text: string): number | undefined {
  const { length } = text;
  if (length === 0 || length > MAX_DIGITS) return undefined;
  let number = 0;
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    number = number * 10 + digit;
  }
  return number;
}

/** `'42'` or `'42.25'`. Dividing two exact numbers rounds just as parsing the text does. */
export function scanDecimal(text: string): number | undefined {
  const { length } = text;
  if (length === 0 || length > MAX_DIGITS) return undefined;
  let digits = 0;
  let places = 0;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + code - ZERO;
    else if (code === DOT && places === 0 && at > 0 && at < length - 1) places = length - 1 - at;
    else return undefined;
  }
  return digits / (POWERS_OF_TEN[places] as number);
}

function isVisibleAscii(code: number): boolean {
  return code > 32 && code < 127;
}

/** Whether text is plainly neither blank nor in need of trimming. */
export function isPlainlyTrimmed(text: string): boolean {
  const { length } = text;
  return (
    length > 0 && isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(length - 1))
  );
}
