// The JSON Schema of a schema of another library, such as Zod, inside a spec.

import { looksSecret } from '../../errors/secrets/detect.js';
import type {
  StandardJsonSchema,
  StandardResult,
  StandardSchema,
} from '../../specs/standard-types.js';
import { requireSynchronous } from '../../utils/mistake.js';
import { isString } from '../../utils/type-checks.js';
import { mapSubschemas } from '../subschemas.js';
import { mayShowDefault, without, type JsonSchema } from './combine.js';
import { newDefinition, referenceTo, refuseUnknown, type Scope } from './scope.js';

export function validateNow(schema: StandardSchema, value: unknown): StandardResult<unknown> {
  return requireSynchronous<StandardResult<unknown>>(schema['~standard'].validate(value));
}

/** A copy in which each reference to its own root starts with `root()`. */
function moveReferences(schema: JsonSchema, root: () => string): JsonSchema {
  const moved = mapSubschemas(schema, (part) => moveReferences(part, root));
  if (isString(moved.$ref)) moved.$ref = moved.$ref.replace(/^#(?=\/|$)/, root);
  return moved;
}

function dropRequired(schema: JsonSchema): JsonSchema {
  return mapSubschemas(without(schema, 'required'), (part, keyword) =>
    keyword === 'properties' || keyword === 'additionalProperties' ? dropRequired(part) : part,
  );
}

/** A copy without the defaults that our own specs would not show either. */
function dropSecretDefaults(root: JsonSchema, isRootSecret: boolean): JsonSchema {
  // A definition is secret if a secret place refers to it.
  const secretReferences = new Set<unknown>();
  function clean(schema: JsonSchema, isSecret: boolean): JsonSchema {
    if (isSecret) secretReferences.add(schema.$ref);
    const shown = mayShowDefault(schema.default, isSecret) ? schema : without(schema, 'default');
    return mapSubschemas(shown, (part, keyword, key = '') => {
      const isSecretPart =
        keyword === 'properties' ? looksSecret(key) : secretReferences.has(`#/${keyword}/${key}`);
      return clean(part, isSecret || isSecretPart);
    });
  }
  for (;;) {
    const known = secretReferences.size;
    const cleaned = clean(root, isRootSecret);
    if (secretReferences.size === known) return cleaned;
  }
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
  const given = without(askForSchema(schema, scope), '$schema', '$id');
  // Help text decides for each setting, so that a section's default can still give those that are no secret.
  const own = job.isForSettings ? given : dropSecretDefaults(given, scope.isSecret);
  let name = undefined as string | undefined;
  const moved = moveReferences(own, () => referenceTo(job, (name ??= newDefinition(job))).$ref);
  if (name) job.definitions.set(name, moved);
  const inline = without(moved, '$defs', 'definitions');
  return scope.requires ? inline : dropRequired(inline);
}
