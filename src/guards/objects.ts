import { requireSynchronous } from '../utils/mistake.js';
import { isObject } from '../utils/type-checks.js';
import { REJECTED, type Guard } from './guard.js';

export const ARRAY: Guard<readonly unknown[]> = {
  name: 'array',
  schema: { type: 'array' },
  shape: 'array',
  read: (value) => (Array.isArray(value) ? value : REJECTED),
};

export const OBJECT: Guard<Readonly<Record<string, unknown>>> = {
  name: 'object',
  schema: { type: 'object', additionalProperties: {} },
  read: (value) => (isObject(value) ? value : REJECTED),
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

export function instanceGuard<C extends Class>(type: C): Guard<Instance<C>> {
  return {
    name: 'instanceOf',
    schema: {},
    read: (value) => (value instanceof type ? (value as Instance<C>) : REJECTED),
    expected: () => `instance of ${type.name}`,
  };
}

export type Test<T> = ((value: unknown) => value is T) | ((value: unknown) => boolean);

export function customGuard<T>(test: Test<T>, expected = 'a valid value'): Guard<T> {
  return {
    name: 'custom',
    schema: {},
    read: (value) => (requireSynchronous(test(value)) ? (value as T) : REJECTED),
    expected: () => expected,
  };
}
