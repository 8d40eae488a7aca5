import { startOfDay, timeOfDay } from '../../utils/calendar.js';

const DATE_LENGTH = '2031-05-06'.length;
const SECONDS_LENGTH = '2031-05-06T07:08:09Z'.length;
const MILLISECONDS_LENGTH = '2031-05-06T07:08:09.123Z'.length;

const ZERO = 48;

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
