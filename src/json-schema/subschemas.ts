import { pointerKeys, type Key } from '../utils/path.js';
import { childOf } from '../utils/properties.js';
import { isObject, isString, type Fields } from '../utils/type-checks.js';
import type { JsonSchema } from './write/combine.js';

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

/** Where a schema stands in another: `('properties', 'id')`, `('anyOf', 0)` or `('items')`. */
type Change = (schema: JsonSchema, keyword: string, key?: Key) => unknown;

export function mapValues(
  object: Fields,
  change: (value: unknown, key: string) => unknown,
): JsonSchema {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );
}

/** A copy of a schema in which each schema directly inside it is replaced. That goes for unknown keywords too, since a `$ref` can point there. */
export function mapSubschemas(schema: Fields, change: Change): JsonSchema {
  return mapValues(schema, (value, keyword) => {
    const changed = (part: unknown, key?: Key): unknown =>
      isObject(part) ? change(part, keyword, key) : part;
    if (DATA.has(keyword)) return value;
    if (Array.isArray(value)) return value.map(changed);
    return NAMED.has(keyword) && isObject(value) ? mapValues(value, changed) : changed(value);
  });
}

export function mapReferences(
  schema: JsonSchema,
  change: (reference: string) => string,
): JsonSchema {
  const changed = mapSubschemas(schema, (part) => mapReferences(part, change));
  if (isString(changed.$ref)) changed.$ref = change(changed.$ref);
  return changed;
}

/** What a pointer such as `#/anyOf/0` leads to. It must be free of percent-encoding. */
export function atPointer(root: unknown, pointer: string): unknown {
  return pointerKeys(pointer).reduce(
    (at, key) => (typeof at === 'object' && at !== null ? childOf(at, key) : undefined),
    root,
  );
}
