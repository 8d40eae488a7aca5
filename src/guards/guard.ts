import { kindOf, type Fields } from '../base/kind.js';
import { throwInvalid } from '../base/mistake.js';
import type { CoerceOptions } from '../options.js';
import type { Context, Shape } from '../types.js';

/** "This value will not do", in a form that no data can take. */
export const REJECTED = Symbol('rejected');

export type Coercion = CoerceOptions | false;

/** A fast path: the result for a usual value, or `undefined` for any other, which gets the full read. */
export type Usual<T = unknown> = (value: unknown, context: Context) => T | undefined;

/** What one guard accepts, for its three methods, its spec and `compile`. */
export interface Guard<T = unknown> {
  /** What `prepare` is told. */
  readonly name: string;
  readonly shape?: Shape;
  read(value: unknown, coerce: Coercion): T | typeof REJECTED;
  /** Its fast path. */
  readonly usual?: Usual<T>;
  /** What a message says was expected, if not the name. */
  expected?(): string;
  /** What may fix a value that it rejected. */
  hint?(value: unknown, coerce: Coercion): string | undefined;
  /** The JSON Schemas of what it reads and gives, where its name does not say that. */
  readonly schemas?: { readonly input: Fields; readonly output: Fields };
  /** What it was made from. */
  readonly options?: object;
  /** All that it accepts, for a guard that has a list. */
  readonly members?: readonly unknown[];
}

/** The result of a user's test or schema. A promise is truthy, so it would pass everything. */
export function requireSynchronous<T>(result: T | Promise<unknown>): T {
  if (kindOf(result) !== 'Promise') return result as T;
  // Left unhandled, a rejection would print its reason, which may hold the value, and end the process.
  (result as Promise<unknown>).catch(() => undefined);
  return throwInvalid(
    'asynchronous schema or test: it is async, or a refinement or transform in it threw',
  );
}
