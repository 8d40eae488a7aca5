import { rootCursor, withSettings } from '../core/cursor.js';
import type { Context } from '../core/types.js';
import type { Key } from '../utils/path.js';

/** Where generated code goes when it cannot read a value itself. */
export interface Exits {
  /** If the spec surely refuses the value. */
  readonly refused: string;
  readonly unsure: string;
}

/** A value that generated code reads. All its strings are code. */
export interface Slot {
  /** The variables that hold its input and get its result. */
  readonly value: string;
  readonly result: string;
  /** How many containers of the same function it is inside. */
  readonly nesting: number;
  /** Its cursor, which is made only when something needs it. */
  readonly cursor: string;
  /** What a reader's caller makes the cursor of, unless a step has changed that. */
  readonly origin:
    { readonly parent: string; readonly key: string; readonly fieldMap: string } | undefined;
  /** A context that reads as the one at run time will: see `readsAlike`. */
  readonly sample: Context;
  /** The keys that `match` has read of it. */
  readonly tags: readonly Key[];
  /** Without these, a value that the code cannot read is left to `readSpec`, where it is met. */
  readonly exits: Exits | undefined;
  /** It is within an alternative of `oneOf`, whose exits hold for children too. */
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

/** A context that reads alike, and holds nothing of an input. */
export function sampleOf({ settings: { keys, exact }, coerce }: Context): Context {
  return withSettings(rootCursor(undefined), { keys, exact, coerce }).context;
}

/** Whether scalars are taken as they are, so that a test of their type settles the matter. */
export function isStrict({ sample }: Slot): boolean {
  return sample.coerce === false;
}
