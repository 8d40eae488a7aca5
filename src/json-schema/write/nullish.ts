// What a spec makes of `null` and of an absent value. No function of the user's runs to find that out.

import { rootCursor, withSettings } from '../../core/cursor.js';
import type { Problem } from '../../errors/problem.js';
import { planOf, type End, type Plan, type Step } from '../../specs/node.js';
import { readSpec } from '../../specs/read.js';
import { areBuiltIn } from '../../specs/the/fast-paths.js';
import { chainSpec, mapSpecs } from '../../specs/the/read.js';
import type { Spec } from '../../specs/types.js';
import { validateNow, wrappedIn } from './other-libraries.js';
import { scopeWithin, type Scope } from './scope.js';

/** The specs that a spec is made of. */
function specsIn(plan: Plan): Spec[] {
  if (plan.kind === 'list') return [plan.item];
  if (plan.kind === 'fields') return Object.values(plan.fields);
  if ('inner' in plan) return [plan.inner];
  if (plan.kind === 'schema') return [wrappedIn(plan.schema) ?? []].flat().map(({ spec }) => spec);
  if (plan.kind !== 'chain') return [];
  if (plan.end.kind === 'lazy') return [plan.end.spec()];
  const specs: Spec[] = [];
  mapSpecs(plan.end, (spec) => {
    specs.push(spec);
    return spec;
  });
  return specs;
}

/** Whether a spec, or any within it, passes a test. */
export function holdsAny(start: Spec, test: (plan: Plan) => boolean): boolean {
  // A Set visits what is added to it on the way, each spec once.
  const specs = new Set([start]);
  for (const spec of specs) {
    const plan = planOf(spec);
    if (test(plan)) return true;
    for (const inner of specsIn(plan)) specs.add(inner);
  }
  return false;
}

function runsCode(plan: Plan): boolean {
  if (plan.kind === 'refine') return plan.hasChecks;
  if (plan.kind === 'described') return plan.notes.input !== undefined;
  if (plan.kind === 'schema') return !wrappedIn(plan.schema);
  if (plan.kind !== 'chain') return plan.kind === 'reader';
  return plan.end.kind === 'convert' || ('rules' in plan.end && !areBuiltIn(plan.end.rules));
}

function chainTakes(
  steps: readonly Step[],
  end: End,
  value: null | undefined,
  scope: Scope,
): boolean {
  const defaults = steps.flatMap((step) => (step.kind === 'or' ? [step.value] : []));
  if (defaults.some((fallback) => fallback != null)) {
    const chain = chainSpec(steps, end);
    if (holdsAny(chain, runsCode)) return true;
    const problems: Problem[] = [];
    readSpec(
      withSettings(rootCursor(value), {
        exact: scope.exact,
        coerce: scope.coerces ? {} : undefined,
      }),
      chain,
      problems,
    );
    return problems.length === 0;
  }
  const given = defaults.length > 0 ? (defaults.at(-1) as null | undefined) : value;
  if ('orNull' in end && end.orNull) return true;
  switch (end.kind) {
    case 'guard':
      return given === null && (end.guard.members?.includes(null) ?? false);
    case 'read':
    case 'convert':
      return takesNullish(end.spec, given, scope);
    case 'lazy':
      return takesNullish(end.spec(), given, scope);
    case 'oneOf':
      return end.specs.some((spec) => takesNullish(spec, given, scope));
    case 'list':
    case 'record':
    case 'tuple':
    case 'match':
      return false;
  }
}

/** Whether a spec takes `null`, or `undefined` for an absent value. In checkAmbiguity, it does. */
export function takesNullish(spec: Spec, value: null | undefined, outer: Scope): boolean {
  const plan = planOf(spec);
  const scope = scopeWithin(plan, outer);
  switch (plan.kind) {
    case 'guard':
      return plan.form !== 'plain';
    case 'list':
    case 'fields':
      return false;
    case 'optional':
      return value === undefined || takesNullish(plan.inner, value, scope);
    case 'nullable':
      return value === null || (plan.isOptional && takesNullish(plan.inner, value, scope));
    case 'described':
      return [plan.notes.input ?? plan.inner, plan.inner].every((one) =>
        takesNullish(one, value, scope),
      );
    case 'field':
    case 'refine':
    case 'compiled':
      return takesNullish(plan.inner, value, scope);
    case 'chain':
      return chainTakes(plan.steps, plan.end, value, scope);
    case 'schema': {
      const wrapped = wrappedIn(plan.schema);
      return wrapped
        ? takesNullish(wrapped.spec, value, scope)
        : !validateNow(plan.schema, value).issues;
    }
    case 'reader':
    case 'mistake':
      return true;
  }
}

/** Whether the result of a spec may be `null`, or `undefined`. */
export function givesNullish(spec: Spec, value: null | undefined): boolean {
  const plan = planOf(spec);
  if (plan.kind === 'guard') return value === null && plan.form !== 'plain';
  if (plan.kind === (value === null ? 'nullable' : 'optional')) return true;
  if ('inner' in plan) return givesNullish(plan.inner, value);
  if (plan.kind === 'schema') {
    const wrapped = wrappedIn(plan.schema);
    if (wrapped) return givesNullish(wrapped.spec, value);
    const result = validateNow(plan.schema, undefined);
    return !result.issues && result.value === value;
  }
  if (plan.kind !== 'chain') return false;
  const { end } = plan;
  if (end.kind === 'guard' && end.guard.members?.includes(value)) return true;
  if (value === null && 'orNull' in end && end.orNull) return true;
  const isSameValue = ['read', 'oneOf', 'lazy', 'match'].includes(end.kind);
  return isSameValue && specsIn(plan).some((inner) => givesNullish(inner, value));
}
