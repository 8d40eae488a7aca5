import type { CoerceOptions } from '../core/options.js';
import type { Context, Shape } from '../core/types.js';
import type { Fields } from '../utils/type-checks.js';

/** What `read` returns for an invalid value. It is a symbol, so that no data can equal it. */
export const REJECTED = Symbol('rejected');

export type Coercion = CoerceOptions | false;

/** Returns the result in the common case, and otherwise `undefined`, which leads to the full check. */
export type FastPath<T = unknown> = (value: unknown, context: Context) => T | undefined;

/**
 * The definition of a guard, shared by its three methods (`int`, `intOrNull`, `tryInt`), its spec
 * and `compile`.
 */
export interface Guard<T = unknown> {
  /** Such as `'int'`. It is passed to the `prepare` option, and to sources. */
  readonly name: string;
  readonly shape?: Shape;
  read(value: unknown, coerce: Coercion): T | typeof REJECTED;
  /** Its fast path. */
  readonly fastPath?: FastPath<T>;
  /** What a message says was expected, if not the name. */
  expected?(): string;
  /** Returns a hint for a value that it rejected. */
  hint?(value: unknown, coerce: Coercion): string | undefined;
  /** The JSON Schemas of what it reads and what it returns, without `null`. */
  readonly schemas: { readonly input: Fields; readonly output: Fields };
  /** Help text calls it by its schema, as `integer` or `a|b`, and not by its name, as `duration`. */
  readonly isBasic?: boolean;
  /** The members of an enum. */
  readonly members?: readonly unknown[];
}
