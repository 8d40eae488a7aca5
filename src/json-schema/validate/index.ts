import { Extractor } from '../../extractor.js';
import { once } from '../../utils/once.js';
import { attachSchema } from '../attached-schema.js';
import { bundle } from './bundle.js';
import { readerOf } from './reader.js';
import { validatorOf, type JsonSchemaOptions } from './validator.js';

export { openApi, type OpenApi, type OpenApiOptions } from '../openapi/index.js';
export type { JsonSchemaOptions };

/** An Extractor has no keys of its own, so as a schema it would take anything. */
function plainSchema<T>(schema: T): T {
  return Extractor.for(schema).value() as T;
}

/**
 * A reader that checks a value against a JSON Schema and returns its Extractor. It needs the
 * packages `ajv` and `ajv-formats`, and compiles the schema once.
 *
 * @example
 * fromFile('app.yaml').read(jsonSchema(schema)).get('port').int();
 */
export function jsonSchema(
  schema: object | boolean,
  options: JsonSchemaOptions = {},
): (extractor: Extractor) => Extractor {
  const root = plainSchema(schema);
  const schemas = options.schemas?.map(plainSchema) ?? [];
  const reader = readerOf(validatorOf(root, { ...options, schemas }), () => root);
  return attachSchema(
    reader,
    once(() => bundle(root, schemas)),
  );
}
