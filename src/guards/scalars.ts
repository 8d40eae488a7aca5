import { exactInteger, exactNumber } from '../utils/decimal.js';
import {
  classMember,
  isBool,
  isInt,
  isNumber,
  isObject,
  isScalar,
  isString,
} from '../utils/type-checks.js';
import { fastBool, fastInt, fastNumber, fastString } from './fast-paths.js';
import { REJECTED, type Guard } from './guard.js';
import { integerDigits, numberHint, parseNumber } from './numbers.js';

const TRUE_WORD = /^(?:true|yes|on|1)$/i;
const FALSE_WORD = /^(?:false|no|off|0)$/i;

/** Whether an object's class defines `toString`, and it is no binary data, date or boxed number. */
function hasCustomToString(value: unknown): value is { toString(): unknown } {
  if (!isObject(value) || !classMember(value, 'toString')) return false;
  if (ArrayBuffer.isView(value)) return false;
  const inner = typeof value.valueOf();
  return inner !== 'number' && inner !== 'boolean' && inner !== 'bigint';
}

/**
 * The digits of a bigint, or of a database driver's `Decimal` or `Long`. The `decimal` option does
 * not apply to them.
 */
function digitsOf(value: unknown): string {
  const text = typeof value === 'bigint' || hasCustomToString(value) ? value.toString() : '';
  return isString(text) ? text : '';
}

/** As with text, an integer beyond 2^53 is refused, since it cannot be told from its neighbours. */
function numberOfDigits(value: unknown): number {
  const number = exactNumber(digitsOf(value));
  return Number.isInteger(number) && !isInt(number) ? NaN : number;
}

export const BOOL: Guard<boolean> = {
  name: 'bool',
  schema: { type: 'boolean' },
  shape: 'scalar',
  fastPath: fastBool,
  read(value, coerce) {
    if (isBool(value)) return value;
    if (!coerce || !isScalar(value)) return REJECTED;
    if (TRUE_WORD.test(String(value))) return true;
    return FALSE_WORD.test(String(value)) ? false : REJECTED;
  },
};

export const INT: Guard<number> = {
  name: 'int',
  schema: { type: 'integer' },
  shape: 'scalar',
  fastPath: fastInt,
  read(value, coerce) {
    if (isInt(value)) return value;
    if (!coerce) return REJECTED;
    const int = isString(value) ? Number(integerDigits(value, coerce)) : numberOfDigits(value);
    // Adding zero turns '-0' into 0.
    return isInt(int) ? int + 0 : REJECTED;
  },
  hint: (value, coerce) => numberHint(value, coerce, true),
};

export const NUMBER: Guard<number> = {
  name: 'number',
  schema: { type: 'number' },
  shape: 'scalar',
  fastPath: fastNumber,
  read(value, coerce) {
    if (isNumber(value)) return value;
    if (!coerce) return REJECTED;
    const number = isString(value) ? parseNumber(value, coerce) : numberOfDigits(value);
    return isNumber(number) ? number : REJECTED;
  },
  hint: (value, coerce) => numberHint(value, coerce, false),
};

export const BIGINT: Guard<bigint> = {
  name: 'bigint',
  schema: { type: 'integer' },
  shape: 'scalar',
  read(value, coerce) {
    if (typeof value === 'bigint' || isInt(value)) return BigInt(value);
    if (!coerce) return REJECTED;
    if (!isString(value)) return exactInteger(digitsOf(value)) ?? REJECTED;
    const digits = integerDigits(value, coerce);
    return digits ? BigInt(digits) : REJECTED;
  },
  hint: (value, coerce) => numberHint(value, coerce, true),
};

export const STRING: Guard<string> = {
  name: 'string',
  schema: { type: 'string' },
  shape: 'scalar',
  fastPath: fastString,
  read(value, coerce) {
    const text = coerce && hasCustomToString(value) ? value.toString() : value;
    return isString(text) ? text : REJECTED;
  },
};
