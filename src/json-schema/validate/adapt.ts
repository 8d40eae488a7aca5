import type { AnySchema, FuncKeywordDefinition } from 'ajv';
import { isObject, type Fields } from '../../utils/type-checks.js';
import { DRAFT_7, draftNamed, type Draft } from './drafts.js';

/** Keywords that hold data, in which nothing is a keyword. */
const DATA = new Set(['const', 'enum', 'default', 'examples', 'dependentRequired']);

/** Keywords that hold schemas under names of the author's choice. */
const NAMED = new Set([
  'properties',
  'patternProperties',
  'dependencies',
  'dependentSchemas',
  'definitions',
  '$defs',
]);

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

function mapValues(fields: Fields, change: (value: unknown, key: string) => unknown): Fields {
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [key, change(value, key)]),
  );
}

/** Recurses into unknown keywords too, since a `$ref` can point there. */
function adaptPart(part: unknown, inherited: Draft, root: Draft): unknown {
  if (Array.isArray(part)) return part.map((item) => adaptPart(item, inherited, root));
  if (!isObject(part)) return part;
  const { $schema } = part;
  const draft = typeof $schema === 'string' ? (draftNamed($schema) ?? DRAFT_7) : inherited;
  const adaptChild = (child: unknown): unknown => adaptPart(child, draft, root);
  const copy: Record<string, unknown> = mapValues(part, (value, key) => {
    if (DATA.has(key)) return value;
    return NAMED.has(key) && isObject(value) ? mapValues(value, adaptChild) : adaptChild(value);
  });
  // Ajv accepts only one spelling of `$schema` for each draft.
  delete copy.$schema;
  if (hasUnusableNullable(part)) delete copy.nullable;
  const lost = draft.newKeywords.find((key) => key in part && !root.newKeywords.includes(key));
  if (lost) {
    copy[UNUSABLE.keyword] =
      `${lost} of a ${draft.name} schema cannot be applied under a draft ${root.name} root; use one draft for both`;
  }
  return copy;
}

/**
 * Copies a schema into a form that Ajv accepts under the `root` draft. `assumed` is its draft if it
 * has no `$schema`.
 */
export function adapt(schema: object | boolean, assumed: Draft, root: Draft): AnySchema {
  return adaptPart(schema, assumed, root) as AnySchema;
}
