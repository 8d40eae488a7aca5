// A name of `.properties` may be written in several parts. Given `m.a=1` and `m[b]=2`, the parts of
// `m` are `{ a: '1' }` and `{ b: '2' }`. The first is the cursor's value: the dotted one, if any.

import type { Cursor } from '../../core/types.js';
import type { Key } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isGathered, mapIn } from './bracket-keys.js';
import { flatten, isContainer, splitName } from './dotted-names.js';

export type Parts = readonly unknown[];

const flatMaps = new WeakMap<object, ReadonlyMap<string, unknown>>();

function stepInto(parts: Parts, key: Key): Parts {
  const holders = parts.filter(isContainer);
  return [
    ...holders.map((holder) => childOf(holder, key)),
    ...holders.map((holder) => mapIn(holder, key)),
  ].filter((part) => part !== undefined);
}

/** Finds `k.j.b` for `m[k.j].b`, which no split at its dots would reach. */
function findInFlatMap(map: object, name: string): unknown {
  const flat = flatMaps.get(map) ?? flatten(map);
  flatMaps.set(map, flat);
  return flat.get(name);
}

/** The parts of a child. Its name may be dotted. */
export function partsBelow(parts: Parts, name: string): Parts {
  const steps = splitName(name);
  const nested = steps.reduce(stepInto, parts);
  if (steps.length === 1) return nested;
  const found = [...nested, ...stepInto(parts, name)];
  if (found.length > 0) return found;
  return parts
    .filter(isGathered)
    .map((map) => findInFlatMap(map, name))
    .filter((part) => part !== undefined);
}

/** The cursor's value, and what names in brackets add to it. */
export function partsAt({ value, parent, key, marks }: Cursor): Parts {
  if (!parent || marks?.reshaped) return [value];
  return [value, ...partsBelow(partsAt(parent), String(key)).slice(1)];
}
