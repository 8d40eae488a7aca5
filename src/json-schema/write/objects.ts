// The JSON Schemas of field maps and of `match`.

import { pathIn } from '../../core/field-keys.js';
import { looksSecret } from '../../errors/secrets/detect.js';
import { keptTag, valueOfTag } from '../../specs/match.js';
import type { NodeOf } from '../../specs/node.js';
import type { FieldMap, Spec } from '../../specs/types.js';
import { respell } from '../../utils/key-styles.js';
import { asIndex, type Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isNumber, listOf } from '../../utils/type-checks.js';
import { addNull, both, either, membersSchema, type JsonSchema } from './combine.js';
import { givesNullish, takesNullish } from './nullish.js';
import { scopeBelow, type Job, type Scope } from './scope.js';
import { fieldSchema, presentSchema } from './specs.js';

/** What is read under one key. `a: 'object'` and `field('a.b', 'int')` both add to the property `a`. */
interface Property {
  schema: JsonSchema;
  isRequired: boolean;
  readonly below: Map<string, Property>;
}

function newProperty(): Property {
  return { schema: {}, isRequired: false, below: new Map() };
}

function objectSchema(
  properties: readonly (readonly [string, JsonSchema])[],
  required: readonly string[],
): JsonSchema {
  return {
    type: 'object',
    ...(required.length > 0 && { required }),
    properties: Object.fromEntries(properties),
  };
}

export function tupleSchema(items: readonly JsonSchema[], { target }: Job): JsonSchema {
  return items.length > 0 ? { [target === 'draft-07' ? 'items' : 'prefixItems']: items } : {};
}

function schemaOfProperties({ below }: Property, job: Job): JsonSchema {
  const required = [...below].filter(([, { isRequired }]) => isRequired).map(([key]) => key);
  return objectSchema(
    [...below].map(([key, property]) => [key, schemaOfProperty(property, job)]),
    required,
  );
}

/** The container on the way of a `field` path. For `a[1]`, `a` may be a list, or an object with the key `1`. */
function holderSchema(holder: Property, job: Job): JsonSchema {
  const schema = schemaOfProperties(holder, job);
  const indexes = [...holder.below.keys()].map(asIndex);
  if (!indexes.every(isNumber)) return schema;
  const [properties, required] = [
    schema.properties as Record<string, JsonSchema>,
    listOf(schema.required).map(Number),
  ];
  if (required.some((index) => index < 0)) return schema;
  const items = Array.from(
    { length: Math.max(-1, ...indexes) + 1 },
    (_, index) => properties[index] ?? {},
  );
  const minItems = Math.max(-1, ...required) + 1;
  return { anyOf: [schema, { type: 'array', ...tupleSchema(items, job), minItems }] };
}

function schemaOfProperty(property: Property, job: Job): JsonSchema {
  if (property.below.size === 0) return property.schema;
  const holder = holderSchema(property, job);
  const needsChild = [...property.below.values()].some(({ isRequired }) => isRequired);
  return both(property.schema, needsChild ? holder : addNull(holder));
}

function addAt(top: Property, path: Path, schema: JsonSchema, isRequired: boolean): void {
  let property = top;
  for (const key of path.map(String)) {
    const next = property.below.get(key) ?? newProperty();
    property.below.set(key, next);
    next.isRequired ||= isRequired;
    property = next;
  }
  property.schema = both(property.schema, schema);
}

function fieldsInput(fields: FieldMap, scope: Scope): JsonSchema {
  const top = newProperty();
  for (const [name, spec] of Object.entries(fields)) {
    const path = pathIn(spec) ?? [respell(name, scope.keys)];
    const below = path.length > 0 ? scopeBelow(scope, ...path) : scope;
    const at = { ...below, isSecret: below.isSecret || looksSecret(name) };
    const schema = fieldSchema(spec, at);
    const mayBeAbsent = takesNullish(spec, undefined, at);
    // In one layer of a config, `null` takes a value away, as `redis: null` switches a section off.
    const mayBeTakenAway = !scope.requires && mayBeAbsent && !takesNullish(spec, null, at);
    addAt(top, path, mayBeTakenAway ? addNull(schema) : schema, scope.requires && !mayBeAbsent);
  }
  if (scope.exact) for (const tag of scope.tags) addAt(top, [tag], {}, false);
  const closed = scope.exact ? { additionalProperties: false } : {};
  return both({ ...schemaOfProperties(top, scope.job), ...closed }, top.schema);
}

function fieldsOutput(fields: FieldMap, scope: Scope): JsonSchema {
  const entries = Object.entries(fields);
  const properties = entries.map(
    ([name, spec]) => [name, fieldSchema(spec, scopeBelow(scope, name))] as const,
  );
  const required = entries.filter(([, spec]) => scope.requires && !givesNullish(spec, undefined));
  return objectSchema(
    properties,
    required.map(([name]) => name),
  );
}

export function fieldsSchema(fields: FieldMap, scope: Scope): JsonSchema {
  return (scope.job.io === 'input' ? fieldsInput : fieldsOutput)(fields, scope);
}

/** The values that select a case: its name, and the number or boolean that spells it. */
function valuesOfTag(tag: string): unknown[] {
  return [...new Set([tag, valueOfTag(tag)])];
}

/** A case's schema with that of its tag, as one object where they can be. */
function joinTag(tag: JsonSchema, ofCase: JsonSchema, key: string, io: Job['io']): JsonSchema {
  const [tagProperties, own] = [tag.properties, ofCase.properties] as (
    Record<string, JsonSchema> | undefined
  )[];
  if (!tagProperties || !own || ofCase.type !== 'object') return both(tag, ofCase);
  const read = childOf(own, key) as JsonSchema | undefined;
  // A schema that does not name the key may still have something to say of it.
  if (!read && io === 'input' && 'additionalProperties' in ofCase) return both(tag, ofCase);
  const ofTag = tagProperties[key] as JsonSchema;
  const properties = {
    ...tagProperties,
    ...own,
    [key]: read && io === 'input' ? both(ofTag, read) : ofTag,
  };
  const required = [...new Set([...listOf(tag.required), ...listOf(ofCase.required)])];
  return { ...ofCase, ...(required.length > 0 && { required }), properties };
}

export function matchSchema(match: NodeOf<'match'>, outer: Scope): JsonSchema {
  const { key, cases, keepTag, otherwise } = match;
  const { job } = outer;
  const scope = { ...outer, requires: true, tags: [...new Set([...outer.tags, key])] };
  const name = String(key);
  function withTag(spec: Spec, ofTag: JsonSchema, isRequired: boolean): JsonSchema {
    const holder = newProperty();
    addAt(holder, [key], ofTag, isRequired);
    const takesList = job.io === 'input' && !otherwise;
    return joinTag(
      (takesList ? holderSchema : schemaOfProperties)(holder, job),
      presentSchema(spec, scope),
      name,
      job.io,
    );
  }
  const schemas = Object.entries(cases).map(([tag, spec]) => {
    if (job.io === 'input') return withTag(spec, membersSchema(valuesOfTag(tag)), true);
    return keepTag
      ? withTag(spec, membersSchema([keptTag(match, tag)]), true)
      : presentSchema(spec, scope);
  });
  if (!otherwise) return either(schemas);
  const unknownTag = { not: membersSchema(Object.keys(cases).flatMap(valuesOfTag)) };
  return either([
    ...schemas,
    job.io === 'input' ? withTag(otherwise, unknownTag, false) : presentSchema(otherwise, scope),
  ]);
}
