import type { AnySchema, FuncKeywordDefinition } from 'ajv';
import { isObject, type Fields } from '../../utils/type-checks.js';
import { mapSubschemas } from '../subschemas.js';
import { DRAFT_7, draftNamed, type Draft } from './drafts.js';

/** Marks a schema that Ajv would apply only in part. It throws if the root comes to use that schema. */
export const UNUSABLE = {
  keyword: 'typed-extractor:unusable',
  compile(reason: string): never {
    throw new Error(reason);
  },
} satisfies FuncKeywordDefinition;

/** Ajv applies OpenAPI's `nullable` where it is a boolean that fits the `type`, and throws elsewhere. */
function hasUnusableNullable({ nullable, type }: Fields): boolean {
  // Below an unknown keyword, such as OpenAPI's `components`, this is a schema's name.
  if (isObject(nullable)) return false;
  return typeof nullable !== 'boolean' || type === undefined || [type].flat().includes('null');
}

/** OpenAPI 3.0's `{ minimum: 10, exclusiveMinimum: true }` is `{ exclusiveMinimum: 10 }`. */
function withNumericBound(schema: Fields, inclusive: string, exclusive: string): Fields {
  const { [inclusive]: limit, [exclusive]: isExclusive, ...rest } = schema;
  if (typeof isExclusive !== 'boolean') return schema;
  return limit === undefined ? rest : { ...rest, [isExclusive ? exclusive : inclusive]: limit };
}

export function withNumericBounds(schema: Fields): Fields {
  const withMinimum = withNumericBound(schema, 'minimum', 'exclusiveMinimum');
  return withNumericBound(withMinimum, 'maximum', 'exclusiveMaximum');
}

function adaptPart(part: Fields, inherited: Draft, root: Draft): Fields {
  const { $schema } = part;
  const draft = typeof $schema === 'string' ? (draftNamed($schema) ?? DRAFT_7) : inherited;
  const copy = mapSubschemas(part, (child) => adaptPart(child, draft, root));
  // Among OpenAPI's `responses`, `default` holds schemas. As a value, Ajv never reads it.
  if (isObject(part.default)) copy.default = adaptPart(part.default, draft, root);
  // Ajv accepts only one spelling of `$schema` for each draft.
  delete copy.$schema;
  if (hasUnusableNullable(part)) delete copy.nullable;
  const lost = draft.newKeywords.find((key) => key in part && !root.newKeywords.includes(key));
  if (lost) {
    copy[UNUSABLE.keyword] =
      `${lost} of a ${draft.name} schema cannot be applied under a draft ${root.name} root; use one draft for both`;
  }
  return withNumericBounds(copy);
}

/**
 * Copies a schema into a form that Ajv accepts under the `root` draft. `assumed` is its draft if it
 * has no `$schema`.
 */
export function adapt(schema: object | boolean, assumed: Draft, root: Draft): AnySchema {
  return isObject(schema) ? adaptPart(schema, assumed, root) : schema;
}
