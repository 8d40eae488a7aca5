// The fast paths of chains. None runs a function of the user's. Each gives the result of the full read, or
// `undefined` to ask for that read. test/specs/the/law.test.ts checks that the results are the same.

import { rootCursor, withOptions } from '../../core/cursor.js';
import { pathIn } from '../../core/field-keys.js';
import type { EnumValues } from '../../guards/enum.js';
import { fastEnum, isFastNull } from '../../guards/fast-paths.js';
import { REJECTED, type FastPath, type Guard } from '../../guards/guard.js';
import { BuiltInRule, passes } from '../../rules/rule.js';
import { respell } from '../../utils/key-styles.js';
import { once } from '../../utils/once.js';
import { isInherited } from '../../utils/properties.js';
import { isPlainObject, isString } from '../../utils/type-checks.js';
import { fastPathOf, nodeOf, type ChainNode, type NodeOf, type Rules, type Step } from '../node.js';
import type { CannotMatch } from '../one-of/read.js';
import type { FieldMap, Spec } from '../types.js';

export function areBuiltIn(rules: Rules): rules is readonly BuiltInRule<never, unknown, unknown>[] {
  return rules.every((rule) => rule.constructor === BuiltInRule);
}

function passesAll(rules: Rules, value: unknown): boolean {
  for (const rule of rules) if (!passes(rule, value as never)) return false;
  return true;
}

function fastPathOfGuard({ members, fastPath }: Guard, rules: Rules): FastPath | undefined {
  if (members) return (value, context) => fastEnum(value, context, members as EnumValues);
  if (!fastPath || !areBuiltIn(rules)) return undefined;
  if (rules.length === 0) return fastPath;
  return (value, context) => {
    const result = fastPath(value, context);
    return result !== undefined && passesAll(rules, result) ? result : undefined;
  };
}

/** The first alternative that takes a scalar, as long as those before it surely do not. */
function fastPathOfChoice(specs: readonly Spec[]): FastPath {
  const alternatives = once(() =>
    specs.map((spec) => ({ fastPath: fastPathOf(spec), cannotMatch: cannotMatchOf(spec) })),
  );
  return (value, context) => {
    if (typeof value === 'object' || value === undefined) return undefined;
    for (const { fastPath, cannotMatch } of alternatives()) {
      const result = fastPath?.(value, context);
      if (result !== undefined || !cannotMatch(value, context)) return result;
    }
    return undefined;
  };
}

function fastPathOfStep(step: Step, next: FastPath | undefined): FastPath | undefined {
  if (!next) return undefined;
  switch (step.kind) {
    case 'or':
      return (value, context) => {
        if (value != null) return next(value, context);
        return context.settings.skipsDefaults ? undefined : next(step.value, context);
      };
    case 'coerce': {
      // The step's own context will do, unless the one around it has `prepare`, `decimal` or `partial` in force.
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
    case 'text':
      return (value, context) => next(isString(value) ? step.change(value) : value, context);
    case 'transform':
    case 'split':
    case 'json':
      return undefined;
  }
}

export function fastPathOfChain(node: ChainNode): FastPath | undefined {
  if (node.kind === 'step') return fastPathOfStep(node.step, fastPathOf(node.inner));
  if (node.kind === 'oneOf') {
    return node.alternatives.some(pathIn) ? undefined : fastPathOfChoice(node.alternatives);
  }
  if (node.kind !== 'guard') return undefined;
  const fastPath = fastPathOfGuard(node.guard, node.rules);
  if (!fastPath || node.form === 'plain') return fastPath;
  return (value, context) => (isFastNull(value, context) ? null : fastPath(value, context));
}

const NEVER_SURE: CannotMatch = () => false;

function cannotMatchGuard({ guard, form, rules }: NodeOf<'guard'>): CannotMatch {
  if (guard.shape !== 'scalar' || form === 'try' || !areBuiltIn(rules)) return NEVER_SURE;
  return (value, { allowsFastContainers, coerce }) => {
    if (!allowsFastContainers || coerce || (form === 'orNull' && value == null)) return false;
    const result = guard.read(value, false);
    return result === REJECTED || !passesAll(rules, result);
  };
}

/** Tests one field: an enum if there is one, or else the first guard. Testing more would read the object twice. */
function cannotMatchFields(fields: FieldMap): CannotMatch {
  const guards = Object.entries(fields).flatMap(([name, spec]) => {
    const node = nodeOf(spec);
    return node.kind === 'guard' && node.form !== 'try' ? [{ name, node }] : [];
  });
  const tested = guards.find(({ node }) => node.guard.members) ?? guards[0];
  const cannotMatch = tested && cannotMatchGuard(tested.node);
  return (value, context) => {
    if (!context.allowsFastContainers) return false;
    if (typeof value !== 'object') return true;
    if (!cannotMatch || !isPlainObject(value)) return false;
    const key = respell(tested.name, context.settings.keys);
    return !isInherited(key) && cannotMatch(value[key], context);
  };
}

/** Lets `oneOf` skip an alternative without making its problems. */
export function cannotMatchOf(spec: Spec): CannotMatch {
  const node = nodeOf(spec);
  if (node.kind === 'compiled' && !node.options) return cannotMatchOf(node.inner);
  if (node.kind === 'fields') return cannotMatchFields(node.fields);
  if (node.kind === 'list' && !node.orNull) {
    return (value, context) => context.allowsFastContainers && !Array.isArray(value);
  }
  return node.kind === 'guard' ? cannotMatchGuard(node) : NEVER_SURE;
}
