import { invalid } from '../options.js';
import { builtIn, type Rule } from './rule.js';

type Sized = string | readonly unknown[];
type Limit = number | bigint | Date;
type Measurable = Limit | Sized;

function isSized(value: Measurable): value is Sized {
  return typeof value === 'string' || Array.isArray(value);
}

function codePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

function measure(value: Measurable): number | bigint {
  if (isSized(value)) return typeof value === 'string' ? codePoints(value) : value.length;
  return typeof value === 'object' ? value.getTime() : value;
}

/** A limit as a number. One that nothing can be compared with is a mistake in the program. */
function bound(name: string, limit: Limit): number | bigint {
  const number = typeof limit === 'object' ? limit.getTime() : limit;
  return typeof number === 'bigint' || number <= Infinity
    ? number
    : invalid(`${name}: ${String(limit)}`);
}

function show(limit: Limit, value?: Measurable): string {
  if (typeof limit === 'object') return limit.toISOString();
  if (value === undefined || !isSized(value)) return String(limit);
  return `${limit} ${typeof value === 'string' ? 'character' : 'item'}${limit === 1 ? '' : 's'}`;
}

/** At least `limit`: a number or bigint by value, a string by code points, an array by length. */
export function min(limit: number | bigint): Rule<number | bigint | Sized>;
/** Not before `limit`. */
export function min(limit: Date): Rule<Date>;
export function min(limit: Limit): Rule<Measurable> {
  const low = bound('min', limit);
  return builtIn(
    'min',
    (value) => measure(value) >= low,
    (value) =>
      typeof limit === 'object' ? `${show(limit)} or later` : `at least ${show(limit, value)}`,
  );
}

/** At most `limit`: a number or bigint by value, a string by code points, an array by length. */
export function max(limit: number | bigint): Rule<number | bigint | Sized>;
/** Not after `limit`. */
export function max(limit: Date): Rule<Date>;
export function max(limit: Limit): Rule<Measurable> {
  const high = bound('max', limit);
  return builtIn(
    'max',
    (value) => measure(value) <= high,
    (value) =>
      typeof limit === 'object' ? `${show(limit)} or earlier` : `at most ${show(limit, value)}`,
  );
}

/** From `from` to `to`, both included, measured as `min` and `max` do. */
export function between(from: number | bigint, to: number | bigint): Rule<number | bigint | Sized>;
/** Not before `from` and not after `to`. */
export function between(from: Date, to: Date): Rule<Date>;
export function between(from: Limit, to: Limit): Rule<Measurable> {
  const low = bound('between', from);
  const high = bound('between', to);
  if (low > high) invalid(`between: ${show(from)} is above ${show(to)}`);
  return builtIn(
    'between',
    (value) => {
      const amount = measure(value);
      return amount >= low && amount <= high;
    },
    (value) => `between ${show(from)} and ${show(to, value)}`,
  );
}

/** A string of exactly so many code points, or an array of exactly so many items. */
export function size(length: number): Rule<Sized> {
  if (!Number.isInteger(length) || length < 0) invalid(`size: ${length}`);
  return builtIn(
    'size',
    (value) => measure(value) === length,
    (value) => `exactly ${show(length, value)}`,
  );
}

/** A string or array that is not empty. */
export function nonEmpty(): Rule<Sized> {
  return builtIn(
    'nonEmpty',
    (value) => value.length > 0,
    (value) => `at least ${show(1, value)}`,
  );
}
