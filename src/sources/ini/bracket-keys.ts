// In Spring, `m[a.b]=1` gives the map `m` the key `a.b`. The data keeps such a name as it is
// written, beside `m`. This file gathers those names into maps.

import type { Key } from '../../utils/path.js';
import { put } from '../../utils/properties.js';

/** The map's name, the first key, and any further brackets. */
const BRACKET_KEY = /^([^[]+)\[([^[\]]+)\](\[.*\])?$/s;

const mapsBySection = new WeakMap<object, ReadonlyMap<string, object>>();
const gathered = new WeakSet();

/** `m` for `m[a]`. Any other name is its own. */
export function mapNameOf(name: string): string {
  return BRACKET_KEY.exec(name)?.[1] ?? name;
}

/** `m[a][b]` is `m`, `a` and `b`. */
export function splitBrackets(name: string): string[] {
  return BRACKET_KEY.test(name) ? name.split(/[[\]]+/).slice(0, -1) : [name];
}

function gather(section: object): ReadonlyMap<string, object> {
  const maps = new Map<string, object>();
  for (const [written, child] of Object.entries(section)) {
    const [, name, key, rest = ''] = BRACKET_KEY.exec(written) ?? [];
    if (!name || !key) continue;
    const map = maps.get(name) ?? {};
    put(map, key + rest, child);
    maps.set(name, map);
    gathered.add(map);
  }
  return maps;
}

/** `{ a: 1 }` for `m` in `{ 'm[a]': 1 }`. It is cached, since each lookup asks for it. */
export function mapIn(section: object, name: Key): object | undefined {
  const maps = mapsBySection.get(section) ?? gather(section);
  mapsBySection.set(section, maps);
  return maps.get(String(name));
}

/** Whether `mapIn` made the value, so that the data does not have it. */
export function isGathered(value: unknown): value is object {
  return gathered.has(value as object);
}
