import type { Issue, Location } from './errors/issue.js';
import type { Extractor } from './extractor.js';
import { invalid, type CoerceOptions, type ExtractorOptions } from './options.js';
import type { Key } from './path.js';

/**
 * The private state of an Extractor: a value and how it was reached. It links to its parent
 * instead of holding a path, so a step costs one small object and only a failure builds the path.
 */
export interface Cursor {
  readonly value: unknown;
  readonly parent: Cursor | undefined;
  /** Meaningless at the root. */
  readonly key: Key;
  readonly depth: number;
  readonly context: Context;
  readonly own: Own | undefined;
  /** Remembers that `isPlain` held. */
  plain: boolean;
}

/** What children inherit. */
export interface Context extends Omit<ExtractorOptions, 'coerce'>, Source {
  readonly maxIssues: number;
  readonly coerce: CoerceOptions | false;
  readonly secret: boolean;
  readonly exact: boolean;
  /** Makes the Extractor that a reader is given, so that specs need not import the class. */
  readonly wrap: (cursor: Cursor) => Extractor;
}

/** What holds for one value and not for its children. */
interface Own {
  readonly message?: string | ((issue: Issue) => string);
  /** The value is the key of an iteration. */
  readonly isKey?: boolean;
  /** Keys that `match` has read, which `exact()` therefore accepts. */
  readonly known?: readonly Key[];
}

/** All that the core knows of a format. */
export interface Source {
  /** Where the value of an issue starts, or its key; failing that, its nearest container. */
  readonly locate?: ((issue: Issue, isKey?: boolean) => Location | undefined) | undefined;
  /**
   * For a format in which one value reads in several ways, as an XML element does: the value in
   * the shape that a read needs, or as it is when it has no such shape.
   */
  readonly view?: ((cursor: Cursor, shape: Shape, keys?: readonly Key[]) => unknown) | undefined;
}

/**
 * What a read needs a value to be.
 * - `scalar`: for a guard such as `int`.
 * - `array`: for a list. One that is numbered with gaps has those numbers as `indexes`.
 * - `object`: for a field map or a record. With `keys`, the names that are not unknown keys.
 * - `array or object`: for iteration. With `keys`, the one key that `get` is about to look up.
 */
export type Shape = 'scalar' | 'array' | 'object' | 'array or object';

/** The same place with another value. Spelled out, since a spread would change the hidden class. */
export const withValue = (
  { parent, key, depth, context: sameContext, own: sameOwn }: Cursor,
  value: unknown,
  context = sameContext,
  own = sameOwn,
): Cursor => ({ value, parent, key, depth, context, own, plain: false });

export const withContext = (cursor: Cursor, changes: Partial<Context>): Cursor =>
  withValue(cursor, cursor.value, { ...cursor.context, ...changes });

export const withOwn = (cursor: Cursor, changes: Own, value = cursor.value): Cursor =>
  withValue(cursor, value, cursor.context, { ...cursor.own, ...changes });

export const withOptions = (cursor: Cursor, options: ExtractorOptions): Cursor => {
  const { context } = cursor;
  const {
    name = context.name,
    createError = context.createError,
    maxIssues = context.maxIssues,
    coerce = context.coerce,
  } = options;
  return withContext(cursor, {
    name,
    createError,
    maxIssues: maxIssues >= 1 ? maxIssues : invalid('maxIssues'),
    coerce: coerce && { ...context.coerce, ...(coerce as CoerceOptions) },
  });
};

export const pathOf = ({ parent, key }: Cursor): Key[] => (parent ? [...pathOf(parent), key] : []);
