// Follows the references of an OpenAPI document.

import { throwInvalid } from '../../utils/mistake.js';
import { pointerKeys } from '../../utils/path.js';
import { quote } from '../../utils/text.js';
import { isObject, isString, listOf, type Fields } from '../../utils/type-checks.js';
import { atPointer } from '../subschemas.js';

export function throwMalformed(what: string): never {
  return throwInvalid(`OpenAPI document: ${what}`);
}

/** An object of the document, or an empty one in the place of anything else. */
export function fieldsOf(value: unknown): Fields {
  return isObject(value) ? value : {};
}

export function referenceOf({ $ref }: Fields): string | undefined {
  return $ref === undefined || isString($ref) ? $ref : throwMalformed('a $ref is not a string');
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A name such as `100%` was not encoded.
    return text;
  }
}

/** The last key of a reference: `Cat` for `#/components/schemas/Cat`. */
export function nameIn(reference: string): string {
  return pointerKeys(percentDecoded(reference)).at(-1) ?? '';
}

export class OpenApiDocument {
  readonly root: Fields;
  /** The named schemas. */
  readonly schemas: Fields;
  readonly #names: ReadonlyMap<unknown, string>;
  readonly #targets = new Map<string, unknown>();

  constructor(root: unknown) {
    if (!isObject(root)) throwMalformed('expected an object; parse a text first');
    if (!/^[23](?:\.|$)/.test(String(root.openapi ?? root.swagger))) {
      throwMalformed('expected the key "openapi" with version 3, or "swagger" with version 2');
    }
    this.root = root;
    this.schemas = fieldsOf(fieldsOf(root.components).schemas ?? root.definitions);
    this.#names = new Map(Object.entries(this.schemas).map(([name, schema]) => [schema, name]));
  }

  nameOf(schema: unknown): string | undefined {
    return this.#names.get(schema);
  }

  /** What a `$ref` points to. It throws if there is nothing. */
  target(reference: string): unknown {
    const problem = reference.startsWith('#/')
      ? 'points to nothing'
      : 'is not a pointer into the document, and nothing is fetched; bundle the document first';
    return this.#find(reference) ?? throwMalformed(`$ref ${quote(reference)} ${problem}`);
  }

  /** Follows references from a path item, response, request body or parameter. */
  resolve(value: unknown): Fields {
    const seen = new Set<unknown>();
    let resolved = fieldsOf(value);
    for (let next = referenceOf(resolved); next !== undefined;) {
      if (seen.has(next)) throwMalformed(`$ref ${quote(next)} leads back to itself`);
      seen.add(next);
      const target = fieldsOf(this.target(next));
      resolved = { ...target, ...resolved };
      next = referenceOf(target);
    }
    return resolved;
  }

  /** Follows each schema that is only a `$ref`, so that a long chain of them costs no stack. */
  skipAliases(schema: unknown): unknown {
    const seen = new Set<unknown>();
    let at = schema;
    while (isObject(at) && isString(at.$ref) && Object.keys(at).length === 1) {
      if (seen.has(at)) throwMalformed(`$ref ${quote(at.$ref)} leads back to itself`);
      seen.add(at);
      at = this.target(at.$ref);
    }
    return at;
  }

  /** A schema and all that it includes through `$ref` and `allOf`, the nearest first. */
  partsOf(schema: unknown): Fields[] {
    // A Set visits what is added to it on the way, each schema once.
    const parts = new Set([schema].filter(isObject));
    for (const { $ref, allOf } of parts) {
      for (const part of [isString($ref) && this.#find($ref), ...listOf(allOf)]) {
        if (isObject(part)) parts.add(part);
      }
    }
    return [...parts];
  }

  #find(reference: string): unknown {
    if (!reference.startsWith('#/')) return undefined;
    if (!this.#targets.has(reference)) {
      this.#targets.set(reference, atPointer(this.root, percentDecoded(reference)));
    }
    return this.#targets.get(reference);
  }
}
