// Parsers for the fast paths, which handle the most common spellings without a regular expression.
// Each returns `undefined` for any other text, valid or not.

import { startOfDay, timeOfDay } from '../utils/calendar.js';

const ZERO = 48;
const DOT = 46;

/** Any integer of up to this many digits is exact as a double. */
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

/** Whether the text starts and ends with visible ASCII, and so is not blank and needs no trimming. */
export function isPlainlyTrimmed(text: string): boolean {
  const { length } = text;
  return (
    length > 0 && isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(length - 1))
  );
}

const DATE_LENGTH = '2031-05-06'.length;
const SECONDS_LENGTH = '2031-05-06T07:08:09Z'.length;
const MILLISECONDS_LENGTH = '2031-05-06T07:08:09.123Z'.length;

/** The number that two digits spell, or `NaN`. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) - ZERO;
  const ones = text.charCodeAt(index + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NaN;
}

function scanDay(text: string): number {
  if (text[4] !== '-' || text[7] !== '-') return NaN;
  return startOfDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
}

function scanTime(text: string): number {
  const { length } = text;
  if (length !== SECONDS_LENGTH && length !== MILLISECONDS_LENGTH) return NaN;
  if (text[10] !== 'T' || text[13] !== ':' || text[16] !== ':' || text[length - 1] !== 'Z') {
    return NaN;
  }
  const time = timeOfDay(pairAt(text, 11), pairAt(text, 14), pairAt(text, 17));
  if (length === SECONDS_LENGTH) return time;
  // Three digits, as two pairs that overlap.
  return text[19] === '.' ? time + pairAt(text, 20) * 10 + (pairAt(text, 21) % 10) : NaN;
}

/** A day, or a UTC time to the second or millisecond, as JSON has them. Else `undefined`. */
export function scanIsoDate(text: string): Date | undefined {
  if (text.length < DATE_LENGTH) return undefined;
  const time = scanDay(text) + (text.length === DATE_LENGTH ? 0 : scanTime(text));
  return Number.isNaN(time) ? undefined : new Date(time);
}
