import { startOfDay, timeOfDay } from './calendar.js';
import { patternOf } from './format.js';

/** The parts of a date as a text has them, in lower case. */
export interface Written {
  readonly year?: string;
  /** Its number, or its English name. */
  readonly month?: string;
  readonly day?: string;
  readonly weekday?: string;
  readonly hour?: string;
  readonly hour12?: string;
  /** `am` or `pm`. */
  readonly half?: string;
  readonly minute?: string;
  readonly second?: string;
  /** The digits after the seconds. */
  readonly fraction?: string;
  readonly offset?: string;
}

const MONTHS = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];

const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];

function monthOf({ month = '1' }: Written): number {
  const index = MONTHS.findIndex((name) => name === month || name.slice(0, 3) === month);
  return index < 0 ? Number(month) : index + 1;
}

function hourOf({ hour = '0', hour12, half }: Written): number {
  if (hour12 === undefined) return Number(hour);
  const shown = Number(hour12);
  // A 12-hour clock needs its half of the day.
  if (shown < 1 || shown > 12 || (half !== 'am' && half !== 'pm')) return NaN;
  return (shown % 12) + (half === 'pm' ? 12 : 0);
}

/**
 * Milliseconds since 1970 as if the parts were UTC, or `NaN` for a day or time that does not exist.
 * What is left out takes its lowest value.
 */
export function wallTime(written: Written): number {
  const { year = '1970', day = '1', minute = '0', second = '0', fraction = '' } = written;
  return (
    startOfDay(Number(year), monthOf(written), Number(day)) +
    timeOfDay(hourOf(written), Number(minute), Number(second)) +
    Number(fraction.slice(0, 3).padEnd(3, '0'))
  );
}

/** The parts of a text, or `undefined` when it does not fit the format or names the wrong weekday. */
export function readParts(text: string, format: string | undefined): Written | undefined {
  const written: Written | undefined = patternOf(format).exec(text.toLowerCase())?.groups;
  if (!written?.weekday) return written;
  return written.weekday === WEEKDAYS[new Date(wallTime(written)).getUTCDay()]
    ? written
    : undefined;
}
