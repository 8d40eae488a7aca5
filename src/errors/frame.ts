import type { Issue } from './issue.js';

/** An excerpt of one source line, for `formatError`. What may not be shown is replaced by `…`. */
export interface Frame {
  readonly line: number;
  /** The text before the marked part. Control characters are escaped, except tabs. */
  readonly before: string;
  /** The value, or the key where the value may not be shown. */
  readonly marked: string;
  readonly after: string;
}

/** Stored outside the issues, so that those stay plain data for loggers. */
export const frames = new WeakMap<Issue, Frame>();
