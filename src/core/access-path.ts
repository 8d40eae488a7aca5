// Builds paths by walking up a cursor's parents. That is slow, so only errors and reports do it.

import type { Key } from '../utils/path.js';
import type { Cursor } from './types.js';

/** The keys that lead to a value within its own source. */
export function pathOf(cursor: Cursor): Key[] {
  const path: Key[] = [];
  for (let at = cursor; at.parent; at = at.parent) path.push(at.key);
  return path.reverse();
}

/** The cursor at the root. */
export function rootCursorOf(cursor: Cursor): Cursor {
  let top = cursor;
  while (top.parent) top = top.parent;
  return top;
}

/** The cursors from the root down to this one. */
export function cursorsFromRoot(cursor: Cursor): [root: Cursor, ...below: Cursor[]] {
  const chain = [cursor];
  for (let at = cursor.parent; at; at = at.parent) chain.push(at);
  return chain.reverse() as [Cursor, ...Cursor[]];
}

/** Whether the value is a default given to `or`, or lies inside one. */
export function isDefault(cursor: Cursor): boolean {
  return cursorsFromRoot(cursor).some(({ marks }) => marks?.isDefault);
}

/** The cursors along the path that the user read, across mounts: from a config stack into a layer. */
export function cursorsOnAccessPath(cursor: Cursor): [root: Cursor, ...below: Cursor[]] {
  const { mount } = cursor.context.settings;
  const chain = cursorsFromRoot(cursor);
  return mount ? [...cursorsOnAccessPath(mount.at), ...chain.slice(mount.depth + 1)] : chain;
}

/** The path that was read, which issues and `getPath` give. */
export function accessPath(cursor: Cursor): Key[] {
  const { mount } = cursor.context.settings;
  const path = pathOf(cursor);
  return mount ? [...accessPath(mount.at), ...path.slice(mount.depth)] : path;
}
