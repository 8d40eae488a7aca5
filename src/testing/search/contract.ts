// What a provider promises: its JSON Schema suggests payloads, and the contract itself judges them,
// since a JSON Schema leaves out checks such as `refine`.

import type { Issue } from '../../errors/issue.js';
import { Extractor } from '../../extractor.js';
import { attachedSchemaOf } from '../../json-schema/attached-schema.js';
import { foreignInputOf, type Describable } from '../../json-schema/inspect.js';
import { toJsonSchema } from '../../json-schema/write/index.js';
import { attachedTo, isStandard } from '../../specs/node.js';
import type { Spec } from '../../specs/types.js';
import type { Path } from '../../utils/path.js';
import { isInt, isObject, isString, listOf } from '../../utils/type-checks.js';
import { Builder, MANY_ITEMS, MAX_ITEMS, plainKeysFor, scalarsFor } from './builder.js';
import { hintsIn, type Hints } from './hints.js';
import { blamedPath, changeAt, valueAt } from './payload.js';
import { containedCount, schemaUnder, Shapes, type Shape } from './shapes.js';
import { CONVERTIBLE_TEXTS } from './texts.js';

const MAX_REPAIRS = 30;

/** The JSON Schema of a spec, or the `TypeError` that says why it has none. */
function describe(spec: Spec): unknown {
  try {
    return (
      (isStandard(spec) && !attachedTo(spec) ? foreignInputOf(spec as Describable) : undefined) ??
      toJsonSchema(spec)
    );
  } catch (thrown) {
    return thrown;
  }
}

export class Contract {
  readonly shapes: Shapes;
  readonly builder: Builder;
  /** Why it cannot be described. Its shape is then `ANY`. */
  readonly undescribed: Error | undefined;
  /** Whether the JSON Schema is the contract itself, and no description of a spec. */
  readonly isSchema: boolean;

  constructor(readonly spec: Spec) {
    const attached = attachedSchemaOf(spec);
    const schema = attached ?? describe(spec);
    this.isSchema = attached !== undefined;
    this.undescribed = schema instanceof Error ? schema : undefined;
    this.shapes = new Shapes(this.undescribed ? true : schema);
    this.builder = new Builder(this.shapes);
  }

  get rootShapes(): readonly Shape[] {
    return this.shapes.of(this.shapes.root);
  }

  issuesOf(payload: unknown): readonly Issue[] {
    try {
      const result = Extractor.for(payload).safeRead(this.spec);
      return result.ok ? [] : result.error.issues;
    } catch (thrown) {
      // A contract that is plain code may crash on what it does not allow. A broken document is no refusal.
      if (this.isSchema) throw thrown;
      return [{ code: 'custom', path: [], message: String(thrown) }];
    }
  }

  accepts(payload: unknown): boolean {
    return this.issuesOf(payload).length === 0;
  }

  /**
   * The values to try for a shape. A list or object that is there already is varied too.
   *
   * @param isListed Whether an object is read as a record, whose keys are then varied as any text is.
   */
  valuesFor(shape: Shape, hints: Hints, present?: unknown, isListed = false): readonly unknown[] {
    const scalars = scalarsFor(shape, hints);
    if (scalars) return scalars;
    const least = this.builder.leastOf(shape);
    const start = this.shapes.mayFit(shape, present) ? present : least;
    const others =
      shape.type === 'array'
        ? this.#lists(shape, hints, start)
        : this.#objects(shape, hints, start, isListed);
    return [least, ...others].filter((value) => value !== undefined);
  }

  #lists(shape: Shape, hints: Hints, start: unknown): unknown[] {
    const { minItems = 0, maxItems } = shape as Record<string, number | undefined>;
    const longest = maxItems ?? MANY_ITEMS;
    const positions = Math.max(listOf(shape.prefixItems).length, containedCount(shape));
    const usual = [minItems + 1, 2, 3, positions, positions + 1, ...hints.values.filter(isInt)];
    const lengths = [
      ...[...usual, Math.min(longest, 1000)].filter(
        (length) => length <= Math.max(longest, minItems + 1),
      ),
      ...hints.limits.map((limit) => Math.floor(limit) + 1),
    ];
    const items = listOf(start);
    return [...new Set(lengths)]
      .filter((length) => length > minItems && length <= Math.min(maxItems ?? Infinity, MAX_ITEMS))
      .map((length) =>
        // Items that are there may be ones that the reader takes, or that cannot be built.
        items.length > 0 && !shape.uniqueItems && !shape.prefixItems
          ? Array.from({ length }, (_, index) => items[index % items.length])
          : this.builder.list(shape, length),
      );
  }

  #objects(shape: Shape, hints: Hints, start: unknown, isListed: boolean): unknown[] {
    if (!isObject(start)) return [];
    const keysFor = (name: Shape): readonly unknown[] => {
      const plain = plainKeysFor(name).slice(0, name.enum ? Infinity : 1);
      return isListed ? [...plain, ...(scalarsFor(name, hints) ?? [])] : plain;
    };
    const withOtherKey = [...new Set(this.builder.otherKeys(shape, keysFor))].map((key) =>
      changeAt(start, [key], this.builder.least(schemaUnder(shape, key))),
    );
    return [...withOtherKey, { ...(this.builder.fullOf(shape, 1) as object), ...start }];
  }

  shapesAt(payload: unknown, path: Path): readonly Shape[] {
    return path.reduce(
      (shapes, key, depth) =>
        this.shapes
          .holding(shapes, valueAt(payload, path.slice(0, depth)))
          .flatMap((holder) => this.shapes.of(schemaUnder(holder, key))),
      this.rootShapes,
    );
  }

  /**
   * Changes a built payload until the contract accepts it, as far as that works. Shapes do not know
   * `not`, that `oneOf` refuses what fits twice, or that an `else` needs its `if` to fail.
   */
  repair(payload: unknown, mayChange: (path: Path) => boolean): unknown {
    let repaired = payload;
    for (let round = 0; round < MAX_REPAIRS; round++) {
      const better = this.#withFewerIssues(repaired, mayChange);
      if (better === undefined) break;
      repaired = better;
    }
    return repaired;
  }

  #withFewerIssues(payload: unknown, mayChange: (path: Path) => boolean): unknown {
    const issues = this.issuesOf(payload);
    if (!issues[0]) return undefined;
    const blamed = blamedPath(payload, issues[0]);
    const holder = isObject(valueAt(payload, blamed)) ? blamed : blamed.slice(0, -1);
    const object = valueAt(payload, holder);
    // An object that has too few keys needs one that it does not have yet.
    const spare = this.shapesAt(payload, holder)
      .filter((shape) => 'minProperties' in shape)
      .flatMap((shape) => this.builder.keysOf(shape));
    const keys = new Set(isObject(object) ? [...Object.keys(object), ...spare] : []);
    const siblings = [...keys].map((key) => [...holder, key]);
    const hints = hintsIn(issues.slice(0, 1), CONVERTIBLE_TEXTS);
    for (const path of [blamed, ...siblings, blamed.slice(0, -1)].filter(mayChange)) {
      const present = valueAt(payload, path);
      const values = this.shapesAt(payload, path).flatMap((shape) =>
        this.valuesFor(shape, hints, present),
      );
      for (const value of isString(path.at(-1)) ? [...values, undefined] : values) {
        const changed = changeAt(payload, path, value);
        if (this.issuesOf(changed).length < issues.length) return changed;
      }
    }
    return undefined;
  }
}
