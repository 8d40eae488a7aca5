import type { ExtractorError } from '../errors/error.js';
import type { Issue } from '../errors/issue.js';

/** How guards read text under `coerce()`. */
export interface CoerceOptions {
  /** The decimal sign. The other sign, or a space, may then group thousands: `'1.200,50'`. */
  readonly decimal?: '.' | ',' | undefined;
  /** `false` leaves what `string()` returns untouched. */
  readonly trim?: boolean | undefined;
  /** `false` lets `string()` return blank text. */
  readonly blankAsNull?: boolean | undefined;
  /** Runs before each guard, for an application's own spellings such as `'t'` or `'N/A'`. */
  readonly prepare?: ((value: unknown, guardName: string) => unknown) | undefined;
}

/** Options of `Extractor.for` and of each `from…` function. They pass to every child. */
export interface ExtractorOptions {
  /** What messages call the root: `Input.name: …`. Not part of `path`. */
  readonly name?: string | undefined;
  /** Makes the error to throw instead of an `ExtractorError`. Keep it free of side effects. */
  readonly createError?: ((error: ExtractorError) => Error) | undefined;
  /** Words an issue, as in another language. `undefined` keeps the English. */
  readonly messages?: ((issue: Issue) => string | undefined) | undefined;
  /** Gathering stops at this many issues. The default is 100. */
  readonly maxIssues?: number | undefined;
  /** `true`, or the options of `coerce()`. */
  readonly coerce?: boolean | CoerceOptions | undefined;
  /** How the input spells the names of field maps: `createdAt` then reads `created_at`. */
  readonly keys?: 'snake_case' | 'kebab-case' | 'CONSTANT_CASE' | 'PascalCase' | false | undefined;
}
