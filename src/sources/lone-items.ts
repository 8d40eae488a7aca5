// In XML and in queries, a single value can also be read as a list of one: `?tag=a` is both `'a'`
// and `['a']`. These helpers make `set` work on such values.

import { withReshaped, withValue } from '../core/cursor.js';
import type { Cursor, Source } from '../core/types.js';
import { CONTAINER_PRESENCE } from '../core/wants.js';
import { open } from '../navigation/open.js';
import { rewriteChild } from '../navigation/set.js';
import type { Key, Path } from '../utils/path.js';

/** Builds a source's `change` hook from a function that rewrites one child. */
export function changeHook(
  rewrite: (cursor: Cursor, key: Key, write: (child: Cursor) => unknown) => unknown,
): Source['change'] {
  function write(cursor: Cursor, [key, ...rest]: Path, value: unknown): unknown {
    return key === undefined ? value : rewrite(cursor, key, (child) => write(child, rest, value));
  }
  return (cursor, change) =>
    change.kind === 'set'
      ? withReshaped(cursor, write(cursor, change.path, change.value), false)
      : undefined;
}

/**
 * Writes at an index of a single value, as if it were a list of one. A write at index 0 leaves it a
 * single value, so that it can still be read without the index.
 */
export function rewriteLoneItem(
  cursor: Cursor,
  index: number,
  write: (child: Cursor) => unknown,
  isSingleValue: (value: unknown) => boolean,
): unknown {
  const list = rewriteChild(withValue(cursor, [cursor.value]), index, write) as unknown[];
  const wasThere = open(cursor, CONTAINER_PRESENCE).value != null;
  return wasThere && index === 0 && isSingleValue(list[0]) ? list[0] : list;
}
