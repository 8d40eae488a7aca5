// Putting JSON Schemas together.

import { MAX_DEPTH } from '../../core/depth-limit.js';
import { collectSecrets } from '../../errors/secrets/collect.js';
import { isBool, isNumber, isPlainObject, isString, listOf } from '../../utils/type-checks.js';

export type JsonSchema = Record<string, unknown>;

export const NOTHING: JsonSchema = { not: {} };

const NOT_EXPRESSED = 'Not expressed: ';

export function isJson(value: unknown, depth = 0): boolean {
  if (value === null || isString(value) || isBool(value) || isNumber(value)) return true;
  const isContainer = Array.isArray(value) || isPlainObject(value);
  return (
    isContainer &&
    depth < MAX_DEPTH &&
    Object.values(value).every((child) => isJson(child, depth + 1))
  );
}

/** The schema with more keywords. Draft 7 ignores those beside a `$ref`. */
export function addKeywords(schema: JsonSchema, more: JsonSchema): JsonSchema {
  if (Object.keys(more).length === 0) return schema;
  return { ...('$ref' in schema ? { anyOf: [schema] } : schema), ...more };
}

/** Two comments of `addLooseness` as one. */
export function joinComments(one: string, other: string): string {
  return `${one}; ${other.replace(NOT_EXPRESSED, '')}`;
}

/** Adds a `$comment` that names a check of the spec which JSON Schema cannot express. */
export function addLooseness(schema: JsonSchema, check: string): JsonSchema {
  const { $comment } = schema;
  return addKeywords(schema, {
    $comment: isString($comment) ? `${$comment}; ${check}` : NOT_EXPRESSED + check,
  });
}

/** A schema that holds where both do. */
export function both(one: JsonSchema, other: JsonSchema): JsonSchema {
  const [empty, rest] = Object.keys(one).length === 0 ? [one, other] : [other, one];
  if (Object.keys(empty).length === 0) return rest;
  // Some SDKs add `additionalProperties: false` to each object that lacks it, and no value could then fit both.
  const leaveOpen = (part: JsonSchema): JsonSchema =>
    part.properties ? { additionalProperties: {}, ...part } : part;
  return { allOf: [leaveOpen(one), leaveOpen(other)] };
}

export function either(schemas: readonly JsonSchema[]): JsonSchema {
  return schemas.length > 1 ? { anyOf: schemas } : (schemas[0] ?? NOTHING);
}

/** The keywords that say something of `null` whatever the `type` is. */
const APPLICATORS = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'const', 'if'];

/** The schema, which now takes `null` too. */
export function addNull(schema: JsonSchema): JsonSchema {
  const applicators = APPLICATORS.filter((keyword) => keyword in schema);
  const withNull = (list: unknown, member: unknown): unknown[] => [
    ...new Set([...listOf(list), member]),
  ];
  if (applicators.length === 0) {
    return {
      ...schema,
      ...(schema.type !== undefined && { type: withNull(schema.type, 'null') }),
      ...(schema.enum !== undefined && { enum: withNull(schema.enum, null) }),
    };
  }
  if (applicators.join() === 'anyOf' && !schema.type && !schema.enum) {
    return { ...schema, anyOf: [...listOf(schema.anyOf), { type: 'null' }] };
  }
  return { anyOf: [schema, { type: 'null' }] };
}

/** Takes just these values. */
export function membersSchema(members: readonly unknown[]): JsonSchema {
  const typeOf = (member: unknown): string =>
    Number.isInteger(member) ? 'integer' : typeof member;
  const types = [...new Set(members.map(typeOf))];
  if (members.length === 0) return NOTHING;
  return { type: types.length > 1 ? types : types[0], enum: [...new Set(members)] };
}

export function without(schema: JsonSchema, ...keywords: string[]): JsonSchema {
  return Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => !keywords.includes(keyword)),
  );
}

/** Whether a default may stand in a schema or in help text: it is JSON, and neither is nor holds a secret. */
export function mayShowDefault(value: unknown, isSecret: boolean): boolean {
  return !isSecret && isJson(value) && collectSecrets([value], false).size === 0;
}
