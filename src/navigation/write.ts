import { isMap } from '../base/kind.js';
import { asIndex, parsePath, type Key, type Path } from '../base/path.js';
import { put } from '../base/properties.js';
import { withReshaped, withValue, type Cursor } from '../cursor.js';
import { throwProblem } from '../failures/raise.js';
import { getChild } from './children.js';
import { nullIfBlank } from './views.js';

/**
 * The containers that a series of writes has created, and may therefore change. Sharing them keeps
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

function write(cursor: Cursor, [key, ...rest]: Path, value: unknown, owned: Owned): unknown {
  const current = nullIfBlank(cursor, cursor.value) as object | null | undefined;
  if (key === undefined) {
    if (owned.has(current)) throwProblem({ cursor, code: 'type', message: 'given twice' });
    return value;
  }
  const isNew = current == null || owned.get(current) === 'new';
  let holder = current ?? [];
  const leavesGap = Array.isArray(holder) && !fitsArray(holder, key);
  // A new container is an array only for as long as its keys count from 0.
  if (leavesGap && isNew) holder = { ...holder };
  const child = getChild(withValue(cursor, holder), key);
  if (leavesGap && !isNew) throwProblem({ cursor: child, code: 'type', message: 'out of range' });

  const target = owned.has(holder) ? holder : copyOf(holder);
  owned.set(target, isNew ? 'new' : 'copy');
  const written = write(child, rest, value, owned);
  if (isMap(target)) (target as Map<unknown, unknown>).set(key, written);
  else put(target, key, written);
  return target;
}

/** The same place, holding a copy of its value with each value written at its path. */
export function writeAll(
  cursor: Cursor,
  writes: readonly (readonly [string | Path, unknown])[],
): Cursor {
  const owned: Owned = new Map();
  let result = cursor;
  for (const [path, value] of writes) {
    result = withReshaped(result, write(result, parsePath(path), value, owned), false);
  }
  return result;
}
