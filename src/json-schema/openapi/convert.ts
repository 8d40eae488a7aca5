// Converts OpenAPI's schemas to JSON Schema 2020-12, one definition at a time.

import { isBool, isObject, listOf, type Fields } from '../../utils/type-checks.js';
import { mapSubschemas } from '../subschemas.js';
import { withNumericBounds } from '../validate/adapt.js';
import { without } from '../write/combine.js';
import {
  branchesOf,
  isBranchAndHeir,
  selection,
  unionKeyword,
  type Branch,
} from './discriminator.js';
import { fieldsOf, nameIn, referenceOf, throwMalformed, type OpenApiDocument } from './document.js';
import { allowNull, isNullable } from './nullable.js';

/** Keywords whose schemas apply to the same value as the schema that has them. */
const IN_PLACE = new Set(
  'allOf anyOf oneOf not if then else dependentSchemas dependencies'.split(' '),
);

/** The keywords that are kept. The rest are extensions or notes, which refuse nothing. */
const KEPT = new Set([
  ...IN_PLACE,
  ...'type enum const format default minLength maxLength pattern'.split(' '),
  ...'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf'.split(' '),
  ...'items prefixItems unevaluatedItems minItems maxItems uniqueItems'.split(' '),
  ...'contains minContains maxContains required dependentRequired'.split(' '),
  ...'properties patternProperties additionalProperties unevaluatedProperties'.split(' '),
  ...'propertyNames minProperties maxProperties'.split(' '),
]);

/** A schema that is nested deeper becomes a definition of its own, which keeps the stack short. */
const MAX_NESTING = 32;

/** The flag of the properties to leave out. */
export type Omitted = 'readOnly' | 'writeOnly';

/** A schema of the document, and what its place changes about it. */
export interface Variant {
  readonly schema: unknown;
  /** Keys that another part of the same `allOf` marks as omitted. */
  readonly omittedKeys: readonly string[];
  /** Whether one of its own branches extends it, so that it must not choose a branch again. */
  readonly isBase: boolean;
}

export interface Context {
  readonly document: OpenApiDocument;
  readonly omitted: Omitted;
  /** Gives the `$ref` of a variant, which is converted later. */
  readonly refer: (variant: Variant, name: string, isInPlace: boolean) => string;
}

interface Place {
  readonly omittedKeys: readonly string[];
  /** Whether it applies to the same value as the definition, and not to a child of that value. */
  readonly isInPlace: boolean;
  readonly depth: number;
}

function keptKeywords(schema: Fields): Fields {
  if ('$dynamicRef' in schema) throwMalformed('$dynamicRef is not supported');
  const kept = Object.entries(schema).filter(
    // Swagger 2's type `file` stands for any body.
    ([keyword, value]) => KEPT.has(keyword) && !(keyword === 'type' && value === 'file'),
  );
  return withNumericBounds(Object.fromEntries(kept));
}

function withoutProperties(schema: Fields, keys: readonly string[]): Fields {
  const { properties, required } = schema;
  const isKept = (key: unknown): boolean => !keys.some((omitted) => omitted === key);
  return {
    ...schema,
    ...(isObject(properties) && { properties: without(properties, ...keys) }),
    ...(Array.isArray(required) && { required: [...new Set(listOf(required).filter(isKept))] }),
  };
}

/** The keys that a schema, or a part of it, marks as omitted. */
function omittedKeysOf({ document, omitted }: Context, schema: unknown): string[] {
  return document
    .partsOf(schema)
    .flatMap((part) => Object.entries(fieldsOf(part.properties)))
    .filter(([, property]) => document.partsOf(property).some((part) => part[omitted] === true))
    .map(([key]) => key);
}

/** Converts the schemas that are written inside one definition. */
class Conversion {
  readonly #context: Context;
  readonly #root: unknown;
  /** YAML's aliases, and tools that replace each `$ref` by its target, make objects repeat or hold themselves. */
  readonly #seen = new Set<Fields>();

  constructor(context: Context, root: unknown) {
    this.#context = context;
    this.#root = root;
  }

  convert(schema: Fields, place: Place, isBase = false): Fields {
    this.#seen.add(schema);
    const omittedKeys = [...place.omittedKeys, ...omittedKeysOf(this.#context, schema)];
    const here = { ...place, omittedKeys, depth: place.depth + 1 };
    const below = { ...here, omittedKeys: [], isInPlace: false };
    const branches = isBase ? [] : branchesOf(this.#context.document, schema);
    const selects = branches.some(({ tags }) => tags.length > 0);
    const kept = keptKeywords(schema);
    const own = isBase || selects ? without(kept, unionKeyword(schema)) : kept;
    const result = mapSubschemas(withoutProperties(own, omittedKeys), (part, keyword) =>
      this.#part(part, IN_PLACE.has(keyword) ? here : below),
    );
    const reference = referenceOf(schema);
    if (reference !== undefined) {
      result.$ref = this.#refer(this.#context.document.target(reference), here, nameIn(reference));
    }
    if (selects) result.allOf = [...listOf(result.allOf), this.#select(schema, branches, here)];
    return isNullable(schema) ? allowNull(result) : result;
  }

  #part(part: unknown, place: Place): unknown {
    if (!isObject(part)) return part;
    const name = this.#context.document.nameOf(part);
    const isInline = name === undefined && !this.#seen.has(part) && place.depth < MAX_NESTING;
    return isInline ? this.convert(part, place) : { $ref: this.#refer(part, place, 'schema') };
  }

  #select(parent: Fields, branches: readonly Branch[], place: Place): Fields {
    const chain = selection(parent, branches, (schema) =>
      // What the parent itself asks for is applied beside the chain.
      schema === parent ? {} : this.#part(schema, place),
    );
    const { document } = this.#context;
    const takesNull = branches.some(({ schema }) =>
      isNullable(fieldsOf(document.skipAliases(schema))),
    );
    return takesNull ? allowNull(chain) : chain;
  }

  #refer(target: unknown, { omittedKeys, isInPlace }: Place, name: string): string {
    const { document, refer } = this.#context;
    const schema = document.skipAliases(target);
    const own = omittedKeys.length > 0 ? omittedKeysOf(this.#context, schema) : [];
    const variant = {
      schema,
      omittedKeys: [...new Set(omittedKeys)].filter((key) => !own.includes(key)).sort(),
      isBase: isInPlace && isBranchAndHeir(document, this.#root, schema),
    };
    return refer(variant, document.nameOf(schema) ?? name, isInPlace);
  }
}

export function convert(context: Context, variant: Variant): Fields | boolean {
  const { schema, omittedKeys, isBase } = variant;
  if (isBool(schema)) return schema;
  if (!isObject(schema)) throwMalformed('a schema is neither an object nor a boolean');
  const place = { omittedKeys, isInPlace: true, depth: 0 };
  return new Conversion(context, schema).convert(schema, place, isBase);
}
