import type { CoerceOptions } from '../core/options.js';
import type { Context } from '../core/types.js';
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
  readonly shape?: 'scalar' | 'array';
  read(value: unknown, coerce: Coercion): T | typeof REJECTED;
  /** Its fast path. */
  readonly fastPath?: FastPath<T>;
  /** What a message says was expected, if not the name. */
  expected?(): string;
  /** Returns a hint for a value that it rejected. */
  hint?(value: unknown, coerce: Coercion): string | undefined;
  /** The JSON Schema of what it reads, without `null`. */
  readonly schema: Fields;
  /** The JSON Schema of its result, if it converts. Help text then calls it by its name, as `duration`. */
  readonly resultSchema?: Fields;
  /** The members of an enum. */
  readonly members?: readonly unknown[];
}
