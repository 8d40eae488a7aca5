import { pathOf } from '../../core/access-path.js';
import { sourceOf, withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { askSource, PRESENCE, SCALAR } from '../../core/wants.js';
import type { Problem } from '../../errors/problem.js';
import type { FastPath } from '../../guards/guard.js';
import { open, type Opened } from '../../navigation/open.js';
import { isBlank } from '../../utils/text.js';
import type { InferInput } from '../input/infer-input.js';
import type { Recipe, TypedReader } from '../input/recipe.js';
import { fastPathOf, type Read } from '../node.js';
import { readUnlessBlank } from '../or-null.js';
import { readInner } from '../read.js';
import { applyStep, copyDefault } from '../the/read.js';
import { traitsOf } from '../traits.js';
import type { Present, Reader, Spec } from '../types.js';
import { helperSpec } from './wrap.js';

/** Lets a default be written `as const`, although the lists of an input type are mutable. */
type DeepReadonly<T> = T extends (...args: never) => unknown
  ? T
  : T extends object
    ? { readonly [K in keyof T]: DeepReadonly<T[K]> }
    : T;

function givesNull(cursor: Cursor, spec: Spec): boolean {
  const problems: Problem[] = [];
  const forget = cursor.context.settings.watcher?.checkpoint();
  const isNull = readInner(cursor, spec, problems) === null && problems.length === 0;
  if (!isNull) forget?.();
  return isNull;
}

/** `null` itself. In a config, a YAML key with nothing after it is not written `null`, but not set. */
function isWrittenNull(asked: Cursor, { cursor, value }: Opened): boolean {
  const isNotSet =
    sourceOf(asked).kind === 'stack' && sourceOf(cursor).isLeftEmpty?.(pathOf(cursor));
  return value === null && !isNotSet;
}

/**
 * Reads `value` in the place of an absent value, or of a blank one under coercion. Unlike `or`, it leaves
 * `null` to the spec. Only in a config does a layer's `null` bring the default back, unless the spec takes `null`.
 *
 * @example
 * e.read({ page: defaulted('int', 1), tags: defaulted(['string'], []) });
 */
export function defaulted<const S extends Spec>(
  spec: S,
  value: NoInfer<InferInput<S> | DeepReadonly<InferInput<S>>>,
): TypedReader<Present<S>, ['defaulted', Recipe<S>]>;
export function defaulted(spec: Spec, given: unknown): Reader {
  const value = copyDefault(given);
  const { mayCoerce } = traitsOf(spec);
  const readValue: Read = (cursor, problems) => readInner(cursor, spec, problems);
  const orDefault = (cursor: Cursor): Cursor => applyStep(cursor, { kind: 'or', value }, []);

  function read(cursor: Cursor, problems: Problem[]): unknown {
    if (cursor.context.settings.skipsDefaults) return readValue(cursor, problems);
    const opened = open(cursor, PRESENCE);
    if (isWrittenNull(cursor, opened)) {
      if (sourceOf(cursor).kind !== 'stack') return readValue(cursor, problems);
      if (givesNull(cursor, spec)) return null;
    }
    const before = problems.length;
    const result = readUnlessBlank(orDefault(cursor), readValue, problems);
    if (result !== null || problems.length > before) return result;
    // The spec itself may have taken text for blank, as `the.coerce().int()` does.
    const coerces = mayCoerce || opened.cursor.context.coerce;
    const wasBlank = coerces && isBlank(askSource(opened.cursor, SCALAR).value);
    return wasBlank ? readValue(orDefault(withValue(opened.cursor, undefined)), problems) : null;
  }

  const innerFastPath = fastPathOf(spec);
  const fastPath: FastPath = (found, context) => {
    if (found !== undefined) return innerFastPath?.(found, context);
    return context.settings.skipsDefaults ? undefined : innerFastPath?.(value, context);
  };
  return helperSpec({ kind: 'defaulted', inner: spec, value }, { read, fastPath });
}
