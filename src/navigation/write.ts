import { isMap } from '../base/kind.js';
import { asIndex, parsePath, type Key, type Path } from '../base/path.js';
import { put } from '../base/properties.js';
import { withReshaped, withValue, type Cursor } from '../cursor.js';
import { throwProblem } from '../failures/raise.js';
import { pathOf } from '../route.js';
import { getChild } from './children.js';
import { nullIfBlank } from './views.js';

/** What a series of writes has done so far. */
interface Done {
  /** The containers that it has created, and may therefore change. That keeps `fromPaths` linear. */
  readonly owned: Map<unknown, 'new' | 'copy'>;
  /** The paths that it has written to, each in one spelling. */
  readonly paths: Set<string>;
}

/** Whether writing under a key leaves an array without gaps. */
function fitsArray({ length }: readonly unknown[], key: Key): boolean {
  const index = asIndex(key);
  return typeof index === 'number' && Number.isSafeInteger(index) && index >= 0 && index <= length;
}

function copyOf(container: object): object {
  if (Array.isArray(container)) return (container as unknown[]).slice();
  if (isMap(container)) return new Map(container);
  return { __proto__: Object.getPrototypeOf(container) as unknown, ...container };
}

export function putChild(target: object, key: Key, value: unknown): void {
  if (isMap(target)) (target as Map<unknown, unknown>).set(key, value);
  else put(target, key, value);
}

/** A copy of an array, object or Map, with one child written. */
export function copyWith(container: object, key: Key, value: unknown): object {
  const copy = copyOf(container);
  putChild(copy, key, value);
  return copy;
}

/** The list in which the source would look for an index, if one value reads as a list of itself. */
function listAround(cursor: Cursor, value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return undefined;
  const holder = cursor.context.source.views?.holderOf(withValue(cursor, value), 0);
  return Array.isArray(holder) && holder.length === 1 ? holder : undefined;
}

function claim(cursor: Cursor, { owned, paths }: Done): void {
  const path = JSON.stringify(pathOf(cursor).map(String));
  if (owned.has(cursor.value) || paths.has(path)) {
    throwProblem({ cursor, code: 'type', message: 'given twice' });
  }
  paths.add(path);
}

function write(cursor: Cursor, [key, ...rest]: Path, value: unknown, done: Done): unknown {
  if (key === undefined) {
    claim(cursor, done);
    return value;
  }
  const { views } = cursor.context.source;
  const name = asIndex(key);
  const isIndex = typeof name === 'number';
  if (views?.withChild && !isIndex) {
    return views.withChild(cursor, name, write(getChild(cursor, key), rest, value, done));
  }

  const { owned } = done;
  const current = nullIfBlank(cursor, cursor.value) as object | null | undefined;
  const list = isIndex ? listAround(cursor, cursor.value) : undefined;
  const isNew = current == null || owned.get(current) === 'new';
  let holder = list ?? current ?? [];
  if (Array.isArray(holder) && !fitsArray(holder, key)) {
    // A new container is an array only for as long as its keys count from 0. That is no way out
    // where an object reads as a list of one.
    if (!isNew || (isIndex && listAround(cursor, {}))) {
      const child = getChild(withValue(cursor, holder), key);
      throwProblem({ cursor: child, code: 'type', message: 'out of range' });
    }
    holder = Object.fromEntries(holder.entries());
  }
  const child = getChild(withValue(cursor, holder), key);
  const target = owned.has(holder) ? holder : copyOf(holder);
  owned.set(target, isNew ? 'new' : 'copy');
  const written = write(child, rest, value, done);
  // One value stays one, so that it still reads without the index.
  if (list && !isNew && name === 0 && listAround(cursor, written)) return written;
  putChild(target, child.key, written);
  return views?.likeOriginal?.(target, holder) ?? target;
}

/** The same place, holding a copy of its value with each value written at its path. */
export function writeAll(
  cursor: Cursor,
  writes: readonly (readonly [string | Path, unknown])[],
): Cursor {
  const done: Done = { owned: new Map(), paths: new Set() };
  let result = cursor;
  for (const [path, value] of writes) {
    result = withReshaped(result, write(result, parsePath(path), value, done), false);
  }
  return result;
}

/** What `set` gives. */
export function writeAt(cursor: Cursor, path: Path, value: unknown): Cursor {
  const written = cursor.context.source.resolver?.write?.(cursor, path, value);
  return written ?? writeAll(cursor, [[path, value]]);
}
