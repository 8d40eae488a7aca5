import { DAY, offsetTime, wallTime } from '../values/calendar.js';
import { builtIn, type Rule } from './rule.js';

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^T(\d\d):(\d\d):(\d\d)(?:\.\d+)?(Z|[+-]\d\d:\d\d)$/i;

function isDate(text: string): boolean {
  const [, y, M, d] = DATE.exec(text) ?? [];
  return y !== undefined && !isNaN(wallTime({ y, M, d }));
}

function isDateTime(text: string): boolean {
  const [, hour, minute, second, offset] = TIME.exec(text.slice(10)) ?? [];
  if (!offset || !isDate(text.slice(0, 10))) return false;
  const isLeap = second === '60';
  const time = wallTime({ H: hour, m: minute, s: isLeap ? '59' : second }) - offsetTime(offset);
  // A leap second can only be the last of a UTC day.
  return isLeap ? (time + 1000) % DAY === 0 : !isNaN(time);
}

/** A day that exists, written as RFC 3339 does: `2031-05-06`. */
export function isoDate(): Rule<string> {
  return builtIn('isoDate', isDate, () => 'a date like 2031-05-06');
}

/** An RFC 3339 date and time, with its offset: `2031-05-06T07:08:09Z`. */
export function isoDateTime(): Rule<string> {
  return builtIn('isoDateTime', isDateTime, () => 'a date and time like 2031-05-06T07:08:09Z');
}
