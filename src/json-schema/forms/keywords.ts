// Which keywords of JSON Schema say something of which type.

import { once } from '../../utils/once.js';
import { isObject, isString, kindOf, type Fields } from '../../utils/type-checks.js';
import { joinComments, NOTHING, without, type JsonSchema } from '../write/combine.js';

export const TYPES = ['string', 'number', 'boolean', 'object', 'array', 'null'];

const OF_NUMBERS = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'format',
];

/** Each of these depends on the others: `items` is for what `prefixItems` leaves. */
export const ITEM_KEYWORDS = ['items', 'prefixItems', 'additionalItems'];

export const KEYWORDS_BY_TYPE: Readonly<Record<string, readonly string[]>> = {
  string: ['minLength', 'maxLength', 'pattern', 'format'],
  number: OF_NUMBERS,
  integer: OF_NUMBERS,
  array: /* @__PURE__ */ ITEM_KEYWORDS.concat([
    'minItems',
    'maxItems',
    'uniqueItems',
    'contains',
    'minContains',
    'maxContains',
  ]),
  object: [
    'properties',
    'required',
    'additionalProperties',
    'patternProperties',
    'propertyNames',
    'minProperties',
    'maxProperties',
    'dependencies',
    'dependentRequired',
    'dependentSchemas',
  ],
};

export const OF_ANY_TYPE = ['not', 'if', 'then', 'else'];

/** These look at what all other keywords have seen, so a schema with one cannot be taken apart. */
export const UNEVALUATED = ['unevaluatedProperties', 'unevaluatedItems'];

const constraints = /* @__PURE__ */ once(
  () =>
    new Set([
      ...['type', 'enum', 'const', '$ref', 'allOf', 'anyOf', 'oneOf'],
      ...Object.values(KEYWORDS_BY_TYPE).flat(),
      ...OF_ANY_TYPE,
      ...UNEVALUATED,
    ]),
);

/** Whether a keyword can refuse a value. Any other, such as `description`, is a note. */
export function isConstraint(keyword: string): boolean {
  return constraints().has(keyword);
}

export function keywordsIn(schema: Fields, keep: (keyword: string) => boolean): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => keep(keyword)));
}

export function notesOf(schema: Fields): JsonSchema {
  return keywordsIn(
    schema,
    (keyword) => !isConstraint(keyword) && keyword !== '$defs' && keyword !== 'definitions',
  );
}

export function takesAnything(schema: Fields): boolean {
  return !Object.keys(schema).some(isConstraint);
}

/** `true` and an absent schema take anything, and `false` nothing. */
export function asSchema(given: unknown): JsonSchema {
  if (isObject(given)) return given;
  return given === false ? NOTHING : {};
}

export function hasType(value: unknown, type: unknown): boolean {
  return type === 'integer' ? Number.isInteger(value) : kindOf(value) === type;
}

export function areEqual(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Adds notes. Both `$comment`s are kept, since each names a check that is not expressed. */
export function withNotes(schema: JsonSchema, notes: JsonSchema): JsonSchema {
  const noted = { ...schema, ...without(notes, '$comment') };
  const { $comment } = notes;
  if (!isString($comment)) return noted;
  return {
    ...noted,
    $comment: isString(schema.$comment) ? joinComments(schema.$comment, $comment) : $comment,
  };
}
