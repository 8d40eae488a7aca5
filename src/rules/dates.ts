import { DAY, offsetOf, SECOND, startOfDay, timeOfDay } from '../utils/calendar.js';
import { BuiltInRule, type Rule, type RuleKind } from './rule.js';

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^T(\d\d):(\d\d):(\d\d)(?:\.\d+)?(Z|[+-]\d\d:\d\d)$/i;

function isDate(text: string): boolean {
  const [, year, month, day] = DATE.exec(text) ?? [];
  return !isNaN(startOfDay(Number(year), Number(month), Number(day)));
}

function isDateTime(text: string): boolean {
  const [, hour, minute, second, offset] = TIME.exec(text.slice(10)) ?? [];
  if (!offset || !isDate(text.slice(0, 10))) return false;
  const isLeap = second === '60';
  const time =
    timeOfDay(Number(hour), Number(minute), isLeap ? 59 : Number(second)) - offsetOf(offset);
  // A leap second can only be the last of a UTC day.
  return isLeap ? (time + SECOND) % DAY === 0 : !isNaN(time);
}

const ISO_DATE: RuleKind<string> = {
  name: 'isoDate',
  holds: isDate,
  expected: () => 'a date like 2031-05-06',
  schema: () => ({ format: 'date' }),
};

/** A day that exists, written as RFC 3339 does: `2031-05-06`. */
export function isoDate(message?: string): Rule<string> {
  return new BuiltInRule(ISO_DATE, undefined, undefined, message);
}

const ISO_DATE_TIME: RuleKind<string> = {
  name: 'isoDateTime',
  holds: isDateTime,
  expected: () => 'a date and time like 2031-05-06T07:08:09Z',
  schema: () => ({ format: 'date-time' }),
};

/** An RFC 3339 date and time, with its offset: `2031-05-06T07:08:09Z`. */
export function isoDateTime(message?: string): Rule<string> {
  return new BuiltInRule(ISO_DATE_TIME, undefined, undefined, message);
}
