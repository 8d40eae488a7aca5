// Builds values from shapes. Each method gives `undefined` for a value that it cannot build.

import { asSchema, TYPES } from '../../json-schema/forms/keywords.js';
import { isObject, isString, listOf } from '../../utils/type-checks.js';
import { NO_HINTS, type Hints } from './hints.js';
import { numbersFor } from './numbers.js';
import { changeAt } from './payload.js';
import { ANY, containedCount, schemaUnder, type Shape, type Shapes } from './shapes.js';
import { numberedText, textsFor } from './texts.js';

/** One more than the highest limit of a list that the search goes past. */
export const MAX_ITEMS = 10_001;

/** How deep two items of a list with `uniqueItems` may first differ. */
const DISTINCT_DEPTH = 3;

/** Stands for "any number of items". It is one more than the usual limit of a page. */
export const MANY_ITEMS = 101;

/** Scalars come first, so that an id is taken in the place of the object that it may be expanded to. */
const SMALLEST_FIRST = ['string', 'integer', 'number', 'boolean', 'null', 'array', 'object'];

const NULL_LAST = [...SMALLEST_FIRST.filter((type) => type !== 'null'), 'null'];

const OF_EACH_TYPE = ['text', 1, true, null, [], {}];

function sorted(shapes: readonly Shape[], types: readonly string[]): Shape[] {
  // `jsonSchema` may ignore a `nullable`.
  const rank = ({ type, nullable }: Shape): number =>
    nullable ? types.length : types.indexOf(String(type));
  // `{ properties }` without a `type` takes text too, but an object is what its author meant.
  const isUntyped = new Set(shapes.map(({ type }) => type)).size >= TYPES.length;
  return [...shapes].sort((one, other) =>
    isUntyped ? Object.keys(other).length - Object.keys(one).length : rank(one) - rank(other),
  );
}

/** The members of a shape, or else the values to try if it is no list or object. */
export function scalarsFor(shape: Shape, hints: Hints): readonly unknown[] | undefined {
  if (shape.enum) return listOf(shape.enum);
  switch (shape.type) {
    case 'array':
    case 'object':
      return undefined;
    case 'string':
      return textsFor(shape, hints);
    case 'integer':
    case 'number':
      return numbersFor(shape, hints);
    case 'boolean':
      return [false, true];
    case 'null':
      return [null];
    case 'date':
      return ['2031-05-06T07:08:09Z', new Date('2031-05-06T07:08:09Z')];
    case 'bigint':
      return [1n];
    default:
      return [
        ...OF_EACH_TYPE,
        ...textsFor(ANY, hints),
        ...numbersFor({ type: 'number' }, hints),
        false,
      ];
  }
}

export function plainKeysFor(name: Shape): readonly unknown[] {
  return name === ANY ? ['other_key', 'second_key'] : (scalarsFor(name, NO_HINTS) ?? []);
}

function firstBuilt<T>(options: readonly T[], build: (option: T) => unknown): unknown {
  for (const option of options) {
    const value = build(option);
    if (value !== undefined) return value;
  }
  return undefined;
}

export class Builder {
  /** The least value of each shape that has been asked for. */
  readonly #cache = new Map<Shape, unknown>();
  readonly #open = new Set<Shape>();
  #cycles = 0;

  constructor(readonly shapes: Shapes) {}

  /** The value with no optional key, and as few items as it may have. */
  least(schema: unknown): unknown {
    return firstBuilt(sorted(this.shapes.of(schema), SMALLEST_FIRST), (one) => this.leastOf(one));
  }

  leastOf(shape: Shape): unknown {
    if (this.#cache.has(shape)) return this.#cache.get(shape);
    if (this.#open.has(shape)) {
      this.#cycles++;
      return undefined;
    }
    const cycles = this.#cycles;
    this.#open.add(shape);
    const scalars = scalarsFor(shape, NO_HINTS);
    const value = scalars ? scalars[0] : this.#leastContainer(shape);
    this.#open.delete(shape);
    // What failed for a cycle may be built from another start.
    const isFinal = value !== undefined || cycles === this.#cycles || this.#cycles > MAX_ITEMS;
    if (isFinal) this.#cache.set(shape, value);
    return value;
  }

  #leastContainer(shape: Shape): unknown {
    if (shape.type === 'array') {
      return this.list(shape, Math.max(Number(shape.minItems ?? 0), containedCount(shape)));
    }
    const count = Math.max(listOf(shape.required).length, Number(shape.minProperties ?? 0));
    const entries = this.keysOf(shape)
      .slice(0, count)
      .map((key) => [key, this.least(schemaUnder(shape, key))] as const);
    return entries.some(([, value]) => value === undefined)
      ? undefined
      : Object.fromEntries(entries);
  }

