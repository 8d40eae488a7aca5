import type { Shape } from '../cursor.js';
import type { Hint } from '../errors/describe.js';
import { invalid, type CoerceOptions } from '../options.js';
import { quote } from '../path.js';
import { classMember, isObject, kindOf, REJECTED } from './kind.js';
import { integerDigits, numberHint, parseNumber } from './numbers.js';

type Coercion = CoerceOptions | false;

/**
 * What one guard accepts, for its three methods, its spec and `compile`. The method's arguments are
 * passed in, not closed over, so that a call makes no function.
 */
export interface Guard<T = unknown, A extends readonly unknown[] = readonly unknown[]> {
  readonly name: string;
  readonly shape?: Shape;
  read(value: unknown, coerce: Coercion, args: A): T | typeof REJECTED;
  /** What its arguments make it expect. A guard without this takes rules, and can be a spec. */
  expected?(args: A): string;
  hint?(value: unknown, coerce: Coercion, args: A): Hint;
}

export const isBool = (value: unknown): value is boolean => typeof value === 'boolean';

export const isString = (value: unknown): value is string => typeof value === 'string';

export const isInt = (value: unknown): value is number => Number.isSafeInteger(value);

export const isNumber = (value: unknown): value is number => Number.isFinite(value);

export const BOOL: Guard<boolean> = {
  name: 'bool',
  shape: 'scalar',
  read(value, coerce) {
    if (isBool(value)) return value;
    const word =
      coerce &&
      (isString(value) || isInt(value)) &&
      /^(?:(true|yes|on|1)|false|no|off|0)$/i.exec(String(value));
    return word ? !!word[1] : REJECTED;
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
  hint: numberHint,
};

export const NUMBER: Guard<number> = {
  name: 'number',
  shape: 'scalar',
  read(value, coerce) {
    const number = coerce && isString(value) ? parseNumber(value, coerce) : value;
    return isNumber(number) ? number : REJECTED;
  },
  hint: numberHint,
};

export const BIGINT: Guard<bigint> = {
  name: 'bigint',
  shape: 'scalar',
  read(value, coerce) {
    if (typeof value === 'bigint' || isInt(value)) return BigInt(value);
    const digits = coerce && isString(value) && integerDigits(value, coerce);
    return digits ? BigInt(digits) : REJECTED;
  },
  hint: numberHint,
};

export const STRING: Guard<string> = {
  name: 'string',
  shape: 'scalar',
  read(value, coerce) {
    if (isString(value)) return value;
    // Its class must define toString, and it must be no binary data, date or boxed number.
    const text: unknown =
      coerce &&
      isObject(value) &&
      classMember(value, 'toString') &&
      !ArrayBuffer.isView(value) &&
      !/number|boolean|bigint/.test(typeof value.valueOf()) &&
      (value as { toString(): unknown }).toString();
    return isString(text) ? text : REJECTED;
  },
};

export const ARRAY: Guard<readonly unknown[]> = {
  name: 'array',
  shape: 'array',
  read: (value) => (Array.isArray(value) ? value : REJECTED),
};

export const OBJECT: Guard<Readonly<Record<string, unknown>>> = {
  name: 'object',
  read: (value) => (isObject(value) ? value : REJECTED),
};

type Literal = string | number | bigint | boolean | null;

/** An array of literals, or a TypeScript `enum`. */
export type EnumValues = readonly Literal[] | Readonly<Record<string, string | number>>;

export type EnumMember<E> = E extends readonly (infer Member)[] ? Member : E[keyof E];

const membersOf = ([values]: [EnumValues]): readonly unknown[] => {
  if (Array.isArray(values)) return values;
  // A numeric enum also maps each number back to its name.
  const object = values as Readonly<Record<string, string | number>>;
  return Object.values(object).filter(
    (name) => !isNumber(object[name]) || object[object[name]] !== name,
  );
};

export const ENUM: Guard<unknown, [EnumValues]> = {
  name: 'enum',
  shape: 'scalar',
  read(value, coerce, args) {
    const members = membersOf(args);
    if (members.includes(value)) return value;
    const number = coerce && NUMBER.read(value, coerce, []);
    return coerce && members.includes(number) ? number : REJECTED;
  },
  expected: (args) =>
    `one of ${membersOf(args)
      .map((member) => (isString(member) ? quote(member) : String(member)))
      .join(', ')}`,
  hint: (_value, _coerce, args) => membersOf(args),
};

/** Any class, even one that is abstract or has a private constructor. */
export interface Class<T = unknown> {
  readonly prototype: T;
  readonly name: string;
  [Symbol.hasInstance](value: unknown): boolean;
}

export type Instance<C extends Class> = C extends abstract new (...args: never) => infer T
  ? 0 extends 1 & C['prototype']
    ? T
    : C['prototype']
  : C['prototype'];

export const INSTANCE: Guard<unknown, [Class]> = {
  name: 'instanceOf',
  read: (value, _, [type]) => (value instanceof type ? value : REJECTED),
  expected: ([type]) => `instance of ${type.name}`,
};

export type Test<T> = ((value: unknown) => value is T) | ((value: unknown) => boolean);

export const CUSTOM: Guard<
  unknown,
  [test: (value: unknown) => boolean, expected?: string | undefined]
> = {
  name: 'custom',
  read: (value, _, [test]) => (synchronous(test(value)) ? value : REJECTED),
  expected: ([, expected = 'a valid value']) => expected,
};

/** The result of a user's test or schema. A promise is truthy, so it would pass everything. */
export const synchronous = <T>(result: T | Promise<unknown>): T =>
  kindOf(result) === 'Promise' ? invalid('asynchronous schema or test') : (result as T);
