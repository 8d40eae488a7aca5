import { withSettings } from '../../core/cursor.js';
import type { Cursor, Want } from '../../core/types.js';
import { PRESENCE, SCALAR } from '../../core/wants.js';
import type { Problem } from '../../errors/problem.js';
import type { FastPath } from '../../guards/guard.js';
import { open } from '../../navigation/open.js';
import { isBlank } from '../../utils/text.js';
import type { Recipe, TypedReader } from '../input/recipe.js';
import { fastPathOf, LEFT_OUT, type Read } from '../node.js';
import { isAtSameValue } from '../or-null.js';
import { readInner } from '../read.js';
import { traitsOf } from '../traits.js';
import type { FieldMap, Present, Reader, Spec } from '../types.js';
import { nullable } from './nullable.js';
import { requireFieldMap } from './pick.js';
import { helperSpec } from './wrap.js';

/**
 * Blank text is left out if the spec only calls it missing, as `'int'` does under coercion. `'intOrNull'` and
 * `the.or(1).int()` have a result for it, which stays. A schema cannot say "missing": it refuses the text, or makes 0 of it.
 */
function readBlank(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  const own: Problem[] = [];
  const result = readInner(cursor, spec, own);
  // An XML element with only attributes is blank as a scalar, but not empty.
  const isEmpty = open(cursor, PRESENCE).isBlank;
  const isBySchema = isEmpty && traitsOf(spec).isSchema;
  const saysMissing = (problem: Problem): boolean => {
    const { code, value, causes, hasExternalMessage } = problem;
    const isMissing = causes
      ? value === null || causes.every(saysMissing)
      : code === 'missing' || (isBySchema && hasExternalMessage === true);
    return isMissing && (isEmpty || isAtSameValue(problem, cursor));
  };
  const isZero = isBySchema && (result === 0 || result === 0n);
  if (own.length > 0 ? own.every(saysMissing) : isZero) return LEFT_OUT;
  problems.push(...own);
  return result;
}

/** Also where nothing coerces yet, since the spec may, as `the.coerce().int()` does. */
function holdsBlank(cursor: Cursor): boolean {
  return cursor.context.coerce ? open(cursor, SCALAR).isBlank : isBlank(cursor.value);
}

function optionalSpec(spec: Spec, skipsDefaults: boolean): Reader {
  const want: Want = {
    need: 'presence',
    shape: 'array or object',
    nullIsAbsent: !traitsOf(spec).keepsNull,
  };
  const readValue: Read = (cursor, problems) => readInner(cursor, spec, problems);
  function read(cursor: Cursor, problems: Problem[]): unknown {
    const opened = open(cursor, want);
    if (opened.state === 'absent') return LEFT_OUT;
    if (holdsBlank(opened.cursor)) {
      const blank = skipsDefaults ? withSettings(cursor, { skipsDefaults }) : cursor;
      return readBlank(blank, spec, problems);
    }
    return opened.trial
      ? opened.trial(readValue, problems, () => LEFT_OUT)
      : readValue(cursor, problems);
  }
  const innerFastPath = fastPathOf(spec);
  const fastPath: FastPath = (value, context) => {
    if (value !== undefined) return innerFastPath?.(value, context);
    return context.allowsFastContainers ? LEFT_OUT : undefined;
  };
  return helperSpec({ kind: 'optional', inner: spec }, { isOptional: true, read, fastPath });
}

/**
 * Leaves a missing value's key out of the result. `null` goes to `spec`.
 *
 * @example
 * e.read({ nickname: optional('string') }); // { nickname?: string }
 */
export function optional<const S extends Spec>(
  spec: S,
): TypedReader<Present<S> | undefined, ['optional', Recipe<S>]> & {
  readonly '~optional': { readonly value: Present<S> };
};
export function optional(spec: Spec): Reader {
  return optionalSpec(spec, false);
}

/**
 * `optional(nullable(spec))`: an absent key is left out, and `null` stays. A PATCH needs both.
 *
 * @example
 * e.read({ bio: nullish('string') }); // { bio?: string | null }
 */
export function nullish<const S extends Spec>(
  spec: S,
): TypedReader<Present<S> | null | undefined, ['optional', ['nullable', Recipe<S>]]> & {
  readonly '~optional': { readonly value: Present<S> | null };
};
export function nullish(spec: Spec): Reader {
  return optionalSpec(nullable(spec), false);
}

/**
 * The field map with each field optional, for a PATCH. No default fills in an absent or blank field.
 *
 * @example
 * body.read(partial({ name: 'string', bio: 'stringOrNull' })); // {} or { bio: null }
 */
export function partial<const M extends FieldMap>(
  fieldMap: M,
): {
  readonly [K in keyof M]: TypedReader<Present<M[K]> | undefined, ['optional', Recipe<M[K]>]> & {
    readonly '~optional': { readonly value: Present<M[K]> };
  };
};
export function partial(fieldMap: FieldMap): FieldMap {
  requireFieldMap(fieldMap, 'partial');
  return Object.fromEntries(
    Object.entries(fieldMap).map(([name, spec]) => [name, optionalSpec(spec, true)]),
  );
}
