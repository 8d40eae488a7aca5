// The fold over a spec.

import { pathIn } from '../../core/field-keys.js';
import { collectSecrets } from '../../errors/secrets/collect.js';
import { NO_RULES } from '../../guards/check.js';
import { FIELD_ALONE, throwMistake } from '../../specs/mistakes.js';
import { planOf, type Chain, type End, type Notes, type Plan } from '../../specs/node.js';
import type { Spec } from '../../specs/types.js';
import { addRules, guardSchema } from './guards.js';
import { addKeywords, addLooseness, addNull, either, isJson, type JsonSchema } from './keywords.js';
import { givesNullish, holdsAny, takesNullish } from './nullish.js';
import { fieldsSchema, matchSchema, tupleSchema } from './objects.js';
import { foreignSchema, wrappedIn } from './other-libraries.js';
import {
  refuseUnknown,
  scopeBelow,
  scopeWithin,
  throwUndescribable,
  visitSpec,
  type Scope,
} from './scope.js';

const READER_ADVICE =
  'a reader cannot be looked into; write it as a chain of the, or say what it reads by described(reader, { input })';

function recordSchema({ item, key }: Extract<End, { kind: 'record' }>, scope: Scope): JsonSchema {
  const schema = {
    type: 'object',
    additionalProperties: valueSchema(item, scopeBelow(scope, '*')),
  };
  if (!key || scope.job.io === 'output') return schema;
  const propertyNames = presentSchema(key, scopeBelow(scope, '*'));
  const isText = propertyNames.type === 'string' && propertyNames.format !== 'date-time';
  return isText ? { ...schema, propertyNames } : addLooseness(schema, 'the spec of its keys');
}

function itemSchema(spec: Spec, scope: Scope, index = 0): JsonSchema {
  const schema = valueSchema(spec, { ...scopeBelow(scope, index), requires: true });
  // JSON.stringify writes an item that is undefined as null.
  return scope.job.io === 'output' && givesNullish(spec, undefined) ? addNull(schema) : schema;
}

function endSchema(end: End, scope: Scope): JsonSchema {
  switch (end.kind) {
    case 'guard':
      return guardSchema(end.guard, end.rules, scope);
    case 'list':
      return addRules({ type: 'array', items: itemSchema(end.item, scope) }, end.rules);
    case 'record':
      return recordSchema(end, scope);
    case 'read':
      return presentSchema(refuseField(end.spec, scope), scope);
    case 'tuple': {
      const items = end.specs.map((spec, index) => itemSchema(spec, scope, index));
      return {
        type: 'array',
        ...tupleSchema(items, scope.job),
        minItems: items.length,
        maxItems: items.length,
      };
    }
    case 'oneOf':
      return either(
        end.specs.map((spec) =>
          presentSchema(refuseField(spec, scope), { ...scope, requires: true }),
        ),
      );
    case 'match':
      return matchSchema(end, scope);
    case 'convert':
      if (scope.job.io === 'output') {
        throwUndescribable(
          scope,
          'what convert gives is not known; describe the result by a spec of its own',
        );
      }
      return addLooseness(presentSchema(end.spec, scope), 'a conversion');
    case 'lazy':
      return presentSchema(end.spec(), scope);
  }
}

/** Whether a default may stand in a description: it is JSON, as the input would spell it, and no secret. */
function mayShow(value: unknown, spec: Spec, scope: Scope): boolean {
  if (!isJson(value) || scope.isSecret || collectSecrets([value], false).size > 0) return false;
  if (scope.keys && typeof value === 'object' && JSON.stringify(value).includes('":')) return false;
  return !holdsAny(
    spec,
    (plan) => plan.kind === 'chain' && plan.steps.some(({ kind }) => kind === 'secret'),
  );
}

function chainSchema(spec: Spec, { steps, end }: Chain, scope: Scope): JsonSchema {
  if (scope.job.io === 'output') return endSchema(end, scope);
  const parsing = steps.find(({ kind }) => kind === 'split' || kind === 'json');
  const form =
    parsing?.kind === 'split' ? `parts between ${String(parsing.separator)}` : 'JSON text';
  const schema = parsing ? addLooseness({ type: 'string' }, form) : endSchema(end, scope);
  const defaults = steps
    .slice(0, parsing && steps.indexOf(parsing))
    .flatMap((step) => (step.kind === 'or' ? [step.value] : []));
  const value = defaults.find((fallback) => fallback != null);
  return addKeywords(schema, {
    ...(mayShow(value, spec, scope) && takesNullish(spec, null, scope) && { default: value }),
    ...(scope.job.isForSettings && scope.isSecret && { 'x-secret': true }),
  });
}

function describedSchema(
  { description, examples, deprecated, input }: Notes,
  inner: Spec,
  scope: Scope,
): JsonSchema {
  const isInput = scope.job.io === 'input';
  const schema =
    isInput && input
      ? addLooseness(presentSchema(input, scope), 'the checks of a reader')
      : presentSchema(inner, scope);
  return addKeywords(schema, {
    ...(description !== undefined && { description }),
    ...(isInput && examples && { examples: examples.filter((example) => isJson(example)) }),
    ...(deprecated && { deprecated }),
  });
}

function planSchema(spec: Spec, plan: Plan, scope: Scope): JsonSchema {
  const isInput = scope.job.io === 'input';
  switch (plan.kind) {
    case 'guard':
      return isInput && plan.form === 'try' && !scope.job.isForSettings
        ? {}
        : guardSchema(plan.guard, NO_RULES, scope);
    case 'list':
      return { type: 'array', items: itemSchema(plan.item, scope) };
    case 'fields':
      return fieldsSchema(plan.fields, scope);
    case 'chain':
      return chainSchema(spec, plan, scope);
    case 'optional':
    case 'nullable':
    case 'field':
    case 'compiled':
      return presentSchema(plan.inner, scope);
    case 'refine': {
      const schema = presentSchema(plan.inner, scope);
      return plan.hasChecks ? addLooseness(schema, 'a check of refine') : schema;
    }
    case 'described':
      return describedSchema(plan.notes, plan.inner, scope);
    case 'schema': {
      const wrapped = wrappedIn(plan.schema);
      return wrapped ? presentSchema(wrapped.spec, scope) : foreignSchema(plan.schema, scope);
    }
    case 'reader':
      return refuseUnknown(
        scope,
        isInput ? READER_ADVICE : 'what a reader gives is not known; write it as a chain of the',
      );
    case 'mistake':
      return throwMistake(plan, scope.path);
  }
}

/** The schema of a spec for the values that are not `null`. */
export function presentSchema(spec: Spec, scope: Scope): JsonSchema {
  const plan = planOf(spec);
  return visitSpec(spec, scope, () => planSchema(spec, plan, scopeWithin(plan, scope)));
}

/** The whole schema of a value of a field map, whose path has been followed. */
export function fieldSchema(spec: Spec, scope: Scope): JsonSchema {
  const schema = presentSchema(spec, scope);
  const hasNull =
    scope.job.io === 'input' ? takesNullish(spec, null, scope) : givesNullish(spec, null);
  return hasNull ? addNull(schema) : schema;
}

function refuseField(spec: Spec, scope: Scope): Spec {
  return pathIn(spec) ? throwMistake(FIELD_ALONE, scope.path) : spec;
}

export function valueSchema(spec: Spec, scope: Scope): JsonSchema {
  return fieldSchema(refuseField(spec, scope), scope);
}
