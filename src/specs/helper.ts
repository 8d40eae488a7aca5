import { HELPER } from '../base/field-keys.js';
import type { Path } from '../base/path.js';
import type { Cursor } from '../cursor.js';
import type { Problem } from '../failures/problem.js';
import type { Spec } from './types.js';

/** The result that keeps a key out of a field map's result. */
export const LEFT_OUT = Symbol.for('typed-extractor.leftOut');

/** What the core knows of a spec from `optional`, `nullable`, `field` or `refine`. */
export interface Helper {
  readonly kind: 'optional' | 'nullable' | 'field' | 'refine';
  readonly inner: Spec;
  /** Where its field map should look in the place of the key. */
  readonly path: Path | undefined;
  /** Whether `read` may give `LEFT_OUT`. */
  readonly isOptional: boolean;
  /** Reads the value that has been found at its key or path. */
  readonly read: (cursor: Cursor, problems: Problem[]) => unknown;
  /** What `read` does with a good result of the inner spec, if anything. */
  readonly judge?: (cursor: Cursor, result: unknown, problems: Problem[]) => void;
}

export function helperOf(spec: unknown): Helper | undefined {
  return typeof spec === 'function' ? (spec as { [HELPER]?: Helper })[HELPER] : undefined;
}

/** The spec inside any number of helpers. */
export function innermost(spec: Spec): Spec {
  const helper = helperOf(spec);
  return helper ? innermost(helper.inner) : spec;
}
