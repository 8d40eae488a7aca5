import type { Cursor } from '../cursor.js';
import { invalid } from '../options.js';
import type { Rule } from '../rules/rule.js';
import { offsetTime, wallTime } from './calendar.js';
import { check, type Form } from './check.js';
import { formatPattern, readParts } from './date-format.js';
import { isNumber, isString, NUMBER, type Guard } from './guards.js';
import { isObject, REJECTED } from './kind.js';
import { instantIn, zoneOffset } from './time-zone.js';

/** How `date()` reads text and numbers. */
export interface DateOptions {
  /** Unicode date tokens, such as `'dd.MM.yyyy HH:mm'`, for text that is not ISO 8601. */
  readonly format?: string | undefined;
  /** The IANA zone of text without an offset. The default is UTC. */
  readonly timeZone?: string | undefined;
  /** Reads a number as Unix time. */
  readonly unit?: 'seconds' | 'milliseconds' | undefined;
}

/** The options of `date()`, if any, and then its rules. */
export type DateArguments = [options?: DateOptions | Rule<Date>, ...rules: Rule<Date>[]];

/** The time that a text or a Date of any realm stands for, or `NaN`. */
const timeOf = (value: unknown, { format, timeZone }: DateOptions): number => {
  if (isString(value)) {
    const parts = readParts(value, format);
    const wall = parts ? wallTime(parts) : NaN;
    if (parts?.X) return wall - offsetTime(parts.X as string);
    return timeZone && isNumber(wall) ? instantIn(timeZone, wall) : wall;
  }
  try {
    return isObject(value) ? Date.prototype.getTime.call(value) : NaN;
  } catch {
    return NaN;
  }
};

export const DATE: Guard<Date, [DateOptions?]> = {
  name: 'date',
  shape: 'scalar',
  read(value, coerce, [options = {}]) {
    const { unit } = options;
    const count = unit && NUMBER.read(value, coerce, []);
    // toFixed undoes the binary error in 1.001 * 1000 before Date cuts the fraction.
    const date = new Date(
      unit && isNumber(count)
        ? +(count * { seconds: 1000, milliseconds: 1 }[unit]).toFixed(2)
        : timeOf(value, options),
    );
    if (!isNumber(date.getTime())) return REJECTED;
    return value instanceof Date ? value : date;
  },
  hint(value, _, [{ format } = {}]) {
    if (!format && isNumber(NUMBER.read(value, {}, []))) return 'see the unit option';
    if (!isString(value)) return undefined;
    return readParts(value, format) ? 'no such day or time' : (format ?? 'see the format option');
  },
};

/** Runs the date guard. Bad options are a mistake in the program whatever the value is. */
export const checkDate = (
  cursor: Cursor,
  form: Form,
  [first = {}, ...rules]: DateArguments,
): Date | null => {
  if ('test' in first) return check(cursor, DATE, form, [], undefined, [first, ...rules]);
  try {
    formatPattern(first.format);
    if (first.timeZone) zoneOffset(first.timeZone, 0);
  } catch (thrown) {
    // Intl throws a RangeError for an unknown zone, and RegExp a SyntaxError for a repeated token.
    invalid(`date: ${(thrown as Error).message}`);
  }
  return check(cursor, DATE, form, [first], undefined, rules);
};
