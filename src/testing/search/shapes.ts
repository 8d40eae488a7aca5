// A shape is an alternative of a schema that has one `type`, with `$ref`, `allOf`, unions and `if`
// resolved. Shapes only suggest values: the contract has the last word, so one may allow too much.

import { ownBranches } from '../../json-schema/forms/branches.js';
import { intersect } from '../../json-schema/forms/intersect.js';
import { asSchema, hasType, takesAnything, UNEVALUATED } from '../../json-schema/forms/keywords.js';
import { resolveRef } from '../../json-schema/inspect.js';
import { isNullable } from '../../json-schema/openapi/nullable.js';
import { without, type JsonSchema } from '../../json-schema/write/combine.js';
import type { Key } from '../../utils/path.js';
import { patternOf } from '../../utils/pattern.js';
import { childOf } from '../../utils/properties.js';
import { isObject, isScalar, kindOf, listOf, type Fields } from '../../utils/type-checks.js';

export type Shape = JsonSchema;

/** The shape that takes anything. */
export const ANY: Shape = {};

/** Keywords that `intersect` would not merge. A shape keeps those of its last part that has them. */
const UNMERGED = ['patternProperties', 'contains', 'prefixItems'];

/** A schema with ten `if`s has 1,024 alternatives. */
export const MAX_SHAPES = 500;

/** Stands for the shapes that were left out as too many. It has no value. */
export const TOO_MANY: Shape = { enum: [] };

function merge(one: Shape, other: Shape): Shape[] {
  if (takesAnything(one)) return [other];
  if (takesAnything(other)) return [one];
  const merged = intersect(without(one, ...UNMERGED), without(other, ...UNMERGED));
  return merged ? [{ ...one, ...other, ...merged }] : [];
}

/** Only a product is cut. A union has no more shapes than its author wrote. */
function mergeAll(left: readonly Shape[], right: readonly Shape[]): Shape[] {
  const known = (shapes: readonly Shape[]): Shape[] => shapes.filter((one) => one !== TOO_MANY);
  const merged = known(left).flatMap((one) => known(right).flatMap((other) => merge(one, other)));
  const limit = Math.max(MAX_SHAPES, known(left).length, known(right).length);
  const isCut = merged.length > limit || left.includes(TOO_MANY) || right.includes(TOO_MANY);
  return isCut ? [...merged.slice(0, limit), TOO_MANY] : merged;
}

function ownShapes(schema: Fields): Shape[] {
  const own = without(schema, 'if', 'then', 'else', ...UNEVALUATED);
  if (Array.isArray(own.items)) {
    Object.assign(own, { prefixItems: own.items, items: own.additionalItems ?? true });
  }
  return ownBranches(own).map((shape) => (takesAnything(shape) ? ANY : shape));
}

/** The shapes of the schemas in one document. */
export class Shapes {
  readonly #cache = new WeakMap<object, readonly Shape[]>();

  constructor(readonly root: unknown) {}

  of(schema: unknown): readonly Shape[] {
    if (!isObject(schema)) return schema === false ? [] : [ANY];
    const known = this.#cache.get(schema);
    if (known) return known;
    // A schema that is met again inside itself adds nothing.
    this.#cache.set(schema, [ANY]);
    const shapes = this.#conditionsOf(schema).reduce(mergeAll);
    const all = isNullable(schema) ? [...shapes, { type: 'null', nullable: true }] : shapes;
    this.#cache.set(schema, all);
    return all;
  }

  /** A value must fit one shape of each of these lists. */
  #conditionsOf(schema: Fields): (readonly Shape[])[] {
    const unions = [schema.anyOf, schema.oneOf].filter((union) => union !== undefined);
    const conditions = [
      ownShapes(schema),
      this.of(resolveRef(schema.$ref, this.root)),
      ...listOf(schema.allOf).map((part) => this.of(part)),
      ...unions.map((union) => listOf(union).flatMap((part) => this.of(part))),
    ];
    if (schema.if === undefined) return conditions;
    const ifTrue = mergeAll(this.of(schema.if), this.of(schema.then));
    // A value that is built for `else` may still fit `if`, and be refused, so those shapes come last.
    return [...conditions, [...ifTrue, ...this.of(schema.else)]];
  }

  /** The shapes of the container's type, and of several those that its keys and tags fit. */
  holding(shapes: readonly Shape[], container: unknown): readonly Shape[] {
    const ofType = shapes.filter((shape) => shape === ANY || shape.type === kindOf(container));
    if (ofType.length < 2) return ofType.length === 0 ? [ANY] : ofType;
    const fitting = ofType.filter((shape) => this.mayFit(shape, container));
    return fitting.length > 0 ? fitting : ofType;
  }

  /** Judges by the type, and for an object by its required keys and tags. */
  mayFit(shape: Shape, value: unknown): boolean {
    if (shape === ANY) return true;
    if (!hasType(value, shape.type)) return false;
    if (!isObject(value)) return true;
    const hasRequired = listOf(shape.required).every((key) => childOf(value, key) !== undefined);
    return hasRequired && this.fitsTags(shape, value);
  }

  /** Whether each scalar of the object is a member, where the shape lists members for its key. */
  fitsTags(shape: Shape, object: Fields): boolean {
    return Object.entries(object).every(
      ([key, value]) =>
        !isScalar(value) ||
        this.of(schemaUnder(shape, key)).some(
          (child) => !child.enum || listOf(child.enum).includes(value),
        ),
    );
  }
}

/** The schema of a key or an item. It is `undefined` for a key that the shape does not declare. */
export function schemaUnder(shape: Shape, key: Key): unknown {
  if (shape === ANY) return true;
  if (shape.type === 'array') {
    const { maxItems = Infinity, prefixItems, items = true } = shape;
    return Number(key) < Number(maxItems) && (listOf(prefixItems)[Number(key)] ?? items);
  }
  const byPattern = Object.entries(asSchema(shape.patternProperties)).find(([source]) =>
    patternOf(source, 'u').test(String(key)),
  );
  const declared = childOf(asSchema(shape.properties), key) ?? byPattern?.[1];
  if (declared !== undefined) return declared;
  const { additionalProperties: others, required } = shape;
  if (others !== undefined && others !== false) return others;
  return listOf(required).includes(key) ? true : undefined;
}

/** How many items of a list must fit its `contains`. */
export function containedCount({ contains, minContains = 1 }: Shape): number {
  return contains === undefined ? 0 : Number(minContains);
}
