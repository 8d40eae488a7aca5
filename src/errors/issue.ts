import type { Path } from '../utils/path.js';

/** The kind of an issue. `missing` covers absent, `null` and, under coercion, blank. */
export type IssueCode =
  'missing' | 'type' | 'rule' | 'unknown_key' | 'no_match' | 'syntax' | 'limit' | 'custom';

/** A place in a text. Lines and columns count from 1, columns in UTF-16 code units. */
export interface IssueLocation {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

/** One thing that is wrong with the data. Plain data that is safe to log. */
export interface Issue {
  readonly code: IssueCode;
  /** The keys that lead to the value. */
  readonly path: Path;
  /** The sentence alone, without location, path or hint. */
  readonly message: string;
  /** What would have been accepted. */
  readonly expected?: string;
  /** The name of the type that was found, never the value. */
  readonly received?: string;
  /** What may fix it. */
  readonly hint?: string;
  /** Where the value is, when the data came from text. */
  readonly location?: IssueLocation;
  /** The variable or option that the value came from, where the path does not already say it. */
  readonly origin?: string;
  /** The name of the rule that failed. */
  readonly rule?: string;
  /** What the program asked for, as JSON, such as `{ min: 8 }` or `{ members }`. It holds nothing of the input. */
  readonly args?: Readonly<Record<string, unknown>>;
  /** What a `convert` function threw. Not enumerable, so loggers leave it out. */
  readonly cause?: unknown;
}
