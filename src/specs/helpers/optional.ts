import { accessPath } from '../../core/access-path.js';
import { withSettings } from '../../core/cursor.js';
import type { Cursor, Want } from '../../core/types.js';
import { PRESENCE, SCALAR } from '../../core/wants.js';
import type { Problem } from '../../errors/problem.js';
import type { FastPath } from '../../guards/guard.js';
import { open } from '../../navigation/open.js';
import { throwInvalid } from '../../utils/mistake.js';
import { innermostPlan, LEFT_OUT, planOf, specOf, type Read } from '../node.js';
import { readIfThere } from '../or-null.js';
import type { FieldMap, Present, Reader, Spec } from '../types.js';
import { readInner, takeOver } from './helper.js';

/**
 * Blank text is left out if all that its spec says of it is that it is missing. A schema has no word
 * for that: it refuses the text, or makes 0 of it.
 */
function readBlank(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  const own: Problem[] = [];
  const result = readInner(cursor, spec, own);
  const isEmpty = open(cursor, PRESENCE).isBlank;
  const isBySchema = isEmpty && innermostPlan(spec).kind === 'schema';
  const saysMissing = ({ code, value, cursor: at, isForeign }: Problem): boolean =>
    (code === 'missing' ||
      (code === 'no_match' && value === null) ||
      (isBySchema && isForeign === true)) &&
    (isEmpty || accessPath(at).length === accessPath(cursor).length);
  const isZero = isBySchema && (result === 0 || result === 0n);
  if (own.length > 0 ? own.every(saysMissing) : isZero) return LEFT_OUT;
  problems.push(...own);
  return result;
}

/** Whether a spec says in so many words that it gives `null`. */
function takesNull(spec: Spec): boolean {
  const plan = planOf(spec);
  if (plan.kind === 'guard') return plan.form === 'orNull';
  return plan.kind === 'nullable' || ('inner' in plan && takesNull(plan.inner));
}

function optionalSpec(spec: Spec, skipsDefaults: boolean): Reader {
  const readValue: Read = (cursor, problems) => readInner(cursor, spec, problems);
  function read(cursor: Cursor, problems: Problem[]): unknown {
    const opened = open(cursor, want);
    if (opened.state === 'absent') return LEFT_OUT;
    if (opened.cursor.context.coerce && open(opened.cursor, SCALAR).isBlank) {
      const blank = skipsDefaults ? withSettings(cursor, { skipsDefaults }) : cursor;
      return readBlank(blank, spec, problems);
    }
    return readIfThere(cursor, opened, problems, readValue, () => LEFT_OUT);
  }
  const taken = takeOver(spec);
  const fastPath: FastPath = (value, context) => {
    if (value !== undefined) return taken.fastPath?.(value, context);
    return context.allowsFastContainers ? LEFT_OUT : undefined;
  };
  const self = specOf({ ...taken, kind: 'optional', isOptional: true, read, fastPath });
  const want: Want = { need: 'presence', shape: 'array or object', nullIsAbsent: !takesNull(spec) };
  return self;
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
