// Finds the schema of a reply, a request or a name.

import { nearest } from '../../errors/typos.js';
import { throwInvalid } from '../../utils/mistake.js';
import { quote } from '../../utils/text.js';
import { isObject, isString, listOf, type Fields } from '../../utils/type-checks.js';
import { fieldsOf, type OpenApiDocument } from './document.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

/** The media types to prefer, the best first. */
const MEDIA_TYPES = [/^application\/json\s*(?:;|$)/i, /[+/]json\s*(?:;|$)/i];

interface Operation {
  /** Such as `GET /things/{id}`. */
  readonly route: string;
  readonly fields: Fields;
  readonly pathItem: Fields;
}

function throwUnknown(what: string, name: unknown, names: readonly string[]): never {
  const withoutParameters = (route: string): string => route.replace(/\{[^{}]*\}/g, '{}');
  // `nearest` looks only at the start of a long list, so it first gets each name alone.
  const alike = names.filter((other) => nearest(name, [other]));
  const meant =
    names.find((other) => withoutParameters(other) === withoutParameters(String(name))) ??
    nearest(name, alike);
  const hint = meant ? `; did you mean ${quote(meant)}?` : '';
  return throwInvalid(`${what} ${quote(String(name))}: it is not in the document${hint}`);
}

function findOperation(document: OpenApiDocument, name: string): Operation {
  const paths = Object.entries(fieldsOf(document.root.paths));
  // A route is looked up by its path, so that a broken reference at another path does no harm.
  const named = paths.filter(([path]) => isString(name) && name.endsWith(` ${path}`));
  const operations = (named.length > 0 ? named : paths).flatMap(([path, item]) => {
    const pathItem = document.resolve(item);
    return METHODS.filter((method) => isObject(pathItem[method])).map((method) => ({
      route: `${method.toUpperCase()} ${path}`,
      fields: fieldsOf(pathItem[method]),
      pathItem,
    }));
  });
  const namesOf = ({ route, fields }: Operation): string[] =>
    [route, fields.operationId].filter(isString);
  const found = operations.find((operation) => namesOf(operation).includes(name));
  if (found) return found;
  if (named.length === 0 || operations.length === 0) {
    throwUnknown('operation', name, operations.flatMap(namesOf));
  }
  const routes = operations.map(({ route }) => quote(route)).join(', ');
  return throwInvalid(`operation ${quote(name)}: that path has only ${routes}`);
}

/** The schema of a response or request body. In Swagger 2 it has no media type. */
function schemaOfBody({ content, schema }: Fields): unknown {
  const offers = Object.entries(fieldsOf(content))
    .map(([type, media]) => ({ type, schema: fieldsOf(media).schema }))
    .filter((offer) => offer.schema !== undefined);
  const preferred = MEDIA_TYPES.flatMap((json) => offers.filter(({ type }) => json.test(type)));
  return (preferred[0] ?? offers[0])?.schema ?? schema;
}

export function replySchema(
  document: OpenApiDocument,
  operation: string,
  status: number | string,
): unknown {
  const { route, fields } = findOperation(document, operation);
  const responses = fieldsOf(fields.responses);
  const statuses = Object.keys(responses).filter((key) => !key.startsWith('x-'));
  const code = String(status).toLowerCase();
  const wanted = /^[1-5]\d\d$/.test(code) ? [code, `${code.charAt(0)}xx`, 'default'] : [code];
  const [key] = wanted.flatMap((one) => statuses.filter((other) => other.toLowerCase() === one));
  if (key === undefined) {
    throwInvalid(`status ${status}: ${route} has ${statuses.join(', ') || 'no responses'}`);
  }
  return (
    schemaOfBody(document.resolve(responses[key])) ??
    throwInvalid(`status ${status}: that reply of ${route} has no schema`)
  );
}

export function requestSchema(document: OpenApiDocument, operation: string): unknown {
  const { route, fields, pathItem } = findOperation(document, operation);
  const body =
    fields.requestBody ??
    [...listOf(fields.parameters), ...listOf(pathItem.parameters)].find(
      (parameter) => document.resolve(parameter).in === 'body',
    );
  return (
    schemaOfBody(document.resolve(body)) ??
    throwInvalid(`operation ${quote(route)}: it has no request body with a schema`)
  );
}

export function namedSchema({ schemas }: OpenApiDocument, name: string): unknown {
  if (!Object.hasOwn(schemas, name)) throwUnknown('schema name', name, Object.keys(schemas));
  return schemas[name];
}
