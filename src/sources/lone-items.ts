// What XML and queries share: one value reads as a list of itself.

import { withReshaped, withValue } from '../core/cursor.js';
import type { Cursor, Source } from '../core/types.js';
import { CONTAINER_PRESENCE } from '../core/wants.js';
import { open } from '../navigation/open.js';
import { rewriteChild } from '../navigation/set.js';
import type { Key, Path } from '../utils/path.js';

/** A `change` hook for a source that says how to write one child. */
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

/** Writes into one value as into a list of itself. It stays one, so that it still reads without the index. */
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
