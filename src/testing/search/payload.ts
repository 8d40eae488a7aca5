// Reads and changes a place of a payload. A payload is never changed in place.

import type { Issue } from '../../errors/issue.js';
import { copyWith } from '../../navigation/set.js';
import { asIndex, type Key, type Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isNumber, isObject } from '../../utils/type-checks.js';

export function isContainer(value: unknown): value is object {
  return Array.isArray(value) || isObject(value);
}

export function valueAt(payload: unknown, path: Path): unknown {
  return path.reduce((at, key) => (isContainer(at) ? childOf(at, key) : undefined), payload);
}

/** A copy that shares all but the containers on the path. `undefined` takes a key away. */
export function changeAt(holder: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  if (!canHold(holder, key)) return holder;
  const child = changeAt(childOf(holder, key), rest, value);
  const copy = copyWith(holder, key, child);
  if (child === undefined) Reflect.deleteProperty(copy, key);
  return copy;
}

/** A list can hold its items and one more. */
export function canHold(holder: unknown, key: Key): holder is object {
  if (!Array.isArray(holder)) return isObject(holder);
  const index = asIndex(key);
  return isNumber(index) && index >= 0 && index <= holder.length;
}

/**
 * The place that is to blame for an issue. For `user.name` that is `user` if it is `null`, and for
 * a missing item or an unknown key it is the container.
 */
export function blamedPath(payload: unknown, { path, code }: Issue): Path {
  const blamed: Key[] = [];
  let value = payload;
  for (const key of code === 'unknown_key' ? path.slice(0, -1) : path) {
    if (!canHold(value, key) || (Array.isArray(value) && !(key in value))) break;
    blamed.push(Array.isArray(value) ? asIndex(key) : String(key));
    value = childOf(value, key);
  }
  return blamed;
}

export function startsWith(path: Path, start: Path): boolean {
  return start.length <= path.length && start.every((key, index) => key === path[index]);
}

export function isSamePath(one: Path, other: Path): boolean {
  return one.length === other.length && startsWith(one, other);
}
