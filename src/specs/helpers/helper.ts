import type { Cursor } from '../../core/types.js';
import type { Problem } from '../../errors/problem.js';
import { carriedPlan, fastPathOf, refuseEarlyMistake, type Helper } from '../node.js';
import { readSpec } from '../read.js';
import type { IsOptional, Reader, Spec } from '../types.js';

/** The type of a helper around `S` that gives `T`. Being optional passes outward. */
export type Around<S, T> =
  IsOptional<S> extends true
    ? Reader<T | undefined> & { readonly '~optional': { readonly value: T } }
    : Reader<T>;

/** What a helper takes over from the spec inside it. */
export function takeOver(inner: Spec): Pick<Helper, 'inner' | 'path' | 'isOptional' | 'fastPath'> {
  refuseEarlyMistake(inner);
  const plan = carriedPlan(inner);
  return {
    inner,
    path: plan?.path,
    isOptional: plan?.isOptional ?? false,
    fastPath: fastPathOf(inner),
  };
}

/** Reads by the spec inside a helper, whose path has been followed already. */
export function readInner(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  const plan = carriedPlan(spec);
  return plan ? plan.read(cursor, problems) : readSpec(cursor, spec, problems);
}
