// A Standard Schema inside a spec.

import { PLAN } from '../../core/field-keys.js';
import type { ExtractorOptions } from '../../core/options.js';
import type {
  StandardJsonSchema,
  StandardResult,
  StandardSchema,
} from '../../specs/standard-types.js';
import type { Spec } from '../../specs/types.js';
import { requireSynchronous } from '../../utils/mistake.js';
import { isObject, isString, type Fields } from '../../utils/type-checks.js';
import type { JsonSchema } from './keywords.js';
import { newDefinition, referenceTo, refuseUnknown, type Scope } from './scope.js';

/** What `toStandardSchema` was made of. */
export interface Wrapped {
  readonly spec: Spec;
  readonly options: ExtractorOptions | undefined;
}

export function wrappedIn(schema: StandardSchema): Wrapped | undefined {
  return (schema['~standard'] as { [PLAN]?: Wrapped })[PLAN];
}

export function validateNow(schema: StandardSchema, value: unknown): StandardResult<unknown> {
  return requireSynchronous<StandardResult<unknown>>(schema['~standard'].validate(value));
}

/** Keywords whose value is data, and those whose keys are names. */
const DATA = ['const', 'enum', 'default', 'examples'];
const NAMED = ['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions'];

function mapValues(object: Fields, change: (value: unknown, key: string) => unknown): JsonSchema {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );
}

/** A copy in which each reference to its own root starts with `root()`. */
function moveReferences(schema: unknown, root: () => string): unknown {
  if (Array.isArray(schema)) return schema.map((part) => moveReferences(part, root));
  if (!isObject(schema)) return schema;
  return mapValues(schema, (value, keyword) => {
    if (keyword === '$ref' && isString(value)) return value.replace(/^#(?=\/|$)/, root);
    if (DATA.includes(keyword)) return value;
    const isNamed = NAMED.includes(keyword) && isObject(value);
    return isNamed
      ? mapValues(value, (part) => moveReferences(part, root))
      : moveReferences(value, root);
  });
}

function dropRequired(schema: unknown): unknown {
  if (!isObject(schema)) return schema;
  const kept = Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => keyword !== 'required'),
  );
  return mapValues(kept, (value, keyword) => {
    if (keyword === 'properties' && isObject(value)) return mapValues(value, dropRequired);
    return keyword === 'additionalProperties' ? dropRequired(value) : value;
  });
}

function askForSchema(schema: StandardSchema, scope: Scope): JsonSchema {
  const { io, target } = scope.job;
  const { jsonSchema, vendor } = schema['~standard'] as StandardSchema['~standard'] &
    Partial<StandardJsonSchema>;
  const remedy = 'give it an input, as in described(schema, { input })';
  if (!jsonSchema) {
    return refuseUnknown(scope, `a schema of ${vendor} offers no JSON Schema; ${remedy}`);
  }
  try {
    return jsonSchema[io]({ target });
  } catch (thrown) {
    return refuseUnknown(scope, `${vendor} says "${(thrown as Error).message}"; ${remedy}`);
  }
}

/** Its own JSON Schema. One that has references joins the definitions, so that those stay whole. */
export function foreignSchema(schema: StandardSchema, scope: Scope): JsonSchema {
  const { job } = scope;
  const parts = Object.entries(askForSchema(schema, scope));
  const own = Object.fromEntries(
    parts.filter(([keyword]) => keyword !== '$schema' && keyword !== '$id'),
  );
  let name = undefined as string | undefined;
  const moved = moveReferences(
    own,
    () => referenceTo(job, (name ??= newDefinition(job))).$ref,
  ) as JsonSchema;
  if (name) job.definitions.set(name, moved);
  const inline = Object.entries(moved).filter(
    ([keyword]) => keyword !== '$defs' && keyword !== 'definitions',
  );
  return (
    scope.requires ? Object.fromEntries(inline) : dropRequired(Object.fromEntries(inline))
  ) as JsonSchema;
}
