// The dialect of OpenAPI 3.0, made from the portable form of draft 7. It has `nullable` in the place of
// the type `null`, booleans for exclusive bounds, and fewer keywords.

import { mistake, throwMistake } from '../../specs/mistakes.js';
import type { Path } from '../../utils/path.js';
import { isNumber, isObject, isString, listOf } from '../../utils/type-checks.js';
import { capitalized } from '../../utils/words.js';
import { mapReferences } from '../subschemas.js';
import { without, type JsonSchema } from '../write/combine.js';
import { rewriteSchemas } from './definitions.js';
import { isConstraint, keywordsIn, notesOf, OF_ANY_TYPE } from './keywords.js';
import { joinBranches } from './portable.js';

const KEYWORDS = new Set([
  ...[
    '$ref',
    'title',
    'description',
    'default',
    'example',
    'deprecated',
    'readOnly',
    'writeOnly',
    'nullable',
  ],
  ...[
    'type',
    'enum',
    'allOf',
    'anyOf',
    'oneOf',
    'not',
    'format',
    'minLength',
    'maxLength',
    'pattern',
  ],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['properties', 'required', 'additionalProperties', 'minProperties', 'maxProperties'],
  ...['items', 'minItems', 'maxItems', 'uniqueItems'],
]);

function withNullable(branch: JsonSchema): JsonSchema {
  return {
    ...branch,
    nullable: true,
    ...(Array.isArray(branch.enum) && { enum: [...listOf(branch.enum), null] }),
  };
}

/** `nullable` counts only beside a `type`, so a branch that has one takes the `null` of its choice. */
function replaceNullType(schema: JsonSchema): JsonSchema {
  if (schema.type === 'null') return { ...schema, type: 'string', nullable: true, enum: [null] };
  const all = listOf(schema.anyOf).filter(isObject);
  const others = all.filter(({ type }) => type !== 'null');
  const carrier = others.find(
    (branch) => branch.type && !['allOf', ...OF_ANY_TYPE].some((keyword) => keyword in branch),
  );
  if (!carrier || others.length === all.length) return schema;
  return joinBranches(
    others.map((branch) => (branch === carrier ? withNullable(branch) : branch)),
    notesOf(schema),
  );
}

/** `exclusiveMinimum: 0` becomes `minimum: 0, exclusiveMinimum: true`, unless `minimum` is the tighter one. */
function replaceExclusiveBound(schema: JsonSchema, bound: 'minimum' | 'maximum'): JsonSchema {
  const keyword = `exclusive${capitalized(bound)}`;
  const [exclusive, inclusive] = [schema[keyword], Number(schema[bound])];
  if (!isNumber(exclusive)) return schema;
  const isLooser = bound === 'minimum' ? inclusive > exclusive : inclusive < exclusive;
  return isLooser ? without(schema, keyword) : { ...schema, [bound]: exclusive, [keyword]: true };
}

function refuseOtherChecks(schema: JsonSchema, path: Path): void {
  const other = Object.keys(schema).find(
    (keyword) => isConstraint(keyword) && !KEYWORDS.has(keyword),
  );
  const what = Array.isArray(schema.items)
    ? 'a tuple of different specs'
    : other === 'propertyNames'
      ? 'a spec for the keys of a record'
      : other;
  if (!what) return;
  const advice = `OpenAPI 3.0 cannot describe ${what}; use 3.1, or give a looser spec by described(spec, { input, output })`;
  throwMistake(mistake('spec', advice), path);
}

function toDialect(given: JsonSchema, path: Path): JsonSchema {
  const schema = (['minimum', 'maximum'] as const).reduce(
    replaceExclusiveBound,
    replaceNullType(given),
  );
  refuseOtherChecks(schema, path);
  const [example] = listOf(schema.examples);
  const isKept = (keyword: string): boolean =>
    keyword === 'required'
      ? listOf(schema.required).length > 0
      : KEYWORDS.has(keyword) || keyword.startsWith('x-');
  return {
    ...(schema.type === 'array' && { items: {} }),
    ...keywordsIn(schema, isKept),
    ...(example !== undefined && { example }),
    ...(isString(schema.$comment) && { 'x-comment': schema.$comment }),
  };
}

/** The dialect has no place for definitions. Generators look for them where Zod puts them, and move them to `components`. */
export function toOpenApi3(root: JsonSchema): JsonSchema {
  const { $defs, ...schema } = mapReferences(rewriteSchemas(root, toDialect), (reference) =>
    reference.replace('#/$defs/', '#/definitions/'),
  );
  return $defs ? { ...schema, definitions: $defs } : schema;
}
