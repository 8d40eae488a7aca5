import type { CoerceOptions } from '../core/options.js';
import type { Context, Shape } from '../core/types.js';
import type { Fields } from '../utils/type-checks.js';

/** "This value will not do", in a form that no data can take. */
export const REJECTED = Symbol('rejected');

export type Coercion = CoerceOptions | false;

/** A fast path: the result for a usual value, or `undefined` for any other, which gets the full read. */
export type FastPath<T = unknown> = (value: unknown, context: Context) => T | undefined;

/** What one guard accepts, for its three methods, its spec and `compile`. */
export interface Guard<T = unknown> {
  /** What `prepare` is told. */
  readonly name: string;
  readonly shape?: Shape;
  read(value: unknown, coerce: Coercion): T | typeof REJECTED;
  /** Its fast path. */
  readonly fastPath?: FastPath<T>;
  /** What a message says was expected, if not the name. */
  expected?(): string;
  /** What may fix a value that it rejected. */
  hint?(value: unknown, coerce: Coercion): string | undefined;
  /** The JSON Schemas of what it reads and what it returns, without `null`. */
  readonly schemas: { readonly input: Fields; readonly output: Fields };
  /** Help text calls it by its schema, as `integer` or `a|b`, and not by its name, as `duration`. */
  readonly isBasic?: boolean;
  /** All that it accepts, for a guard that has a list. */
  readonly members?: readonly unknown[];
}
