// Merges two schemas of one type each into one, as `allOf` asks for:
// `{ type: 'number', minimum: 1 }` and `{ type: 'integer', minimum: 3 }` give `{ type: 'integer', minimum: 3 }`.

import { childOf, put } from '../../utils/properties.js';
import { listOf } from '../../utils/type-checks.js';
import { joinComments, without, type JsonSchema } from '../write/combine.js';
import {
  areEqual,
  asSchema,
  hasType,
  isConstraint,
  ITEM_KEYWORDS,
  takesAnything,
  UNEVALUATED,
  withNotes,
} from './keywords.js';

type Merge = (one: never, other: never) => unknown;

/** How two values of one keyword become one. Two patterns cannot, so `pattern` is not here. */
const MERGES: Readonly<Record<string, Merge>> = {
  minimum: Math.max,
  exclusiveMinimum: Math.max,
  minLength: Math.max,
  minItems: Math.max,
  minProperties: Math.max,
  maximum: Math.min,
  exclusiveMaximum: Math.min,
  maxLength: Math.min,
  maxItems: Math.min,
  maxProperties: Math.min,
  enum: (one: unknown[], other: unknown[]) => one.filter((a) => other.some((b) => areEqual(a, b))),
  required: (one: unknown[], other: unknown[]) => [...new Set([...one, ...other])],
  allOf: (one: unknown[], other: unknown[]) => [...one, ...other],
  items: bothOf,
  propertyNames: bothOf,
  $comment: joinComments,
};

function bothOf(one: unknown, other: unknown): unknown {
  if (one === false || other === false) return false;
  const parts = [asSchema(one), asSchema(other)].filter((part) => Object.keys(part).length > 0);
  return parts.length > 1 ? { allOf: parts } : (parts[0] ?? {});
}

export function commonType(one: unknown, other: unknown): unknown {
  if (one === other) return one;
  return [one, other].every((type) => type === 'integer' || type === 'number')
    ? 'integer'
    : undefined;
}

/** Whether one has keywords that would mean something else beside those of the other. */
function isEntangled(one: JsonSchema, other: JsonSchema): boolean {
  const has = (schema: JsonSchema, keywords: readonly string[]): boolean =>
    keywords.some((keyword) => keyword in schema);
  const isTuple = 'prefixItems' in one || Array.isArray(one.items);
  return (
    one.type === undefined ||
    has(one, ['if', 'contains', 'patternProperties', ...UNEVALUATED]) ||
    (isTuple && has(other, ITEM_KEYWORDS))
  );
}

/** A key that only one names must also fit the other's `additionalProperties`. */
function mergeProperties(one: JsonSchema, other: JsonSchema): JsonSchema {
  const schemaAt = ({ properties = {}, additionalProperties }: JsonSchema, key: string): unknown =>
    childOf(properties as object, key) ?? additionalProperties;
  const others = bothOf(one.additionalProperties, other.additionalProperties);
  const properties = Object.keys({ ...(one.properties as object), ...(other.properties as object) })
    .map((key) => [key, bothOf(schemaAt(one, key), schemaAt(other, key))] as const)
    .filter(([, schema]) => schema !== false || others !== false);
  return {
    ...(('properties' in one || 'properties' in other) && {
      properties: Object.fromEntries(properties),
    }),
    ...(('additionalProperties' in one || 'additionalProperties' in other) && {
      additionalProperties: others,
    }),
  };
}

/** One schema for what both take, or none if they share no value. What cannot be merged stays in an `allOf`. */
export function intersect(one: JsonSchema, other: JsonSchema): JsonSchema | undefined {
  if (takesAnything(one)) return withNotes(other, one);
  if (takesAnything(other)) return withNotes(one, other);
  const type = commonType(one.type, other.type);
  if (one.type && other.type && !type) return undefined;
  if (isEntangled(one, other) || isEntangled(other, one)) return { allOf: [one, other] };

  const merged: JsonSchema = { ...one, type, ...mergeProperties(one, other) };
  const leftOver: JsonSchema = {};
  for (const [keyword, value] of Object.entries(
    without(other, 'type', 'properties', 'additionalProperties'),
  )) {
    const merge = childOf(MERGES, keyword) as Merge | undefined;
    if (!Object.hasOwn(one, keyword)) put(merged, keyword, value);
    else if (areEqual(one[keyword], value)) continue;
    else if (merge) merged[keyword] = merge(one[keyword] as never, value as never);
    else if (isConstraint(keyword)) leftOver[keyword] = value;
  }
  if (Object.keys(leftOver).length > 0) {
    merged.allOf = [...listOf(merged.allOf), { type, ...leftOver }];
  }
  if (!merged.enum) return merged;
  const members = listOf(merged.enum).filter((member) => hasType(member, type));
  return members.length > 0 ? { ...merged, enum: members } : undefined;
}
