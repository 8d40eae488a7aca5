// OpenAI's strict mode, made from the portable form. Every key is required and no other is allowed.
// A key that may be absent takes `null` instead, which absent-nulls.ts turns back into absence.

import { mistake, throwMistake } from '../../specs/mistakes.js';
import type { Path } from '../../utils/path.js';
import { listOf } from '../../utils/type-checks.js';
import { mapValues } from '../subschemas.js';
import { addLooseness, type JsonSchema } from '../write/combine.js';
import { rewriteSchemas } from './definitions.js';
import { asSchema, isConstraint, keywordsIn, notesOf, takesAnything } from './keywords.js';
import { joinBranches, takesNull } from './portable.js';

/** The keywords that the mode has. Any other check is left to the spec, and named in `$comment`. */
const KEYWORDS = new Set([
  ...[
    '$schema',
    '$ref',
    '$comment',
    'title',
    'description',
    'default',
    'examples',
    'type',
    'enum',
    'anyOf',
  ],
  ...['properties', 'required', 'additionalProperties', 'items', 'minItems', 'maxItems'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['minLength', 'maxLength', 'pattern', 'format'],
]);

const FORMATS = new Set<unknown>([
  'date-time',
  'time',
  'date',
  'duration',
  'email',
  'hostname',
  'ipv4',
  'ipv6',
  'uuid',
]);

/** What the mode cannot say of the structure of a value, and what to write instead. */
function findObstacle(schema: JsonSchema): string | undefined {
  const { type, properties, required, items, prefixItems, maxItems, not } = schema;
  if (takesAnything(schema)) {
    return 'a value of any type; read it by a guard such as string, or by the.json() from text';
  }
  if (not) return 'what a value is not, as for the otherwise of match; name each case';
  if (!type && !schema.anyOf && !schema.$ref) {
    return 'these schemas at once; write them as one field map';
  }
  if (
    type === 'object' &&
    (!properties || listOf(required).some((key) => !Object.hasOwn(properties, String(key))))
  ) {
    return 'an object of any keys; name them in a field map, or use a list of { key, value }';
  }
  if (prefixItems !== undefined || Array.isArray(items)) {
    return 'a tuple of different specs; use a field map';
  }
  return type === 'array' && !items && maxItems !== 0
    ? 'a list of any items; write [spec]'
    : undefined;
}

function dropOtherKeywords(schema: JsonSchema): JsonSchema {
  const isKept = (keyword: string): boolean =>
    KEYWORDS.has(keyword) && (keyword !== 'format' || FORMATS.has(schema.format));
  const dropped = keywordsIn(schema, (keyword) => isConstraint(keyword) && !isKept(keyword));
  const kept = keywordsIn(schema, isKept);
  return Object.keys(dropped).length > 0 ? addLooseness(kept, JSON.stringify(dropped)) : kept;
}

function requireAllKeys(object: JsonSchema, root: JsonSchema): JsonSchema {
  const required = listOf(object.required);
  const properties = mapValues(asSchema(object.properties), (given, key) => {
    const schema = asSchema(given);
    if (required.includes(key) || takesNull(schema, root)) return schema;
    const branches = schema.anyOf
      ? (schema.anyOf as JsonSchema[])
      : [keywordsIn(schema, isConstraint)];
    return joinBranches([...branches, { type: 'null' }], notesOf(schema));
  });
  return { ...object, properties, required: Object.keys(properties), additionalProperties: false };
}

export function toStrict(root: JsonSchema): JsonSchema {
  const refuse = (what: string, path: Path): never =>
    throwMistake(mistake('spec', `strict mode cannot describe ${what}`), path);
  if (root.type !== 'object') {
    refuse(
      `${root.anyOf ? 'a choice' : 'anything but an object'} at the root; put it in a field map, as in { result: spec }`,
      [],
    );
  }
  return rewriteSchemas(root, (given, path) => {
    const obstacle = findObstacle(given);
    if (obstacle) refuse(obstacle, path);
    const schema = dropOtherKeywords(given);
    if (schema.type === 'object') return requireAllKeys(schema, root);
    // Even a list that must be empty needs `items`.
    return schema.type === 'array' ? { items: { type: 'null' }, ...schema } : schema;
  });
}
