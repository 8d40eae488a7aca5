import { Extractor } from '../../extractor.js';
import { once } from '../../utils/once.js';
import { attachSchema } from '../attached-schema.js';
import { readerOf } from '../validate/reader.js';
import type { JsonSchemaOptions } from '../validate/validator.js';
import { Compiler } from './compiler.js';
import type { Omitted } from './convert.js';
import { Definitions, reachableFrom, standalone } from './definitions.js';
import { OpenApiDocument } from './document.js';
import { namedSchema, replySchema, requestSchema } from './lookup.js';

/** Options of `openApi`. */
export type OpenApiOptions = Pick<JsonSchemaOptions, 'formats'>;

/** The readers of an OpenAPI document. An operation is a route, such as `'GET /pets/{id}'`, or an `operationId`. */
export interface OpenApi {
  /** Checks the body of a reply, without its `writeOnly` keys. A status that is not listed falls back to its range, such as `2XX`, and then to `default`. */
  readonly reply: (
    operation: string,
    status: number | string,
  ) => (extractor: Extractor) => Extractor;
  /** Checks the body of a request, without its `readOnly` keys. */
  readonly request: (operation: string) => (extractor: Extractor) => Extractor;
  /** Checks a value by a named schema, without its `writeOnly` keys. */
  readonly schema: (name: string) => (extractor: Extractor) => Extractor;
}

/** Makes the readers of one direction, which share what is converted and compiled. */
function readersWithout(
  omitted: Omitted,
  document: OpenApiDocument,
  options: OpenApiOptions,
): (schema: unknown) => (extractor: Extractor) => Extractor {
  const definitions = new Definitions(document, omitted);
  const compiler = once(() => new Compiler(definitions, options));
  return (schema) => {
    const root = definitions.of(schema);
    const reachable = reachableFrom(root);
    const getSchema = once(() => standalone(root, reachable));
    return attachSchema(readerOf(compiler().validatorOf(root, reachable), getSchema), getSchema);
  };
}

/**
 * Readers for the replies, requests and schemas of a parsed Swagger 2, OpenAPI 3.0 or 3.1 document, or of its Extractor.
 * Each checks a value and returns its Extractor. It needs the packages `ajv` and `ajv-formats`.
 *
 * @example
 * const api = openApi(fromFile('openapi.yaml'));
 * fromJson(text).read(api.reply('GET /pets/{id}', 200)).get('name').string();
 */
export function openApi(document: unknown, options: OpenApiOptions = {}): OpenApi {
  const parsed = new OpenApiDocument(Extractor.for(document).value());
  const replyReader = readersWithout('writeOnly', parsed, options);
  const requestReader = readersWithout('readOnly', parsed, options);
  return {
    reply: (operation, status) => replyReader(replySchema(parsed, operation, status)),
    request: (operation) => requestReader(requestSchema(parsed, operation)),
    schema: (name) => replyReader(namedSchema(parsed, name)),
  };
}
