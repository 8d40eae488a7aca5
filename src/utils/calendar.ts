export const SECOND = 1000;
const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/** The leap years from the year 0 up to, but without, this one. */
function leapYearsBefore(year: number): number {
  // `| 0` makes each division one of whole numbers.
  return (((year + 3) / 4) | 0) - (((year + 99) / 100) | 0) + (((year + 399) / 400) | 0);
}

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysBeforeMonth(year: number, month: number): number {
  return (DAYS_BEFORE_MONTH[month - 1] as number) + (month > 2 && isLeapYear(year) ? 1 : 0);
}

/** Days from the start of the year 0 to 1970-01-01. */
const EPOCH_DAY = 719_528;

/**
 * The start of a UTC day in milliseconds since 1970, or `NaN` for a day that does not exist.
 * `Date.UTC` would roll such a day over, and take the years 0 to 99 for 1900 to 1999.
 */
export function startOfDay(year: number, month: number, day: number): number {
  if (!(year >= 0 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const dayOfYear = daysBeforeMonth(year, month) + day - 1;
  if (dayOfYear >= daysBeforeMonth(year, month + 1)) return NaN;
  return (year * 365 + leapYearsBefore(year) + dayOfYear - EPOCH_DAY) * DAY;
}

/** Milliseconds since midnight, or `NaN` for a time that no clock shows. */
export function timeOfDay(hour: number, minute: number, second: number): number {
  const exists = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60;
  return exists ? hour * HOUR + minute * MINUTE + second * SECOND : NaN;
}

/** The milliseconds in the offset that ends a text, such as `+02`, `-0530` or `+00:53:28`; else 0. */
export function offsetOf(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+-])(\d\d):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  const offset = timeOfDay(Number(hours), Number(minutes), Number(seconds));
  return sign === '-' ? -offset : offset;
}
