// In Spring, `m[a.b]=1` gives the map `m` the key `a.b`. The data keeps such a name as it is
// written, and a read of `m` gathers them.

import { childOf, put } from '../../utils/properties.js';
import { isPlainObject } from '../../utils/type-checks.js';
import { OWN_VALUE } from './tree.js';

/** The map's name, the first key, and any further brackets. */
const BRACKET_KEY = /^([^[]+)\[([^[\]]+)\](\[.*\])?$/s;

const gathered = new WeakMap<object, object>();

export function isContainer(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

/** `m` for `m[a]`. Any other name is its own. */
export function mapNameOf(name: string): string {
  return BRACKET_KEY.exec(name)?.[1] ?? name;
}

/** `m[a][b]` is `m`, `a` and `b`. */
export function splitBrackets(name: string): string[] {
  return BRACKET_KEY.test(name) ? name.split(/[[\]]+/).slice(0, -1) : [name];
}

/** Joins what `m.a` and `m[a]` hold. Two values make a list, so that neither wins unseen. */
function merge(one: unknown, other: unknown): unknown {
  if (one === undefined) return other;
  if (!isContainer(one) && !isContainer(other)) return [one, other];
  const merged = {};
  for (const part of [one, other]) {
    for (const [key, child] of Object.entries(isContainer(part) ? part : { [OWN_VALUE]: part })) {
      put(merged, key, merge(childOf(merged, key), child));
    }
  }
  return merged;
}

function gather(section: object): object {
  if (!Object.keys(section).some((name) => BRACKET_KEY.test(name))) return section;
  const result = {};
  const maps = new Map<string, object>();
  for (const [written, child] of Object.entries(section)) {
    const [, name, key, rest = ''] = BRACKET_KEY.exec(written) ?? [];
    if (name && key) {
      const map = maps.get(name) ?? {};
      put(map, key + rest, child);
      maps.set(name, map);
    } else put(result, written, child);
  }
  for (const [name, map] of maps) put(result, name, merge(childOf(result, name), map));
  return result;
}

/** `{ 'm[a]': 1 }` as `{ m: { a: 1 } }`. It is cached, since each lookup asks for it. */
export function withMaps(section: object): object {
  const result = gathered.get(section) ?? gather(section);
  gathered.set(section, result);
  return result;
}
