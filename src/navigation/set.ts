import { pathOf } from '../core/access-path.js';
import { withReshaped, withValue } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { CONTAINER_PRESENCE } from '../core/wants.js';
import { throwProblem } from '../errors/throw.js';
import { asIndex, parsePath, type Key, type Path } from '../utils/path.js';
import { put } from '../utils/properties.js';
import { isMap } from '../utils/type-checks.js';
import { getChild } from './children.js';
import { open } from './open.js';

/**
 * The containers that this batch of writes created or copied, and may mutate. That keeps
 * `fromPaths` linear.
 */
type Owned = Map<unknown, 'new' | 'copy'>;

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

/** Copies a container, or creates one for nullish, and sets one child to the result of `write`. */
export function rewriteChild(
  cursor: Cursor,
  key: Key,
  write: (child: Cursor) => unknown,
  owned: Owned = new Map(),
): object {
  const current = open(cursor, CONTAINER_PRESENCE).value as object | null | undefined;
  const isNew = current == null || owned.get(current) === 'new';
  let holder = current ?? [];
  if (Array.isArray(holder) && !fitsArray(holder, key)) {
    if (!isNew) {
      const child = getChild(withValue(cursor, holder), key);
      throwProblem({ cursor: child, code: 'type', message: 'out of range' });
    }
    // A new container is an array only for as long as its keys count from 0.
    holder = Object.fromEntries(holder.entries());
  }
  const child = getChild(withValue(cursor, holder), key);
  const target = owned.has(holder) ? holder : copyOf(holder);
  owned.set(target, isNew ? 'new' : 'copy');
  putChild(target, child.key, write(child));
  return target;
}

/** A cursor with the same path, whose value is a copy with all the writes applied. */
export function writeAll(
  start: Cursor,
  writes: readonly (readonly [string | Path, unknown])[],
): Cursor {
  const owned: Owned = new Map();
  const written = new Set<string>();

  function write(cursor: Cursor, [key, ...rest]: Path, value: unknown): unknown {
    if (key !== undefined) {
      return rewriteChild(cursor, key, (child) => write(child, rest, value), owned);
    }
    const path = JSON.stringify(pathOf(cursor).map(String));
    if (owned.has(cursor.value) || written.has(path)) {
      throwProblem({ cursor, code: 'type', message: 'given twice' });
    }
    written.add(path);
    return value;
  }

  let result = start;
  for (const [path, value] of writes) {
    result = withReshaped(result, write(result, parsePath(path), value), false);
  }
  return result;
}

/** Implements `set`. */
export function writeAt(cursor: Cursor, path: Path, value: unknown): Cursor {
  const written = cursor.context.source.change?.(cursor, { kind: 'set', path, value });
  return written ?? writeAll(cursor, [[path, value]]);
}
