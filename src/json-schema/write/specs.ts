// The JSON Schema of each kind of node.

import { pathIn } from '../../core/field-keys.js';
import { looksSecret } from '../../errors/secrets/detect.js';
import { mayHold } from '../../specs/children.js';
import { FIELD_ALONE, throwMistake } from '../../specs/mistakes.js';
import { nodeOf, type NodeOf, type Notes, type SpecNode } from '../../specs/node.js';
import { holdsSecret } from '../../specs/secrets.js';
import type { Spec } from '../../specs/types.js';
import { isString } from '../../utils/type-checks.js';
import {
  addKeywords,
  addLooseness,
  addNull,
  either,
  isJson,
  mayShowDefault,
  without,
  type JsonSchema,
} from './combine.js';
import { addRules, guardSchema } from './guards.js';
import { givesNullish, takesNullish } from './nullish.js';
import { fieldsSchema, matchSchema, tupleSchema } from './objects.js';
import { foreignSchema } from './other-libraries.js';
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

function recordSchema({ item, key }: NodeOf<'record'>, scope: Scope): JsonSchema {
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

/** Whether `named` gives it a name such as `API_KEY`. */
function hasSecretName(node: SpecNode): boolean {
  return (
    node.kind === 'described' &&
    Object.values(node.names ?? {})
      .flat()
      .some(looksSecret)
  );
}

function withDefaultSchema(
  spec: Spec,
  value: unknown,
  inner: JsonSchema,
  scope: Scope,
): JsonSchema {
  // A default is written with the spec's names, so under the option `keys` it would be no valid input.
  const isRespelled =
    scope.keys && isJson(value) && JSON.stringify(value).includes('":') && !isString(value);
  const isShown =
    !isRespelled &&
    mayShowDefault(value, scope.isSecret || holdsSecret(spec) || mayHold(spec, hasSecretName));
  const schema = without(inner, 'default');
  return isShown && takesNullish(spec, undefined, scope)
    ? addKeywords(schema, { default: value })
    : schema;
}

function stepSchema(spec: Spec, { step, inner }: NodeOf<'step'>, scope: Scope): JsonSchema {
  // The rest of the chain is not visited as a spec of its own, since nothing else can refer to it.
  const rest = (): JsonSchema => nodeSchema(inner, scope);
  if (scope.job.io === 'output') return rest();
  switch (step.kind) {
    case 'or':
      return step.value == null ? rest() : withDefaultSchema(spec, step.value, rest(), scope);
    case 'text':
      return addLooseness(rest(), `${step.name}() before the checks`);
    case 'transform':
      return addLooseness(rest(), 'a transform before the checks');
    case 'split':
    case 'json': {
      const form = step.kind === 'split' ? `parts between ${String(step.separator)}` : 'JSON text';
      return markIfSecret(
        addLooseness({ type: 'string' }, form),
        scope.job.isForSettings && holdsSecret(inner),
      );
    }
    case 'coerce':
    case 'secret':
    case 'exact':
    case 'withMessage':
      return rest();
  }
}

function markIfSecret(schema: JsonSchema, isSecret: boolean): JsonSchema {
  return isSecret ? addKeywords(schema, { 'x-secret': true }) : schema;
}

function describedSchema(
  { description, examples, deprecated, input, output }: Notes,
  inner: Spec,
  scope: Scope,
): JsonSchema {
  const isInput = scope.job.io === 'input';
  const schema =
    isInput && input
      ? addLooseness(presentSchema(input, scope), 'the checks of a reader')
      : presentSchema(isInput ? inner : (output ?? inner), scope);
  return addKeywords(schema, {
    ...(description !== undefined && { description }),
    ...(isInput && examples && { examples: examples.filter((example) => isJson(example)) }),
    ...(deprecated && { deprecated }),
  });
}

function schemaByKind(spec: Spec, node: SpecNode, scope: Scope): JsonSchema {
  const isInput = scope.job.io === 'input';
  switch (node.kind) {
    case 'guard':
      return isInput && node.form === 'try' && !scope.job.isForSettings
        ? {}
        : guardSchema(node.guard, node.rules, scope);
    case 'list':
      return addRules({ type: 'array', items: itemSchema(node.item, scope) }, node.rules);
    case 'record':
      return recordSchema(node, scope);
    case 'tuple': {
      const items = node.items.map((item, index) => itemSchema(item, scope, index));
      return {
        type: 'array',
        ...tupleSchema(items, scope.job),
        minItems: items.length,
        maxItems: items.length,
      };
    }
    case 'fields':
      return fieldsSchema(node.fields, scope);
    case 'oneOf':
      return either(
        node.alternatives.map((one) =>
          presentSchema(refuseField(one, scope), { ...scope, requires: true }),
        ),
      );
    case 'match':
      return matchSchema(node, scope);
    case 'step':
      return stepSchema(spec, node, scope);
    case 'read':
      return presentSchema(refuseField(node.inner, scope), scope);
    case 'convert':
      if (isInput) return addLooseness(presentSchema(node.inner, scope), 'a conversion');
      return throwUndescribable(
        scope,
        'what convert gives is not known; say it by described(spec, { output })',
      );
    case 'value':
      return {};
    case 'defaulted': {
      const schema = presentSchema(node.inner, scope);
      return isInput ? withDefaultSchema(spec, node.value, schema, scope) : schema;
    }
    case 'lazy':
      return presentSchema(node.get(), scope);
    case 'optional':
    case 'nullable':
    case 'field':
    case 'compiled':
    case 'ownSchema':
      return presentSchema(node.inner, scope);
    case 'refine': {
      const inner = presentSchema(node.inner, scope);
      // A rule judges the result. Only for a guard or list is that surely what the schema describes.
      const schema = addRules(
        inner,
        node.rules,
        ['guard', 'list'].includes(nodeOf(node.inner).kind),
      );
      return node.hasChecks ? addLooseness(schema, 'a check of refine') : schema;
    }
    case 'described': {
      const own = hasSecretName(node) ? { ...scope, isSecret: true } : scope;
      const schema = describedSchema(node.notes, node.inner, own);
      return node.names && scope.job.isForSettings
        ? addKeywords(schema, { 'x-names': node.names })
        : schema;
    }
    case 'custom':
      return describedSchema({ input: node.inner }, node.inner, scope);
    case 'schema':
      return foreignSchema(node.schema, scope);
    case 'reader':
      return refuseUnknown(
        scope,
        isInput
          ? READER_ADVICE
          : 'what a reader gives is not known; write it as a chain of the, or say it by described(reader, { output })',
      );
    case 'mistake':
      return throwMistake(node, scope.path);
  }
}

function nodeSchema(spec: Spec, outer: Scope): JsonSchema {
  const node = nodeOf(spec);
  const scope = scopeWithin(node, outer);
  return markIfSecret(schemaByKind(spec, node, scope), scope.job.isForSettings && scope.isSecret);
}

/** The schema of a spec for the values that are not `null`. */
export function presentSchema(spec: Spec, scope: Scope): JsonSchema {
  return visitSpec(spec, scope, () => nodeSchema(spec, scope));
}

/** The schema of a field's value, with `null` if it may be that. The caller deals with a `field` path. */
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
