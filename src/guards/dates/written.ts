import { HOUR, offsetOf, startOfDay, timeOfDay } from '../../utils/calendar.js';
import { patternOf } from './format.js';

/** The parts of a date as they were written, in lower case. */
export interface Written {
  readonly year?: string;
  /** Two digits, which RFC 2822 puts between 1950 and 2049. */
  readonly shortYear?: string;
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

const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];

/** The hours from UTC of the zones that RFC 2822 names. */
const ZONES = new Map(
  Object.entries({ edt: -4, est: -5, cdt: -5, cst: -6, mdt: -6, mst: -7, pdt: -7, pst: -8 }),
);

function yearOf({ year = '1970', shortYear }: Written): number {
  if (shortYear === undefined) return Number(year);
  return Number(shortYear) + (Number(shortYear) < 50 ? 2000 : 1900);
}

function monthOf({ month = '1' }: Written): number {
  const index = MONTHS.findIndex((name) => name === month || name.slice(0, 3) === month);
  return index < 0 ? Number(month) : index + 1;
}

function hourOf({ hour, hour12, half }: Written): number {
  if (hour12 === undefined && half === undefined) return Number(hour ?? 0);
  // A 12-hour clock needs AM or PM.
  if (half !== 'am' && half !== 'pm') return NaN;
  const shown = Number(hour12 ?? (Number(hour ?? 0) % 12 || 12));
  const meant = shown >= 1 && shown <= 12 ? (shown % 12) + (half === 'pm' ? 12 : 0) : NaN;
  // If the format also has a 24-hour field, the two must agree.
  return hour === undefined || Number(hour) === meant ? meant : NaN;
}

/** Whether a 24-hour field contradicts AM or PM, as in `13:00 AM`. */
export function hasContradictingHours(written: Written): boolean {
  return written.hour !== undefined && written.half !== undefined && Number.isNaN(hourOf(written));
}

export function hasUnknownMonth(written: Written): boolean {
  return Number.isNaN(monthOf(written));
}

/** Milliseconds ahead of UTC. */
export function writtenOffset(offset: string): number {
  const hours = ZONES.get(offset);
  return hours === undefined ? offsetOf(offset) : hours * HOUR;
}

/**
 * Milliseconds since 1970 as if the parts were UTC, or `NaN` for a day or time that does not exist.
 * What is left out takes its lowest value.
 */
export function wallTime(written: Written): number {
  const { day = '1', minute = '0', second = '0', fraction = '' } = written;
  return (
    startOfDay(yearOf(written), monthOf(written), Number(day)) +
    timeOfDay(hourOf(written), Number(minute), Number(second)) +
    Number(fraction.slice(0, 3).padEnd(3, '0'))
  );
}

export function hasWrongWeekday(written: Written): boolean {
  const { weekday } = written;
  if (weekday === undefined) return false;
  const right = WEEKDAYS[new Date(wallTime(written)).getUTCDay()];
  return right !== undefined && weekday !== right && weekday !== right.slice(0, 3);
}

/** The parts of a text, or `undefined` when it does not fit the format. */
export function readParts(text: string, format: string | undefined): Written | undefined {
  return patternOf(format).exec(text.toLowerCase())?.groups;
}
