import type { Rule } from '../../rules/rule.js';
import { DAY, SECOND } from '../../utils/calendar.js';
import { throwInvalid } from '../../utils/mistake.js';
import { isNumber, isObject, isScalar, isString } from '../../utils/type-checks.js';
import { fastDate } from '../fast-paths.js';
import { REJECTED, type Coercion, type Guard } from '../guard.js';
import { NUMBER } from '../scalars.js';
import { patternOf } from './format.js';
import { instantIn, startOfDayIn, zoneOf } from './time-zone.js';
import {
  hasContradictingHours,
  hasUnknownMonth,
  hasWrongWeekday,
  readParts,
  wallTime,
  writtenOffset,
  type Written,
} from './written.js';

/** How `date()` reads text and numbers. */
export interface DateOptions {
  /** Unicode date tokens, such as `'dd.MM.yyyy HH:mm'`, or `'rfc2822'`, for text that is not ISO 8601. */
  readonly format?: string | undefined;
  /** The IANA zone of text without an offset. The default is UTC. */
  readonly timeZone?: string | undefined;
  /** Reads a number as Unix time. */
  readonly unit?: 'seconds' | 'milliseconds' | undefined;
}

/** The options of `date()`, if any, and then its rules. */
export type DateArguments = [options?: DateOptions | Rule<Date>, ...rules: Rule<Date>[]];

const UNITS = { seconds: SECOND, milliseconds: 1 };

/** In seconds. A later time is nearly always one in milliseconds. */
const YEAR_10000 = 253_402_300_800;

function timeOfText(text: string, { format, timeZone }: DateOptions): number {
  const written = readParts(text, format);
  if (!written || hasWrongWeekday(written)) return NaN;
  const wall = wallTime(written);
  if (written.offset) return wall - writtenOffset(written.offset);
  if (!timeZone || !isNumber(wall)) return wall;
  const isDayAlone = (written.hour ?? written.hour12) === undefined && wall % DAY === 0;
  return isDayAlone ? startOfDayIn(timeZone, wall) : instantIn(timeZone, wall);
}

/** The time of a Date of any realm. */
function timeOfDate(value: unknown): number {
  try {
    return isObject(value) ? Date.prototype.getTime.call(value) : NaN;
  } catch {
    return NaN;
  }
}

/** The time that a value stands for, or `NaN`. */
function timeOf(value: unknown, coerce: Coercion, options: DateOptions): number {
  const { unit } = options;
  const count = unit && NUMBER.read(value, coerce);
  if (unit === 'seconds' && isNumber(count) && count >= YEAR_10000) return NaN;
  // toFixed undoes the binary error in 1.001 * 1000 before Date cuts the fraction.
  if (unit && isNumber(count)) return Number((count * UNITS[unit]).toFixed(2));
  return isString(value) ? timeOfText(value, options) : timeOfDate(value);
}

function whyNoDate(written: Written): string {
  const { half = 'am' } = written;
  if (half !== 'am' && half !== 'pm') return 'neither AM nor PM';
  if (hasUnknownMonth(written)) {
    return 'no such month: write its English name, or three letters of it';
  }
  if (hasContradictingHours(written)) return 'the hour and AM or PM contradict each other';
  return hasWrongWeekday(written) ? 'the weekday is wrong' : 'no such day or time';
}

function hintFor(value: unknown, { format, unit }: DateOptions): string | undefined {
  if (!format && isScalar(value) && isNumber(NUMBER.read(value, {}))) {
    if (!unit) return 'see the unit option';
    return unit === 'seconds' && Number(value) > 0
      ? 'past the year 9999: is it in milliseconds?'
      : 'out of range';
  }
  if (!isString(value)) return undefined;
  const written = readParts(value, format);
  if (written) return whyNoDate(written);
  if (format !== 'rfc2822' && readParts(value, 'rfc2822')) return "use { format: 'rfc2822' }";
  const hasOtherZone =
    format === 'rfc2822' && readParts(value.replace(/\s[a-z]{1,6}$/i, ''), format);
  return hasOtherZone
    ? 'unknown zone: write an offset, such as +0200'
    : (format ?? 'see the format option');
}

/** Bad options are a mistake in the program, whatever the value is. */
function requireValid({ format, timeZone }: DateOptions): void {
  try {
    patternOf(format);
    if (timeZone) zoneOf(timeZone);
  } catch (thrown) {
    // Intl throws a RangeError for an unknown zone, and RegExp a SyntaxError for a repeated token.
    throwInvalid(`date: ${(thrown as Error).message}`);
  }
}

const ISO_SCHEMA = { type: 'string', format: 'date-time' };

function guardFor(options: DateOptions): Guard<Date> {
  return {
    name: 'date',
    schema: ISO_SCHEMA,
    resultSchema: ISO_SCHEMA,
    shape: 'scalar',
    read(value, coerce) {
      const date = new Date(timeOf(value, coerce, options));
      if (!isNumber(date.getTime())) return REJECTED;
      return value instanceof Date ? value : date;
    },
    hint: (value) => hintFor(value, options),
  };
}

export const DATE: Guard<Date> = { ...guardFor({}), fastPath: fastDate };

/** The guard and the rules that the arguments of `date()` ask for. A spec needs `describedDateGuard`. */
export function dateGuard([first, ...rules]: DateArguments): [Guard<Date>, Rule<Date>[]] {
  if (first === undefined) return [DATE, rules];
  if ('test' in first) return [DATE, [first, ...rules]];
  requireValid(first);
  return [guardFor(first), rules];
}

/** The same, with the JSON Schema that its options call for. A method has no use for that. */
export function describedDateGuard(given: DateArguments): [Guard<Date>, Rule<Date>[]] {
  const [guard, rules] = dateGuard(given);
  const { format, unit } = guard === DATE ? {} : (given[0] as DateOptions);
  const text = format ? `a date as ${format}` : 'a date';
  const schema = unit
    ? { type: ['number', 'string'], $comment: `Not expressed: Unix time in ${unit}, or ${text}` }
    : { type: 'string', $comment: `Not expressed: ${text}` };
  return [(unit ?? format) ? { ...guard, schema } : guard, rules];
}
