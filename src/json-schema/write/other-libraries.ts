// The JSON Schema of a schema of another library, such as Zod, inside a spec.

import { looksSecret } from '../../errors/secrets/detect.js';
import type { StandardJsonSchema, StandardSchema } from '../../specs/standard-types.js';
import { listOf } from '../../utils/type-checks.js';
import { mapReferences, mapSubschemas } from '../subschemas.js';
import { addNull, mayShowDefault, without, type JsonSchema } from './combine.js';
import { newDefinition, referenceTo, refuseUnknown, type Scope } from './scope.js';

/** A copy in which each reference to its own root starts with `root()`. */
function moveReferences(schema: JsonSchema, root: () => string): JsonSchema {
  return mapReferences(schema, (reference) => reference.replace(/^#(?=\/|$)/, root));
}

/** For one layer of a config: no key is required, and `null` may take away one that the schema can do without. */
function dropRequired(schema: JsonSchema): JsonSchema {
  return mapSubschemas(without(schema, 'required'), (part, keyword, key) => {
    if (keyword === 'additionalProperties') return dropRequired(part);
    if (keyword !== 'properties') return part;
    return listOf(schema.required).includes(key) ? dropRequired(part) : addNull(dropRequired(part));
  });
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
