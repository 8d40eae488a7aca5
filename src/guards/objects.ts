import { requireSynchronous } from '../utils/mistake.js';
import { isObject } from '../utils/type-checks.js';
import { REJECTED, type Guard } from './guard.js';

export const ARRAY: Guard<readonly unknown[]> = {
  name: 'array',
  schemas: { input: { type: 'array' }, output: { type: 'array' } },
  isBasic: true,
  shape: 'array',
  read: (value) => (Array.isArray(value) ? value : REJECTED),
};

const ANY_OBJECT = { type: 'object', additionalProperties: {} };

export const OBJECT: Guard<Readonly<Record<string, unknown>>> = {
  name: 'object',
  schemas: { input: ANY_OBJECT, output: ANY_OBJECT },
  isBasic: true,
  read: (value) => (isObject(value) ? value : REJECTED),
};

/** For a check that only code can make. */
const ANY_VALUE: Guard['schemas'] = { input: {}, output: {} };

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

export function instanceGuard<C extends Class>(type: C): Guard<Instance<C>> {
  return {
    name: 'instanceOf',
    schemas: ANY_VALUE,
    read: (value) => (value instanceof type ? (value as Instance<C>) : REJECTED),
    expected: () => `instance of ${type.name}`,
  };
}

export type Test<T> = ((value: unknown) => value is T) | ((value: unknown) => boolean);

export function customGuard<T>(test: Test<T>, expected = 'a valid value'): Guard<T> {
  return {
    name: 'custom',
    schemas: ANY_VALUE,
    read: (value) => (requireSynchronous(test(value)) ? (value as T) : REJECTED),
    expected: () => expected,
  };
}
