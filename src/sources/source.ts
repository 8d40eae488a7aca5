import { throwInvalid } from '../base/mistake.js';
import { rootCursor, withOptions, withSource, type Cursor } from '../cursor.js';
import { throwProblem } from '../failures/raise.js';
import type { Source } from '../hooks.js';
import type { CoerceOptions, ExtractorOptions } from '../options.js';

/** For sources that hold only text. White space in a password or a prefix is kept. */
export const UNTRIMMED: CoerceOptions = { trim: false };

/** What the sources of variables share. */
export const VARIABLES = { kind: 'variables', coerce: UNTRIMMED } satisfies Partial<Source>;

export function processEnv(): object {
  return (
    (globalThis as { process?: { env?: object } }).process?.env ??
    throwInvalid('call: this runtime has no process.env')
  );
}

/** The cursor at the top of a source, with the user's options laid over it. */
export function rootOf(
  value: unknown,
  source: Partial<Source>,
  options?: ExtractorOptions,
): Cursor {
  const root = withSource(rootCursor(value), source);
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
    readonly code: 'syntax' | 'limit' | 'type' = 'syntax',
  ) {
    super(message);
  }
}

/** Throws an issue about the input as a whole. */
export function reject(
  code: 'syntax' | 'limit' | 'type',
  message: string,
  options: ExtractorOptions | undefined,
  source: Partial<Source> = {},
): never {
  return throwProblem({ cursor: rootOf(undefined, source, options), code, message });
}
