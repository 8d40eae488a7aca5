import { withValue, type Cursor } from '../cursor.js';
import { raise } from '../errors/problem.js';
import { asIndex, parsePath, type Path } from '../path.js';
import { step, view } from './children.js';
import { isMap, put } from './kind.js';

/**
 * The containers that one write has created, and may therefore change: `true` for those made from
 * nothing, `false` for copies. Sharing it keeps `fromPaths` linear.
 */
type Owned = Map<unknown, boolean>;

const write = (cursor: Cursor, [key, ...rest]: Path, value: unknown, owned: Owned): unknown => {
  const current = view(cursor) as object | null;
  if (key === undefined) {
    return owned.has(current) ? raise({ cursor, code: 'type', message: 'given twice' }) : value;
  }
  const made = owned.get(current) ?? current == null;
  const index = asIndex(key) as number;
  let target = current ?? [];
  const isAstray =
    Array.isArray(target) && !(Number.isSafeInteger(index) && index >= 0 && index <= target.length);
  if (isAstray && made) target = { ...target };
  const child = step(withValue(cursor, target), key);
  if (isAstray && !made) raise({ cursor: child, code: 'type', message: 'out of range' });
  if (!owned.has(target)) {
    if (Array.isArray(target)) target = target.slice();
    else {
      target = isMap(target)
        ? new Map(target)
        : { __proto__: Object.getPrototypeOf(target) as unknown, ...target };
    }
  }
  owned.set(target, made);
  const written = write(child, rest, value, owned);
  if (isMap(target)) (target as Map<unknown, unknown>).set(key, written);
  else put(target, key, written);
  return target;
};

/** The same place, holding a copy of its value with each value written at its path. */
export const writeAll = (
  cursor: Cursor,
  writes: readonly (readonly [string | Path, unknown])[],
): Cursor => {
  const owned: Owned = new Map();
  return writes.reduce(
    (root, [path, value]) => withValue(root, write(root, parsePath(path), value, owned)),
    cursor,
  );
};
