// The readers of `jsonSchema` and `openApi` carry their schema, so that a test can build payloads from it.

import { isObject } from '../utils/type-checks.js';

/** A registered symbol, since the reader may come from the other build or another entry of the package. */
const SCHEMA = Symbol.for('typed-extractor.jsonSchema');

/** Gives a schema that stands alone: each `$ref` in it is a pointer from its root. */
type GetSchema = () => object | boolean;

export function attachSchema<Reader extends object>(reader: Reader, getSchema: GetSchema): Reader {
  return Object.defineProperty(reader, SCHEMA, { value: getSchema });
}

export function attachedSchemaOf(spec: unknown): object | boolean | undefined {
  if (typeof spec !== 'function' && !isObject(spec)) return undefined;
  return (spec as { [SCHEMA]?: GetSchema })[SCHEMA]?.();
}
