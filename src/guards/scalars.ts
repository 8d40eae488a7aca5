import { classMember, isBool, isInt, isNumber, isObject, isString } from '../base/kind.js';
import { REJECTED, type Guard } from './guard.js';
import { integerDigits, numberHint, parseNumber } from './numbers.js';

const TRUE_WORD = /^(?:true|yes|on|1)$/i;
const FALSE_WORD = /^(?:false|no|off|0)$/i;

export const BOOL: Guard<boolean> = {
  name: 'bool',
  shape: 'scalar',
  read(value, coerce) {
    if (isBool(value)) return value;
    if (!coerce || !(isString(value) || isInt(value))) return REJECTED;
    if (TRUE_WORD.test(String(value))) return true;
    return FALSE_WORD.test(String(value)) ? false : REJECTED;
  },
};

export const INT: Guard<number> = {
  name: 'int',
  shape: 'scalar',
  read(value, coerce) {
    // Adding zero turns '-0' into 0.
    const int = coerce && isString(value) ? Number(integerDigits(value, coerce)) + 0 : value;
    return isInt(int) ? int : REJECTED;
  },
  hint: (value, coerce) => numberHint(value, coerce, true),
};

export const NUMBER: Guard<number> = {
  name: 'number',
  shape: 'scalar',
  read(value, coerce) {
    const number = coerce && isString(value) ? parseNumber(value, coerce) : value;
    return isNumber(number) ? number : REJECTED;
  },
  hint: (value, coerce) => numberHint(value, coerce, false),
};

export const BIGINT: Guard<bigint> = {
  name: 'bigint',
  shape: 'scalar',
  read(value, coerce) {
    if (typeof value === 'bigint' || isInt(value)) return BigInt(value);
    const digits = coerce && isString(value) && integerDigits(value, coerce);
    return digits ? BigInt(digits) : REJECTED;
  },
  hint: (value, coerce) => numberHint(value, coerce, true),
};

/** Whether an object's class defines `toString`, and it is no binary data, date or boxed number. */
function spellsItself(value: unknown): value is { toString(): unknown } {
  if (!isObject(value) || !classMember(value, 'toString')) return false;
  if (ArrayBuffer.isView(value)) return false;
  const inner = typeof value.valueOf();
  return inner !== 'number' && inner !== 'boolean' && inner !== 'bigint';
}

export const STRING: Guard<string> = {
  name: 'string',
  shape: 'scalar',
  read(value, coerce) {
    const text = coerce && spellsItself(value) ? value.toString() : value;
    return isString(text) ? text : REJECTED;
  },
};