  list(shape: Shape, length: number): unknown[] | undefined {
    if (length < 0 || length > MAX_ITEMS) return undefined;
    const distinct = shape.uniqueItems ? this.#distinct(shape.items, length, DISTINCT_DEPTH) : [];
    const items = Array.from({ length }, (_, index) => {
      const schema = schemaUnder(shape, index);
      if (index < containedCount(shape)) return this.least({ allOf: [schema, shape.contains] });
      return index < distinct.length ? distinct[index] : this.least(schema);
    });
    return items.includes(undefined) ? undefined : items;
  }

  /** Up to `count` values that differ from each other. */
  #distinct(schema: unknown, count: number, depth: number): unknown[] {
    const byText = new Map<string, unknown>();
    for (const shape of this.shapes.of(schema)) {
      for (const value of this.#variantsOf(shape, count, depth)) {
        byText.set(typeof value === 'bigint' ? String(value) : JSON.stringify(value), value);
        if (byText.size >= count) return [...byText.values()];
      }
    }
    return [...byText.values()];
  }

  /** Scalars, or the least container with one child changed: `{ id: 1 }`, `{ id: 0 }`, and so on. */
  *#variantsOf(shape: Shape, count: number, depth: number): Generator {
    const numbered = Array.from({ length: count }, (_, index) =>
      shape.type === 'string' ? numberedText(shape, index) : index,
    );
    const scalars = scalarsFor(shape, { ...NO_HINTS, values: numbered });
    if (scalars) {
      yield* scalars;
      return;
    }
    const least = this.leastOf(shape);
    if (least === undefined) return;
    yield least;
    if (depth === 0) return;
    for (const key of shape.type === 'array' ? [0] : this.keysOf(shape)) {
      const children = this.#distinct(schemaUnder(shape, key), count, depth - 1);
      yield* children.map((child) => changeAt(least, [key], child));
    }
  }

  /** The keys that an object can be built with: the required, the declared, and then others. */
  keysOf(shape: Shape): string[] {
    const declared = Object.keys(asSchema(shape.properties));
    return [
      ...new Set([...listOf(shape.required).map(String), ...declared, ...this.otherKeys(shape)]),
    ];
  }

  /**
   * Keys that the shape allows beside its `properties`.
   *
   * @param keysFor Gives those of one kind, such as those that match one pattern.
   */
  otherKeys(shape: Shape, keysFor: (name: Shape) => readonly unknown[] = plainKeysFor): string[] {
    const { patternProperties, additionalProperties, propertyNames = true } = shape;
    const names = [
      ...Object.keys(asSchema(patternProperties)).map((pattern) => ({ type: 'string', pattern })),
      ...(additionalProperties === false ? [] : this.shapes.of(propertyNames)),
    ];
    return names
      .flatMap(keysFor)
      .filter(isString)
      .filter((key) => !Object.hasOwn(asSchema(shape.properties), key));
  }

  /** A value in which, down to `depth`, nothing is `null` or empty and no declared key is absent. */
  full(schema: unknown, depth: number): unknown {
    if (depth === 0) return this.least(schema);
    return firstBuilt(sorted(this.shapes.of(schema), NULL_LAST), (one) => this.fullOf(one, depth));
  }

  fullOf(shape: Shape, depth: number): unknown {
    const least = this.leastOf(shape);
    if (least === undefined || shape.enum) return least;
    if (shape.type === 'array') {
      const item =
        listOf(least).length === 0 ? this.full(schemaUnder(shape, 0), depth - 1) : undefined;
      return item === undefined ? least : [item];
    }
    if (shape.type !== 'object') return least;
    const declared = Object.keys(asSchema(shape.properties));
    const isRecord =
      declared.length === 0 && isObject(shape.additionalProperties ?? shape.patternProperties);
    const entries = (isRecord ? this.otherKeys(shape).slice(0, 1) : declared)
      .map((key) => [key, this.full(schemaUnder(shape, key), depth - 1)] as const)
      .filter(([, value]) => value !== undefined);
    return { ...(least as object), ...Object.fromEntries(entries) };
  }
}
