// In strict mode a model writes `null` for a key that it would leave out. This takes those keys out again,
// by the portable schema, so that it also serves a schema of another library inside the spec.

import { MAX_DEPTH } from '../../core/depth-limit.js';
import { isMultiple } from '../../utils/decimal.js';
import { patternOf } from '../../utils/pattern.js';
import { childOf, put } from '../../utils/properties.js';
import { isNumber, isPlainObject, isString, listOf, type Fields } from '../../utils/type-checks.js';
import type { JsonSchema } from '../write/combine.js';
import { asSchema, hasType } from './keywords.js';
import { portableBranches, takesNull } from './portable.js';

interface Outcome {
  readonly value: unknown;
  /** How many checks of the schema the value fails. Of several branches, the one with the fewest was meant. */
  readonly faults: number;
}

/** A wrong type or tag says more than a few wrong fields do. */
const WRONG_BRANCH = 1000;

function isOutside(amount: number, low: unknown, high: unknown): boolean {
  return amount < Number(low) || amount > Number(high);
}

function breaksLimits(value: unknown, branch: JsonSchema): boolean {
  const { pattern, multipleOf, exclusiveMinimum, exclusiveMaximum } = branch;
  if (Array.isArray(value)) return isOutside(value.length, branch.minItems, branch.maxItems);
  if (isString(value)) {
    const matches = !isString(pattern) || patternOf(pattern, 'u').test(value);
    return !matches || isOutside(Array.from(value).length, branch.minLength, branch.maxLength);
  }
  if (!isNumber(value)) return false;
  return (
    isOutside(value, branch.minimum, branch.maximum) ||
    value <= Number(exclusiveMinimum) ||
    value >= Number(exclusiveMaximum) ||
    (isNumber(multipleOf) && !isMultiple(value, multipleOf))
  );
}

/** A copy of the input without each `null` whose key may be absent, and does not take `null` itself. */
export function dropAbsentNulls(input: unknown, root: JsonSchema): unknown {
  // Each branch of a choice looks at the same children, which would double the work at each level.
  const cache = new Map<unknown, Map<JsonSchema, Outcome>>();

  function cleanObject(object: Fields, branch: JsonSchema, depth: number): Outcome {
    const [properties, required] = [asSchema(branch.properties), listOf(branch.required)];
    const value = {};
    let faults = required.filter((key) => !Object.hasOwn(object, String(key))).length;
    for (const [key, child] of Object.entries(object)) {
      const declared = childOf(properties, key);
      const schema = asSchema(declared ?? branch.additionalProperties);
      if (child === null && declared && !required.includes(key) && !takesNull(schema, root)) {
        continue;
      }
      const cleaned = clean(child, schema, depth + 1);
      put(value, key, cleaned.value);
      faults += Math.min(cleaned.faults, schema.enum ? WRONG_BRANCH : 1);
    }
    return { value, faults };
  }

  function cleanBy(value: unknown, branch: JsonSchema, depth: number): Outcome {
    const isMember = !branch.enum || listOf(branch.enum).some((member) => member === value);
    if (!isMember || (branch.type ? !hasType(value, branch.type) : branch.not)) {
      return { value, faults: WRONG_BRANCH };
    }
    if (isPlainObject(value) && branch.type) return cleanObject(value, branch, depth);
    const faults = Number(breaksLimits(value, branch));
    if (!Array.isArray(value) || !branch.type) return { value, faults };
    const items = value.map((item) => clean(item, asSchema(branch.items), depth + 1));
    return {
      value: items.map((item) => item.value),
      faults: faults + Number(items.some((item) => item.faults > 0)),
    };
  }

  function clean(value: unknown, schema: JsonSchema, depth: number): Outcome {
    // The read itself reports data that is too deep.
    if (depth > MAX_DEPTH) return { value, faults: 0 };
    const known = cache.get(value) ?? new Map<JsonSchema, Outcome>();
    if (typeof value === 'object') cache.set(value, known);
    const outcomes = portableBranches(schema, root).map((branch) => {
      const outcome = known.get(branch) ?? cleanBy(value, branch, depth);
      known.set(branch, outcome);
      return outcome;
    });
    return outcomes.reduce((best, one) => (one.faults < best.faults ? one : best), {
      value,
      faults: Infinity,
    });
  }

  return clean(input, root, 0).value;
}
