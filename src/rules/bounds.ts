import type { Withheld } from '../errors/problem.js';
import { throwInvalid } from '../utils/mistake.js';
import { isNumber, type Fields } from '../utils/type-checks.js';
import { throwBadArgument } from './misuse.js';
import { BuiltInRule, type Rule, type RuleKind } from './rule.js';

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
  if (typeof value === 'string') return codePoints(value);
  if (typeof value !== 'object') return value;
  return isSized(value) ? value.length : value.getTime();
}

function isAtLeast(value: Measurable, limit: Limit): boolean {
  if (typeof value === 'number') return value >= (limit as number);
  // A code point is one or two UTF-16 units, so `length` usually decides without counting.
  if (typeof value === 'string' && value.length / 2 >= (limit as number)) return true;
  return measure(value) >= measure(limit);
}

function isAtMost(value: Measurable, limit: Limit): boolean {
  if (typeof value === 'number') return value <= (limit as number);
  if (typeof value === 'string' && value.length <= (limit as number)) return true;
  return measure(value) <= measure(limit);
}

/** Throws for a limit such as `NaN` or an invalid date. A date is copied, since it is mutable. */
function checkedLimit(name: string, given: Limit): Limit {
  if (!((given as number) <= Infinity)) throwBadArgument(name, given, 'number');
  return typeof given === 'object' ? new Date(given.getTime()) : given;
}

function show(limit: Limit, value?: Measurable): string {
  if (typeof limit === 'object') return limit.toISOString();
  if (value === undefined || !isSized(value)) return String(limit);
  const unit = typeof value === 'string' ? 'character' : 'item';
  return `${limit} ${unit}${limit === 1 ? '' : 's'}`;
}

/** `7 characters` or `0 items`, which a message says in the place of the value. */
export function withholdSize(value: Measurable): Withheld {
  return { size: show(measure(value), value) };
}

/** `minLength`, `minItems` or `minimum`, and the same for the maximum. JSON Schema cannot bound a date. */
function boundsSchema(type: unknown, low: Limit, high: Limit): Fields | undefined {
  if (typeof low === 'object' || typeof high === 'object') return undefined;
  const [from, to] = [Number(low), Number(high)];
  const hasSize = type === 'string' || type === 'array';
  if (from === Infinity || to === -Infinity || (hasSize && to < 0)) return { not: {} };
  const unit = type === 'string' ? 'Length' : 'Items';
  const bounds = hasSize
    ? { [`min${unit}`]: from > 0 ? Math.ceil(from) : NaN, [`max${unit}`]: Math.floor(to) }
    : { minimum: from, maximum: to };
  return Object.fromEntries(Object.entries(bounds).filter(([, bound]) => isNumber(bound)));
}

const MIN: RuleKind<Measurable, Limit> = {
  name: 'min',
  args: (limit) => ({ min: limit }),
  withhold: withholdSize,
  holds: isAtLeast,
  expected: (value, limit) =>
    typeof limit === 'object' ? `${show(limit)} or later` : `at least ${show(limit, value)}`,
  schema: (limit, _, type) => boundsSchema(type, limit, Infinity),
};

/** At least `limit`: a number or bigint by value, a string by code points, an array by length. */
export function min(
  limit: number | bigint,
  message: string | undefined,
): Rule<number | bigint | Sized>;
export function min(limit: number | bigint): Rule<number | bigint | Sized>;
/** Not before `limit`. */
export function min(limit: Date, message: string | undefined): Rule<Date>;
export function min(limit: Date): Rule<Date>;
export function min(limit: Limit, message?: string): Rule<Measurable> {
  return new BuiltInRule(MIN, checkedLimit('min', limit), undefined, message);
}

const MAX: RuleKind<Measurable, Limit> = {
  name: 'max',
  args: (limit) => ({ max: limit }),
  withhold: withholdSize,
  holds: isAtMost,
  expected: (value, limit) =>
    typeof limit === 'object' ? `${show(limit)} or earlier` : `at most ${show(limit, value)}`,
  schema: (limit, _, type) => boundsSchema(type, -Infinity, limit),
};

/** At most `limit`: a number or bigint by value, a string by code points, an array by length. */
export function max(
  limit: number | bigint,
  message: string | undefined,
): Rule<number | bigint | Sized>;
export function max(limit: number | bigint): Rule<number | bigint | Sized>;
/** Not after `limit`. */
export function max(limit: Date, message: string | undefined): Rule<Date>;
export function max(limit: Date): Rule<Date>;
export function max(limit: Limit, message?: string): Rule<Measurable> {
  return new BuiltInRule(MAX, checkedLimit('max', limit), undefined, message);
}

const BETWEEN: RuleKind<Measurable, Limit, Limit> = {
  name: 'between',
  args: (from, to) => ({ min: from, max: to }),
  withhold: withholdSize,
  holds: (value, from, to) => isAtLeast(value, from) && isAtMost(value, to),
  expected: (value, from, to) => `between ${show(from)} and ${show(to, value)}`,
  schema: (from, to, type) => boundsSchema(type, from, to),
};

/** From `from` to `to`, both included, measured as `min` and `max` do. */
export function between(
  from: number | bigint,
  to: number | bigint,
  message?: string,
): Rule<number | bigint | Sized>;
/** Not before `from` and not after `to`. */
export function between(from: Date, to: Date, message?: string): Rule<Date>;
export function between(from: Limit, to: Limit, message?: string): Rule<Measurable> {
  const low = checkedLimit('between', from);
  const high = checkedLimit('between', to);
  if (low > high) throwInvalid(`between: ${show(from)} is above ${show(to)}`);
  return new BuiltInRule(BETWEEN, low, high, message);
}

const POSITIVE: RuleKind<number | bigint> = {
  name: 'positive',
  guard: 'number',
  holds: (value) => value > 0,
  expected: () => 'more than 0',
  schema: () => ({ exclusiveMinimum: 0 }),
};

/** A number or bigint above zero. */
export function positive(message?: string): Rule<number | bigint> {
  return new BuiltInRule(POSITIVE, undefined, undefined, message);
}

const SIZE: RuleKind<Sized, number> = {
  name: 'size',
  args: (length) => ({ size: length }),
  withhold: withholdSize,
  holds: (value, length) => measure(value) === length,
  expected: (value, length) => `exactly ${show(length, value)}`,
  schema: (length, _, type) => boundsSchema(type, length, length),
};

/** A string of exactly so many code points, or an array of exactly so many items. */
export function size(length: number, message: string | undefined): Rule<Sized>;
export function size(length: number): Rule<Sized>;
export function size(length: number, message?: string): Rule<Sized> {
  if (!Number.isInteger(length) || length < 0) throwBadArgument('size', length, 'string');
  return new BuiltInRule(SIZE, length, undefined, message);
}

const NON_EMPTY: RuleKind<Sized> = {
  name: 'nonEmpty',
  args: () => ({ min: 1 }),
  withhold: withholdSize,
  holds: (value) => value.length > 0,
  expected: (value) => `at least ${show(1, value)}`,
  schema: (_first, _second, type) => boundsSchema(type, 1, Infinity),
};

/** A string or array that is not empty. */
export function nonEmpty(message?: string): Rule<Sized> {
  return new BuiltInRule(NON_EMPTY, undefined, undefined, message);
}
