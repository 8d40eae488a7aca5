import { throwInvalid } from '../../base/mistake.js';
import { isBlank } from '../../base/text.js';
import { located, withSettings, type Cursor } from '../../cursor.js';
import { doubted, type Problem } from '../../failures/problem.js';
import { answering, inShape } from '../../navigation/views.js';
import { accessPath } from '../../route.js';
import { readIfThere } from '../indirect.js';
import { LEFT_OUT, planOf } from '../plan.js';
import type { FieldMap, Present, Reader, Spec } from '../types.js';
import { readInner, specOf, takeOver } from './helper.js';

/** Blank text under coercion, or an XML element with only attributes. */
function isBlankScalar(cursor: Cursor): boolean {
  return cursor.context.coerce !== false && isBlank(inShape(answering(cursor, 'scalar'), 'scalar'));
}

/** Whether a spec says in so many words that it gives `null`. */
function takesNull(spec: Spec): boolean {
  const plan = planOf(spec);
  if (plan.kind === 'guard') return plan.form === 'orNull';
  return plan.kind === 'nullable' || ('inner' in plan && takesNull(plan.inner));
}

/** Blank text is left out if all that its spec says of it is that it is missing. */
function readBlank(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  const own: Problem[] = [];
  const result = readInner(cursor, spec, own);
  const isEmpty = isBlank(located(cursor).value);
  const saysMissing = ({ code, value, cursor: at }: Problem): boolean =>
    (code === 'missing' || (code === 'no_match' && value === null)) &&
    (isEmpty || accessPath(at).length === accessPath(cursor).length);
  if (own.length > 0 && own.every(saysMissing)) return LEFT_OUT;
  problems.push(...own);
  return result;
}

function optionalSpec(spec: Spec, skipsDefaults: boolean): Reader {
  const readValue = (cursor: Cursor, problems: Problem[]): unknown =>
    readInner(cursor, spec, problems);
  function read(cursor: Cursor, problems: Problem[]): unknown {
    const found = located(cursor);
    if (found.value === undefined && !doubted(found, 'array or object', undefined)) return LEFT_OUT;
    // In a stack, `null` is how a layer takes a value away.
    if (found.value === null && cursor.context.source.kind === 'stack' && !takesNull(spec)) {
      return LEFT_OUT;
    }
    if (!isBlankScalar(found)) return readIfThere(cursor, problems, readValue);
    return readBlank(
      skipsDefaults ? withSettings(cursor, { skipsDefaults }) : cursor,
      spec,
      problems,
    );
  }
  return specOf({ ...takeOver(spec), kind: 'optional', isOptional: true, read });
}

/**
 * Leaves a missing value's key out of the result. `null` goes to `spec`.
 *
 * @example
 * e.read({ nickname: optional('string') }); // { nickname?: string }
 */
export function optional<const S extends Spec>(
  spec: S,
): Reader<Present<S> | undefined> & { readonly '~optional': { readonly value: Present<S> } };
export function optional(spec: Spec): Reader {
  return optionalSpec(spec, false);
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
  readonly [K in keyof M]: Reader<Present<M[K]> | undefined> & {
    readonly '~optional': { readonly value: Present<M[K]> };
  };
};
export function partial(fieldMap: FieldMap): FieldMap {
  if (planOf(fieldMap).kind !== 'fields') {
    throwInvalid('argument of partial: it takes a field map');
  }
  return Object.fromEntries(
    Object.entries(fieldMap).map(([name, spec]) => [name, optionalSpec(spec, true)]),
  );
}
