// The fast paths of chains. None runs a function of the user's, and each may only decline. The property
// test that holds a chain to its reader holds these too.

import { rootCursor, withOptions } from '../../core/cursor.js';
import { pathIn } from '../../core/field-keys.js';
import { NO_RULES } from '../../guards/check.js';
import type { EnumValues } from '../../guards/enum.js';
import { fastEnum, isFastNull } from '../../guards/fast-paths.js';
import { REJECTED, type FastPath, type Guard } from '../../guards/guard.js';
import { BuiltInRule, passes } from '../../rules/rule.js';
import { respell } from '../../utils/key-styles.js';
import { once } from '../../utils/once.js';
import { isInherited } from '../../utils/properties.js';
import { isPlainObject } from '../../utils/type-checks.js';
import { fastPathOf, planOf, type End, type Plan, type Rules, type Step } from '../node.js';
import type { Misfit } from '../one-of/read.js';
import type { FieldMap, Spec } from '../types.js';

export function areBuiltIn(rules: Rules): rules is readonly BuiltInRule<never, unknown, unknown>[] {
  return rules.every((rule) => rule.constructor === BuiltInRule);
}

function passesAll(rules: Rules, value: unknown): boolean {
  for (const rule of rules) if (!passes(rule, value as never)) return false;
  return true;
}

function usualOfGuard({ members, fastPath }: Guard, rules: Rules): FastPath | undefined {
  if (members) return (value, context) => fastEnum(value, context, members as EnumValues);
  if (!fastPath || !areBuiltIn(rules)) return undefined;
  if (rules.length === 0) return fastPath;
  return (value, context) => {
    const result = fastPath(value, context);
    return result !== undefined && passesAll(rules, result) ? result : undefined;
  };
}

/** The first alternative that takes a scalar, as long as those before it surely do not. */
function usualOfChoice(specs: readonly Spec[]): FastPath {
  const alternatives = once(() =>
    specs.map((spec) => ({ fastPath: fastPathOf(spec), misfit: misfitOf(spec) })),
  );
  return (value, context) => {
    if (typeof value === 'object' || value === undefined) return undefined;
    for (const { fastPath, misfit } of alternatives()) {
      const result = fastPath?.(value, context);
      if (result !== undefined || !misfit(value, context)) return result;
    }
    return undefined;
  };
}

export function usualOfEnd(end: End): FastPath | undefined {
  if (end.kind === 'oneOf' && !end.specs.some(pathIn)) return usualOfChoice(end.specs);
  if (end.kind !== 'guard') return undefined;
  const fastPath = usualOfGuard(end.guard, end.rules);
  if (!fastPath || !end.orNull) return fastPath;
  return (value, context) => (isFastNull(value, context) ? null : fastPath(value, context));
}

export function usualAfterStep(next: FastPath | undefined, step: Step): FastPath | undefined {
  if (!next) return undefined;
  switch (step.kind) {
    case 'or':
      return (value, context) => {
        if (value != null) return next(value, context);
        return context.settings.skipsDefaults ? undefined : next(step.value, context);
      };
    case 'coerce': {
      // Of all that the context around may add, fast paths heed only these three.
      const own = withOptions(rootCursor(undefined), { coerce: step.options }).context;
      return (value, { allowsFastScalars, coerce, settings }) =>
        allowsFastScalars && !(coerce && coerce.decimal) && !settings.skipsDefaults
          ? next(value, own)
          : undefined;
    }
    case 'secret':
    case 'exact':
    case 'withMessage':
      return next;
    case 'split':
    case 'json':
      return undefined;
  }
}

const MAY_FIT: Misfit = () => false;

function misfitOfGuard(guard: Guard, rules: Rules, orNull: boolean): Misfit {
  if (guard.shape !== 'scalar' || !areBuiltIn(rules)) return MAY_FIT;
  return (value, { allowsFastContainers, coerce }) => {
    if (!allowsFastContainers || coerce || (orNull && value == null)) return false;
    const result = guard.read(value, false);
    return result === REJECTED || !passesAll(rules, result);
  };
}

/** The guard of a spec that is one and nothing else. */
function guardIn(plan: Plan): Extract<End, { kind: 'guard' }> | undefined {
  if (plan.kind === 'guard' && plan.form !== 'try') {
    return { ...plan, rules: NO_RULES, orNull: plan.form === 'orNull' };
  }
  const isBare = plan.kind === 'chain' && plan.steps.length === 0;
  return isBare && plan.end.kind === 'guard' ? plan.end : undefined;
}

/** A field map is known by its tag, or else by its first guard. Testing more would read it twice. */
function misfitOfFields(fields: FieldMap): Misfit {
  const guards = Object.entries(fields).flatMap(([name, spec]) => {
    const end = guardIn(planOf(spec));
    return end ? [{ name, ...end }] : [];
  });
  const telltale = guards.find(({ guard }) => guard.members) ?? guards[0];
  const misfit = telltale && misfitOfGuard(telltale.guard, telltale.rules, telltale.orNull);
  return (value, context) => {
    if (!context.allowsFastContainers) return false;
    if (typeof value !== 'object') return true;
    if (!misfit || !isPlainObject(value)) return false;
    const key = respell(telltale.name, context.settings.keys);
    return !isInherited(key) && misfit(value[key], context);
  };
}

export function misfitOf(spec: Spec): Misfit {
  const plan = planOf(spec);
  if (plan.kind === 'compiled' && !plan.options) return misfitOf(plan.inner);
  if (plan.kind === 'fields') return misfitOfFields(plan.fields);
  if (plan.kind === 'list') {
    return (value, context) => context.allowsFastContainers && !Array.isArray(value);
  }
  const end = guardIn(plan);
  return end ? misfitOfGuard(end.guard, end.rules, end.orNull) : MAY_FIT;
}
