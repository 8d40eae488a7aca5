import type { Issue } from './issue.js';

/** The little of one line of a text that may be shown. All else is `…`. */
export interface Frame {
  readonly line: number;
  /** What stands before the marked part. Like the rest it is printable, but it may hold tabs. */
  readonly before: string;
  /** The value, or the key where the value may not be shown. */
  readonly marked: string;
  readonly after: string;
}

/** Kept beside the issues, so that they stay the plain data that a logger gets. */
export const frames = new WeakMap<Issue, Frame>();
