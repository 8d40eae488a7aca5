// The definitions of a portable schema: one flat list under `$defs`, with names that can stand beside
// those of other schemas in one OpenAPI document.

import type { Key, Path } from '../../utils/path.js';
import { isString, type Fields } from '../../utils/type-checks.js';
import { atPointer, mapReferences, mapSubschemas } from '../subschemas.js';
import { without, type JsonSchema } from '../write/combine.js';
import { asSchema, isConstraint, ITEM_KEYWORDS } from './keywords.js';

const PREFIX = '#/$defs/';

/** What we and Zod call a definition that the user has not named. */
const UNNAMED = /^(?:spec|__schema)\d+$/;

/** The schema that a reference such as `#/$defs/a` points to within `root`. */
export function resolveReference(root: Fields, reference: string): JsonSchema | undefined {
  if (!/^#(?:\/|$)/.test(reference)) return undefined;
  const target = atPointer(root, decodeURIComponent(reference));
  return target === undefined ? undefined : asSchema(target);
}

/** FNV-1a. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** The same text for definitions that are alike, whatever they and those that they refer to are called. */
function contentOf(start: string, definitions: ReadonlyMap<string, JsonSchema>): string {
  const references = [start];
  const numberOf = (reference: string): string => {
    if (!references.includes(reference)) references.push(reference);
    return String(references.indexOf(reference));
  };
  const parts: unknown[] = [];
  for (const reference of references) {
    parts.push(mapReferences(definitions.get(reference) ?? {}, numberOf));
  }
  return JSON.stringify(parts);
}

function namesOf(definitions: ReadonlyMap<string, JsonSchema>): Map<string, string> {
  const names = new Map<string, string>();
  const contents = new Map<string, string>();
  for (const reference of definitions.keys()) {
    const content = contentOf(reference, definitions);
    const [, given] = /\/(?:\$defs|definitions)\/([\w.-]+)$/.exec(reference) ?? [];
    const hash = hashOf(content);
    const wanted = given === undefined || UNNAMED.test(given) ? `spec_${hash}` : given;
    const name = (contents.get(wanted) ?? content) === content ? wanted : `${wanted}_${hash}`;
    contents.set(name, content);
    names.set(reference, name);
  }
  return names;
}

/** A schema with the definitions that it refers to, directly or through others. `find` gives each of them. */
export function withDefinitions(
  schema: JsonSchema,
  find: (reference: string) => JsonSchema | undefined,
): JsonSchema {
  const definitions = new Map<string, JsonSchema>();
  function collect(reference: string): string {
    const found = definitions.has(reference) ? undefined : find(reference);
    if (found) definitions.set(reference, found);
    if (found) mapReferences(found, collect);
    return reference;
  }
  mapReferences(schema, collect);
  if (definitions.size === 0) return schema;
  const names = namesOf(definitions);
  const $defs = Object.fromEntries(
    [...definitions].map(([reference, one]) => [names.get(reference) as string, one]),
  );
  return mapReferences({ ...schema, $defs }, (reference) => {
    const name = names.get(reference);
    return name === undefined ? reference : PREFIX + name;
  });
}

/** The path of the value that a subschema describes. */
function pathBelow(path: Path, keyword: string, key: Key | undefined): Path {
  if (keyword === 'properties' || ITEM_KEYWORDS.includes(keyword)) return [...path, key ?? 0];
  return keyword === 'additionalProperties' ? [...path, '*'] : path;
}

/**
 * Changes each schema within a portable one, the outermost first. `change` is told the path of the value,
 * which for a definition is the first at which it is used.
 */
export function rewriteSchemas(
  root: JsonSchema,
  change: (schema: JsonSchema, path: Path) => JsonSchema,
): JsonSchema {
  const $defs = new Map<string, JsonSchema>();
  function rewrite(schema: JsonSchema, path: Path): JsonSchema {
    const { $ref } = schema;
    const target = isString($ref) && resolveReference(root, $ref);
    const name = String($ref).slice(PREFIX.length);
    if (target && !$defs.has(name)) {
      // It is entered before it is rewritten, since it may refer to itself.
      $defs.set(name, target);
      $defs.set(name, rewrite(target, path));
    }
    return mapSubschemas(change(schema, path), (part, keyword, key) =>
      isConstraint(keyword) ? rewrite(part, pathBelow(path, keyword, key)) : part,
    );
  }
  const schema = rewrite(without(root, '$defs'), []);
  return $defs.size > 0 ? { ...schema, $defs: Object.fromEntries($defs) } : schema;
}
