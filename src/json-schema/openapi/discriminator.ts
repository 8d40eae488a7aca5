// Works out which schema each value of a discriminator selects, and says so in standard keywords.

import { childOf } from '../../utils/properties.js';
import { isObject, isString, listOf, type Fields } from '../../utils/type-checks.js';
import { fieldsOf, nameIn, throwMalformed, type OpenApiDocument } from './document.js';

export interface Branch {
  readonly schema: unknown;
  /** The values of the property that select it. A branch such as `{ type: 'string' }` has none. */
  readonly tags: readonly unknown[];
}

/** The keyword whose alternatives a discriminator chooses from. */
export function unionKeyword(schema: Fields): 'oneOf' | 'anyOf' {
  return schema.oneOf === undefined ? 'anyOf' : 'oneOf';
}

/** In Swagger 2, the discriminator is only the property's name. */
function propertyOf({ discriminator }: Fields): string {
  const property = isObject(discriminator) ? discriminator.propertyName : discriminator;
  return isString(property) ? property : throwMalformed('a discriminator has no propertyName');
}

/** The values that a branch's own `const` or `enum` allows for the property. */
function declaredTags(document: OpenApiDocument, parent: Fields, branch: unknown): unknown[] {
  const declaration = document
    .partsOf(branch)
    .filter((part) => part !== parent)
    .flatMap((part) => document.partsOf(childOf(fieldsOf(part.properties), propertyOf(parent))))
    .find((part) => 'const' in part || 'enum' in part);
  if (!declaration) return [];
  return 'const' in declaration ? [declaration.const] : [...listOf(declaration.enum)];
}

function implicitTags(
  document: OpenApiDocument,
  parent: Fields,
  branch: unknown,
  name: string | undefined,
): unknown[] {
  const isNoObject = ({ type }: Fields): boolean =>
    type !== undefined && !listOf(type).includes('object');
  if (document.partsOf(branch).some(isNoObject)) return [];
  const declared = declaredTags(document, parent, branch);
  if (name === undefined) return declared;
  // An enum that has the name is likely inherited, and lists the other branches too.
  return declared.length === 0 || declared.includes(name) ? [name] : declared;
}

/** The alternatives of a union, or without one the named schemas that extend `parent`. */
function candidatesOf(
  document: OpenApiDocument,
  parent: Fields,
): { schema: unknown; target: unknown; name: string | undefined }[] {
  const union = parent[unionKeyword(parent)];
  if (union !== undefined) {
    return listOf(union).map((schema) => {
      const { $ref } = fieldsOf(schema);
      if (isString($ref)) return { schema, target: document.target($ref), name: nameIn($ref) };
      return { schema, target: schema, name: document.nameOf(schema) };
    });
  }
  const heirs = Object.entries(document.schemas)
    .filter(([, schema]) => fieldsOf(schema).allOf !== undefined || schema === parent)
    .filter(([, schema]) => document.partsOf(schema).includes(parent))
    .map(([name, schema]) => ({ schema, target: schema, name }));
  const others = heirs.filter(({ schema }) => schema !== parent);
  // The parent's own name is a tag too, unless a mapping lists the tags or nothing extends it.
  return others.length === 0 || fieldsOf(parent.discriminator).mapping ? others : heirs;
}

/** The schemas that `parent` chooses from. Without a discriminator, none has a tag. */
export function branchesOf(document: OpenApiDocument, parent: Fields): Branch[] {
  if (parent.discriminator === undefined) {
    return listOf(parent[unionKeyword(parent)]).map((schema) => ({ schema, tags: [] }));
  }
  const mapped = Object.entries(fieldsOf(fieldsOf(parent.discriminator).mapping)).map(
    ([tag, to]) => ({
      tags: [tag],
      schema: childOf(document.schemas, to) ?? document.target(String(to)),
    }),
  );
  const unmapped = candidatesOf(document, parent)
    .filter(({ target }) => !mapped.some(({ schema }) => schema === target))
    .map(({ schema, name }) => ({ schema, tags: implicitTags(document, parent, schema, name) }));
  // A mapping's keys are text, also where the branch says `const: 1`.
  const typed = mapped.map(({ schema, tags }) => {
    const declared = declaredTags(document, parent, schema);
    const same = declared.filter((tag) => tags.includes(String(tag)));
    return { schema, tags: same.length > 0 ? same : tags };
  });
  return [...typed, ...unmapped];
}

/** Whether `schema` is a `Cat` that extends `Pet`, while `Pet` chooses `Cat`, directly or through other branches. */
export function isBranchAndHeir(
  document: OpenApiDocument,
  schema: unknown,
  parent: unknown,
): boolean {
  if (!isObject(schema) || !isObject(parent) || schema === parent) return false;
  if (!document.partsOf(schema).includes(parent)) return false;
  // A Set visits what is added to it on the way, each schema once.
  const reached = new Set([parent]);
  for (const chooser of reached) {
    for (const branch of branchesOf(document, chooser)) {
      for (const part of document.partsOf(branch.schema)) reached.add(part);
    }
    if (reached.has(schema)) return true;
  }
  return false;
}

/** A chain of `if`, `then` and `else` that applies the branch whose tag the value has. */
export function selection(
  parent: Fields,
  branches: readonly Branch[],
  convert: (schema: unknown) => unknown,
): Fields {
  const property = propertyOf(parent);
  const tagged = (rule: Fields): Fields => ({
    type: 'object',
    required: [property],
    properties: { [property]: rule },
  });
  const anyOf = (some: readonly Branch[]): unknown => {
    const schemas = some.map(({ schema }) => convert(schema));
    return schemas.length === 1 ? schemas[0] : { anyOf: schemas };
  };
  const tags = [...new Set(branches.flatMap((branch) => branch.tags))];
  const untagged = branches.filter((branch) => branch.tags.length === 0);
  // With no other branch left, the last `else` always fails, and its issue lists the tags.
  let chain = untagged.length > 0 ? anyOf(untagged) : tagged({ enum: tags });
  for (const tag of [...tags].reverse()) {
    const then = anyOf(branches.filter((branch) => branch.tags.includes(tag)));
    chain = { if: tagged({ const: tag }), then, else: chain };
  }
  return fieldsOf(chain);
}
