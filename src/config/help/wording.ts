// A setting in words.

import { mayShowDefault, type JsonSchema } from '../../json-schema/write/combine.js';
import { listed, printable } from '../../utils/text.js';
import { isNumber, isObject, isScalar, isString, listOf } from '../../utils/type-checks.js';
import { membersOf, partsOfSchema, type Setting } from './settings.js';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  integer: 'int',
  boolean: 'bool',
  array: 'list',
  object: 'map',
};

function typeOfPart(part: JsonSchema): string[] {
  if (isString(part['x-guard'])) return [part['x-guard']];
  const members = membersOf(part);
  if (members.length > 0) return members.map(String);
  return listOf(part.type)
    .filter((type) => type !== 'null')
    .map(String)
    .map((type) => {
      const within = type === 'array' ? part.items : part.additionalProperties;
      const name = TYPE_NAMES[type] ?? type;
      const of = isObject(within) && !within.properties ? typeOfSchemas(partsOfSchema(within)) : '';
      return of ? `${name} of ${of}` : name;
    });
}

/** `int`, `list of string` or `dev|prod`. A reader has none. */
export function typeOfSchemas(schemas: readonly JsonSchema[]): string {
  return [...new Set(schemas.flatMap(typeOfPart))].join('|');
}

function rangeOf(low: unknown, high: unknown, unit: string): string[] {
  const [from, to] = [low, high].map((bound) =>
    isNumber(bound) && Math.abs(bound) < Number.MAX_SAFE_INTEGER ? bound : undefined,
  );
  if (from === undefined) return to === undefined ? [] : [`at most ${to}${unit}`];
  return [to === undefined ? `at least ${from}${unit}` : `${from} to ${to}${unit}`];
}

/** `1 to 65535` and the like. Those of one alternative would mislead. */
export function limitsOf({ schemas: [schema, other] }: Setting): string[] {
  if (!schema || other || schema['x-guard']) return [];
  return [
    ...rangeOf(schema.minimum, schema.maximum, ''),
    ...rangeOf(schema.minLength, schema.maxLength, ' characters'),
    ...rangeOf(schema.minItems, schema.maxItems, ' items'),
    ...(isString(schema.format) ? [schema.format === 'uri' ? 'a URL' : schema.format] : []),
  ];
}

/** The descriptions, line by line. */
export function descriptionOf({ schemas }: Setting): string[] {
  const texts = new Set(schemas.map(({ description }) => description).filter(isString));
  return [...texts].flatMap((text) => text.split(/\r\n|[\n\r\u2028\u2029]/)).map(printable);
}

/** A value as a variable or option would hold it. */
function asText(value: unknown): string {
  const isPlainItem = (item: unknown): boolean =>
    isScalar(item) && /^[^\s,[{]+$/.test(String(item));
  if (Array.isArray(value) && value.length > 0 && value.every(isPlainItem)) return value.join(',');
  return isString(value) ? value : JSON.stringify(value);
}

export function defaultOf({ schemas, isSecret }: Setting): string | undefined {
  const value = schemas.find((schema) => schema.default != null)?.default;
  return mayShowDefault(value, isSecret) ? asText(value) : undefined;
}

/** What else to know: `deprecated`, `such as 80`, and when it applies. */
export function remarksOf({ schemas, conditions }: Setting): string[] {
  const takesJson = ({ type, items }: JsonSchema): boolean =>
    listOf(type).includes('object') || (isObject(items) && 'properties' in items);
  const examples = [...new Set(schemas.flatMap((schema) => listOf(schema.examples)).map(asText))];
  return [
    ...(schemas.some(takesJson) ? ['as JSON'] : []),
    ...(schemas.some(({ deprecated }) => deprecated) ? ['deprecated'] : []),
    ...(examples.length > 0 ? [`such as ${listed(examples, 'or')}`] : []),
    ...new Set(conditions),
  ].map(printable);
}
