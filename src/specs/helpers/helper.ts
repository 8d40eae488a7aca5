import { PLAN } from '../../base/field-keys.js';
import type { Problem } from '../../failures/problem.js';
import type { Cursor } from '../../types.js';
import { usualResult } from '../guard-names.js';
import { throwMistake } from '../mistakes.js';
import { helperOf, planOf, type Helper } from '../plan.js';
import { readSpec } from '../read-spec.js';
import type { IsOptional, Reader, Spec } from '../types.js';

/** The type of a helper around `S` that gives `T`. Being optional passes outward. */
export type Around<S, T> =
  IsOptional<S> extends true
    ? Reader<T | undefined> & { readonly '~optional': { readonly value: T } }
    : Reader<T>;

/** What a helper takes over from the spec inside it. */
export function takeOver(inner: Spec): Pick<Helper, 'inner' | 'path' | 'isOptional' | 'usualName'> {
  const plan = planOf(inner);
  // An optional value may be absent for long, and its spec untried.
  if (plan.kind === 'mistake' && typeof inner === 'string') throwMistake(plan, []);
  const helper = helperOf(inner);
  const usualName = typeof inner === 'string' ? inner : helper?.usualName;
  return { inner, path: helper?.path, isOptional: helper?.isOptional ?? false, usualName };
}

/** A helper as a spec. It is a reader too, so it can be called like any other. */
export function specOf(helper: Helper): Reader {
  const spec: Reader = (extractor) => extractor.read(spec);
  return Object.assign(spec, { [PLAN]: helper });
}

/** Reads by the spec inside a helper, whose path has been followed already. */
export function readInner(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  const helper = helperOf(spec);
  if (helper) return helper.read(cursor, problems);
  const usual =
    typeof spec === 'string' ? usualResult(spec, cursor.value, cursor.context) : undefined;
  return usual === undefined ? readSpec(cursor, spec, problems) : usual;
}
