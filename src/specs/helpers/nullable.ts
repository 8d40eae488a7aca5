import type { Cursor, State } from '../../core/types.js';
import { mismatch, type Problem } from '../../errors/problem.js';
import type { FastPath } from '../../guards/guard.js';
import { isAbsent, open } from '../../navigation/open.js';
import type { Recipe } from '../input/recipe.js';
import { fastPathOf, LEFT_OUT, type Read } from '../node.js';
import { nullTestFor, readUnlessBlank } from '../or-null.js';
import { readInner } from '../read.js';
import { traitsOf } from '../traits.js';
import type { Present, Reader, Spec } from '../types.js';
import { helperSpec, isOptionalSpec, type Around } from './wrap.js';

/**
 * Gives `null` for `null`, or for blank text under coercion. An absent key is still an issue.
 *
 * @example
 * e.read({ manager: nullable({ id: 'int' }) }); // { manager: { id: number } | null }
 */
export function nullable<const S extends Spec>(
  spec: S,
): Around<S, Present<S> | null, ['nullable', Recipe<S>]>;
export function nullable(spec: Spec): Reader {
  const isOptional = isOptionalSpec(spec);
  const { hasDefault, expected } = traitsOf(spec);
  const takesAbsent = isOptional || hasDefault;
  const nullTest = nullTestFor(spec);
  const readValue: Read = (cursor, problems) => readInner(cursor, spec, problems);
  const readPresent: Read = (cursor, problems) => readUnlessBlank(cursor, readValue, problems);
  const readAbsent: Read = (cursor, problems) => {
    if (hasDefault) return readValue(cursor, problems);
    if (isOptional) return LEFT_OUT;
    problems.push(mismatch(cursor, `${expected} or null`, undefined));
    return undefined;
  };
  function read(cursor: Cursor, problems: Problem[]): unknown {
    if (isAbsent(cursor)) return (takesAbsent ? readValue : readAbsent)(cursor, problems);
    const opened = open(cursor, nullTest);
    if (opened.state !== 'present') return null;
    const instead = (state: State): unknown =>
      state === 'null' ? null : readAbsent(cursor, problems);
    return opened.trial
      ? opened.trial(readPresent, problems, instead)
      : readPresent(cursor, problems);
  }
  const innerFastPath = fastPathOf(spec);
  const fastPath: FastPath = (value, context) => {
    if (value === undefined) return undefined;
    return value === null && context.allowsFastContainers ? null : innerFastPath?.(value, context);
  };
  return helperSpec({ kind: 'nullable', inner: spec }, { read, fastPath });
}
