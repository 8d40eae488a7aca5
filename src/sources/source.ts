import { withContext, withOptions, withValue, type Cursor, type Source } from '../cursor.js';
import { raise } from '../errors/problem.js';
import { cursorOf } from '../extractor.js';
import type { CoerceOptions, ExtractorOptions } from '../options.js';

/** What a source settles for all that is read from it. The user's options are laid over it. */
export interface Traits extends Source {
  readonly coerce?: CoerceOptions | undefined;
}

/** For sources that hold only text. White space in a password or a prefix is kept. */
export const UNTRIMMED: CoerceOptions = { trim: false };

const BLANK_ROOT = cursorOf(undefined);

export function rootOf(
  value: unknown,
  { locate, view, coerce }: Traits,
  options?: ExtractorOptions,
): Cursor {
  const root = withContext(withValue(BLANK_ROOT, value), { locate, view, coerce: coerce ?? false });
  return options ? withOptions(root, options) : root;
}

/** How data holds a name that may repeat: none is missing, one is itself, several are an array. */
export function oneOrMany(values: readonly unknown[]): unknown {
  return values.length > 1 ? values : values[0];
}

/** Thrown inside a format, which knows offsets but neither lines nor the user's options. */
export class Malformed extends Error {
  constructor(
    message: string,
    readonly offset = 0,
    readonly code: 'syntax' | 'limit' = 'syntax',
  ) {
    super(message);
  }
}

/** Throws an issue about the input as a whole. */
export function reject(
  code: 'syntax' | 'limit' | 'type',
  message: string,
  options: ExtractorOptions | undefined,
  locate?: Source['locate'],
): never {
  return raise({ cursor: rootOf(undefined, { locate }, options), code, message });
}
