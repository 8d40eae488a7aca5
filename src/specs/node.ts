// What a spec is. All code that looks into a spec asks `planOf`, and switches on the kind.

import { accessPath } from '../core/access-path.js';
import { PLAN } from '../core/field-keys.js';
import type { CoerceOptions, ExtractorOptions } from '../core/options.js';
import type { Cursor, Marks } from '../core/types.js';
import type { Problem } from '../errors/problem.js';
import type { FastPath, Guard } from '../guards/guard.js';
import type { Rule } from '../rules/rule.js';
import type { Path } from '../utils/path.js';
import { isString } from '../utils/type-checks.js';
import { fastGuardByName, findGuard, GUARD_NAMES, type NamedGuard } from './guard-names.js';
import type { Match } from './match.js';
import {
  badName,
  guardMeantBy,
  noSpec,
  ruleAsSpec,
  throwMistake,
  type Mistake,
} from './mistakes.js';
import type { StandardSchema } from './standard-types.js';
import type { FieldMap, Reader, Spec } from './types.js';

/** The result that keeps a key out of a field map's result. */
export const LEFT_OUT = Symbol.for('typed-extractor.leftOut');

/** Reads a value, and adds what is wrong with it to the problems. */
export type Read = (cursor: Cursor, problems: Problem[]) => unknown;

/** What a function that carries its own plan tells `read`. */
export interface Carried {
  /** Where its field map should look in the place of the key. */
  readonly path: Path | undefined;
  /** Whether `read` and `usual` may give `LEFT_OUT`. */
  readonly isOptional: boolean;
  /** Reads the value that has been found at its key or path. */
  readonly read: Read;
  readonly fastPath: FastPath | undefined;
}

/** What `described` says of a spec. */
export interface Notes {
  /** What the value means. */
  readonly description?: string | undefined;
  /** Values that it may have. */
  readonly examples?: readonly unknown[] | undefined;
  /** It should no longer be given. */
  readonly deprecated?: boolean | undefined;
  /** A spec that stands for a reader in descriptions. The value is read by it first. */
  readonly input?: Spec | undefined;
}

/** A function that wraps another spec. */
export type Helper = Carried & { readonly inner: Spec } & (
    | { readonly kind: 'optional' | 'nullable' | 'field' }
    | { readonly kind: 'compiled'; readonly options: ExtractorOptions | undefined }
    | { readonly kind: 'described'; readonly notes: Notes }
    | {
        readonly kind: 'refine';
        readonly hasChecks: boolean;
        /** What `read` does with a good result of the inner spec, if that is all it does. */
        readonly judge:
          ((cursor: Cursor, result: unknown, problems: Problem[]) => void) | undefined;
      }
  );

/** A call of `the` that gives another view of the value. */
export type Step =
  | { readonly kind: 'or'; readonly value: unknown }
  | { readonly kind: 'coerce'; readonly options: boolean | CoerceOptions }
  | { readonly kind: 'withMessage'; readonly message: NonNullable<Marks['message']> }
  | { readonly kind: 'split'; readonly separator: string | RegExp }
  | { readonly kind: 'secret' | 'exact' | 'json' };

export type Rules = readonly Rule<never>[];

/** The call of `the` that gives a result. */
export type End =
  | {
      readonly kind: 'guard';
      readonly guard: Guard;
      readonly rules: Rules;
      readonly orNull: boolean;
    }
  | { readonly kind: 'list'; readonly item: Spec; readonly rules: Rules; readonly orNull: boolean }
  | {
      readonly kind: 'record';
      readonly item: Spec;
      readonly key: Spec | undefined;
      readonly orNull: boolean;
    }
  | { readonly kind: 'read'; readonly spec: Spec; readonly orNull: boolean }
  | { readonly kind: 'tuple' | 'oneOf'; readonly specs: readonly Spec[] }
  | Match
  | { readonly kind: 'convert'; readonly spec: Spec; readonly convert: (value: never) => unknown }
  | { readonly kind: 'lazy'; readonly spec: () => Spec };

export interface Chain extends Carried {
  readonly kind: 'chain';
  readonly steps: readonly Step[];
  readonly end: End;
}

export type Plan =
  | NamedGuard
  | { readonly kind: 'list'; readonly item: Spec }
  | { readonly kind: 'fields'; readonly fields: FieldMap }
  | { readonly kind: 'reader'; readonly reader: Reader }
  | { readonly kind: 'schema'; readonly schema: StandardSchema }
  | Helper
  | Chain
  | Mistake;

export function carriedPlan(spec: unknown): Helper | Chain | undefined {
  return typeof spec === 'function' ? (spec as { [PLAN]?: Helper | Chain })[PLAN] : undefined;
}

/** A spec that carries a plan. It is a reader too, so it can be called like any other. */
export function specOf(plan: Helper | Chain): Reader {
  const spec: Reader & { [PLAN]?: Plan } = (extractor) => extractor.read(spec);
  spec[PLAN] = plan;
  return spec;
}

export function isStandard(spec: unknown): spec is StandardSchema {
  return (spec as Partial<StandardSchema> | undefined)?.['~standard']?.validate !== undefined;
}

export function isListSpec(spec: unknown): spec is readonly [Spec] {
  return Array.isArray(spec) && spec.length === 1;
}

export function isFieldMap(spec: unknown): spec is FieldMap {
  return typeof spec === 'object' && spec !== null && !Array.isArray(spec);
}

export function isReader(spec: unknown): spec is Reader {
  return typeof spec === 'function' && guardMeantBy(spec) === undefined;
}

export function planOf(spec: unknown): Plan {
  if (typeof spec === 'string') return findGuard(spec) ?? badName(spec, GUARD_NAMES);
  const carried = carriedPlan(spec);
  if (carried) return carried;
  // Before readers, because an ArkType schema is also a function.
  if (isStandard(spec)) return { kind: 'schema', schema: spec };
  if (isReader(spec)) return { kind: 'reader', reader: spec };
  if (isListSpec(spec)) return { kind: 'list', item: spec[0] };
  if (!isFieldMap(spec)) return noSpec(spec);
  // An object with a plan is a chain without an end, or was spread from a helper.
  const own = (spec as { [PLAN]?: Plan })[PLAN];
  if (own) return own.kind === 'mistake' ? own : noSpec(spec);
  // A rule looks like a field map whose `name` is no guard's.
  if (isString(spec.name) && !findGuard(spec.name) && typeof spec.test === 'function') {
    return ruleAsSpec('string(rule)');
  }
  return { kind: 'fields', fields: spec };
}

/** The plan of the spec inside any number of helpers. */
export function innermostPlan(spec: Spec): Exclude<Plan, Helper> {
  const plan = planOf(spec);
  return 'inner' in plan ? innermostPlan(plan.inner) : plan;
}

/** Throws for a mistake that need not wait until a value is there to be read by it. */
export function refuseEarlyMistake(spec: unknown, at?: Cursor): void {
  const isSuspect = typeof spec === 'string' || (spec as { [PLAN]?: Plan } | undefined)?.[PLAN];
  const plan = isSuspect ? planOf(spec) : undefined;
  if (plan?.kind === 'mistake') throwMistake(plan, at ? accessPath(at) : []);
}

/** The fast path of a spec, if it has one. */
export function fastPathOf(spec: Spec): FastPath | undefined {
  if (typeof spec === 'string') return (value, context) => fastGuardByName(spec, value, context);
  return carriedPlan(spec)?.fastPath;
}
