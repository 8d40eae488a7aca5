// How a cursor was reached. These walk up its parents, so only failures and reports call them.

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

/** Whether a value is one that `or` was given, or a part of one. */
export function isDefault(cursor: Cursor): boolean {
  return cursorsFromRoot(cursor).some(({ marks }) => marks?.isDefault);
}

/** The cursors along the path that was read. It can start in another source than it ends in. */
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
