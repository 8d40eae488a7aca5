import { rootCursor, withSettings } from '../core/cursor.js';
import type { Context } from '../core/types.js';
import type { Key } from '../utils/path.js';

/** The statements to run for a value that generated code does not accept. */
export interface Exits {
  /** If the spec surely refuses the value. */
  readonly refused: string;
  /** If it takes the interpreter to tell. */
  readonly unsure: string;
}

/** A value that generated code reads. Its strings are pieces of that code, such as the variable `v3`. */
export interface Slot {
  /** The variables that hold its input and get its result. */
  readonly value: string;
  readonly result: string;
  /** How many containers of the same function it is inside. */
  readonly nesting: number;
  /** Its cursor, which is made only when something needs it. */
  readonly cursor: string;
  /** The arguments for making its cursor, which a reader's caller does itself. After a step there are none. */
  readonly origin:
    { readonly parent: string; readonly key: string; readonly fieldMap: string } | undefined;
  /** A context with the key style, `exact` and coercion that the one at run time will have. */
  readonly sample: Context;
  /** The keys that `match` has read of it. */
  readonly tags: readonly Key[];
  /** Set where the code must give up as a whole: at the root, and inside `oneOf`. Elsewhere it interprets one value. */
  readonly exits: Exits | undefined;
  /** It is inside an alternative of `oneOf`, where code may have no effects and its children share the `exits`. */
  readonly isOnTrial: boolean;
}

/** Whether the code for one context serves another. */
export function readsAlike(one: Context, other: Context): boolean {
  return (
    one.settings.keys === other.settings.keys &&
    one.settings.exact === other.settings.exact &&
    one.allowsFastScalars === other.allowsFastScalars &&
    (one.coerce && one.coerce.decimal) === (other.coerce && other.coerce.decimal)
  );
}

/** A context for which `readsAlike` holds, and which keeps no input alive. */
export function sampleOf({ settings: { keys, exact }, coerce }: Context): Context {
  return withSettings(rootCursor(undefined), { keys, exact, coerce }).context;
}

/** Whether there is no coercion, so that a value of the wrong type is surely refused. */
export function isStrict({ sample }: Slot): boolean {
  return sample.coerce === false;
}
