// What a spec is. All code that looks into a spec asks `planOf`, and switches on the kind.

import { PLAN } from '../base/field-keys.js';
import type { Path } from '../base/path.js';
import type { Problem } from '../failures/problem.js';
import { isRule } from '../guards/rule.js';
import type { Cursor } from '../types.js';
import { findGuard, GUARD_NAMES, type NamedGuard } from './guard-names.js';
import { badName, guardMeantBy, noSpec, ruleAsSpec, type Mistake } from './mistakes.js';
import type { StandardSchema } from './standard-types.js';
import type { FieldMap, Reader, Spec } from './types.js';

/** The result that keeps a key out of a field map's result. */
export const LEFT_OUT = Symbol.for('typed-extractor.leftOut');

/** Reads a value, and adds what is wrong with it to the problems. */
export type Read = (cursor: Cursor, problems: Problem[]) => unknown;

interface Wrapper {
  readonly inner: Spec;
  /** Where its field map should look in the place of the key. */
  readonly path: Path | undefined;
  /** Whether `read` may give `LEFT_OUT`. */
  readonly isOptional: boolean;
  /** The guard whose result for a usual value is its own too, if there is one. */
  readonly usualName: string | undefined;
  /** Reads the value that has been found at its key or path. */
  readonly read: Read;
}

/** A function that wraps another spec, and carries its own plan. */
export type Helper = Wrapper &
  (
    | { readonly kind: 'optional' | 'nullable' | 'field' | 'compiled' }
    | {
        readonly kind: 'refine';
        /** What `read` does with a good result of the inner spec. */
        readonly judge: (cursor: Cursor, result: unknown, problems: Problem[]) => void;
      }
  );

export type Plan =
  | NamedGuard
  | { readonly kind: 'list'; readonly item: Spec }
  | { readonly kind: 'fields'; readonly fields: FieldMap }
  | { readonly kind: 'reader'; readonly reader: Reader }
  | { readonly kind: 'schema'; readonly schema: StandardSchema }
  | Helper
  | Mistake;

export function helperOf(spec: unknown): Helper | undefined {
  return typeof spec === 'function' ? (spec as { [PLAN]?: Helper })[PLAN] : undefined;
}

export function isStandard(spec: unknown): spec is StandardSchema {
  return (spec as Partial<StandardSchema> | undefined)?.['~standard']?.validate !== undefined;
}

export function isListSpec(spec: unknown): spec is readonly [Spec] {
  return Array.isArray(spec) && spec.length === 1;
}

/** An object with a plan was spread from a helper, whose fields it has not got. */
export function isFieldMap(spec: unknown): spec is FieldMap {
  const isObject = typeof spec === 'object' && spec !== null && !Array.isArray(spec);
  return isObject && (spec as { [PLAN]?: Helper })[PLAN] === undefined;
}

export function isReader(spec: unknown): spec is Reader {
  return typeof spec === 'function' && guardMeantBy(spec) === undefined;
}

export function planOf(spec: unknown): Plan {
  if (typeof spec === 'string') return findGuard(spec) ?? badName(spec, GUARD_NAMES);
  const helper = helperOf(spec);
  if (helper) return helper;
  // Before readers, because an ArkType schema is also a function.
  if (isStandard(spec)) return { kind: 'schema', schema: spec };
  if (isReader(spec)) return { kind: 'reader', reader: spec };
  if (isListSpec(spec)) return { kind: 'list', item: spec[0] };
  if (!isFieldMap(spec)) return noSpec(spec);
  // A rule looks like a field map whose `name` is no guard's.
  if (isRule(spec) && !findGuard(spec.name as string)) return ruleAsSpec('string(rule)');
  return { kind: 'fields', fields: spec };
}

/** The plan of the spec inside any number of helpers. */
export function innermostPlan(spec: Spec): Exclude<Plan, Helper> {
  const plan = planOf(spec);
  return 'inner' in plan ? innermostPlan(plan.inner) : plan;
}
