// The converted schemas of a document in one direction, each under a name in `$defs`.

import { once } from '../../utils/once.js';
import { quote } from '../../utils/text.js';
import type { Fields } from '../../utils/type-checks.js';
import { convert, type Omitted, type Variant } from './convert.js';
import { throwMalformed, type OpenApiDocument } from './document.js';

export interface Definition {
  readonly name: string;
  /** Converts it at the first call. */
  readonly converted: () => Converted;
}

interface Converted {
  readonly schema: Fields | boolean;
  /** The definitions that it refers to. */
  readonly uses: ReadonlySet<Definition>;
  /** Those of them that apply to the same value, as through `allOf`. */
  readonly usesInPlace: ReadonlySet<Definition>;
}

function referenceTo(name: string): string {
  return `#/$defs/${name}`;
}

/** Throws if a definition applies itself to the same value, since no validation by it would end. */
function refuseLoops(definitions: Iterable<Definition>): void {
  const done = new Set<Definition>();
  const onPath = new Set<Definition>();
  // A depth-first search with its own stack. A definition is on top twice: to enter, and to leave.
  const stack = [...definitions];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (done.has(top) || onPath.delete(top)) {
      done.add(top);
      stack.pop();
      continue;
    }
    onPath.add(top);
    for (const next of top.converted().usesInPlace) {
      if (onPath.has(next)) throwMalformed(`the schema ${quote(next.name)} includes itself`);
      stack.push(next);
    }
  }
}

/** A definition and all that it leads to. It throws if one of them is broken. */
export function reachableFrom(root: Definition): Definition[] {
  // A Set visits what is added to it on the way, each definition once.
  const all = new Set([root]);
  for (const { converted } of all) for (const used of converted().uses) all.add(used);
  refuseLoops(all);
  return [...all];
}

/** A JSON Schema that stands alone. */
export function standalone(root: Definition, reachable: readonly Definition[]): Fields {
  const entries = reachable.map(({ name, converted }) => [name, converted().schema] as const);
  return { $ref: referenceTo(root.name), $defs: Object.fromEntries(entries) };
}

export class Definitions {
  readonly #document: OpenApiDocument;
  readonly #omitted: Omitted;
  readonly #variants = new Map<unknown, Map<string, Definition>>();
  readonly #byReference = new Map<string, Definition>();

  constructor(document: OpenApiDocument, omitted: Omitted) {
    this.#document = document;
    this.#omitted = omitted;
  }

  /** The definition of a schema of the document. */
  of(schema: unknown): Definition {
    const target = this.#document.skipAliases(schema);
    const name = this.#document.nameOf(target) ?? 'body';
    return this.#define({ schema: target, omittedKeys: [], isBase: false }, name);
  }

  /** The definition behind a `$ref` of a converted schema. */
  at(reference: string): Definition {
    // Each such reference was made by `#define`.
    return this.#byReference.get(reference) as Definition;
  }

  #define(variant: Variant, name: string): Definition {
    const variants = this.#variants.get(variant.schema) ?? new Map<string, Definition>();
    const key = JSON.stringify([variant.isBase, variant.omittedKeys]);
    const definition = variants.get(key) ?? {
      name: this.#freeName(name),
      converted: once(() => this.#convert(variant)),
    };
    this.#variants.set(variant.schema, variants.set(key, definition));
    this.#byReference.set(referenceTo(definition.name), definition);
    return definition;
  }

  /** A name that is not taken, and needs no escape in a pointer. */
  #freeName(wanted: string): string {
    let name = wanted.replace(/[^\w.-]/g, '_');
    while (this.#byReference.has(referenceTo(name))) name += `-${this.#byReference.size}`;
    return name;
  }

  #convert(variant: Variant): Converted {
    const uses = new Set<Definition>();
    const usesInPlace = new Set<Definition>();
    const refer = (used: Variant, name: string, isInPlace: boolean): string => {
      const definition = this.#define(used, name);
      uses.add(definition);
      if (isInPlace) usesInPlace.add(definition);
      return referenceTo(definition.name);
    };
    const schema = convert({ document: this.#document, omitted: this.#omitted, refer }, variant);
    return { schema, uses, usesInPlace };
  }
}
