import type { Cursor, Shape } from '../cursor.js';
import { mismatch, report, tooDeep, type Problems } from '../errors/problem.js';
import { asIndex, isKey, type Key } from '../path.js';
import { childOf, hasKeys, keysOf, type Fields } from './kind.js';

export const MAX_DEPTH = 500;

/** The value as a read of that shape sees it. Under coercion, blank text is `null`. */
export const view = (
  cursor: Cursor,
  shape?: Shape,
  keepBlank?: boolean,
  keys?: readonly Key[],
): unknown => {
  const { context } = cursor;
  const value = shape && context.view ? context.view(cursor, shape, keys) : cursor.value;
  return context.coerce && !keepBlank && typeof value === 'string' && !value.trim() ? null : value;
};

export const isNullish = (cursor: Cursor, shape?: Shape): boolean => {
  const { coerce } = cursor.context;
  return view(cursor, shape, coerce && coerce.blankAsNull === false) == null;
};

export const childCursor = (parent: Cursor, key: Key, value: unknown): Cursor => {
  const cursor = {
    value,
    parent,
    key,
    depth: parent.depth + 1,
    context: parent.context,
    own: undefined,
    plain: false,
  };
  return cursor.depth > MAX_DEPTH ? tooDeep(cursor) : cursor;
};

/**
 * Whether the value is a plain object, the usual case, which the cursor then remembers. Under a key
 * that `Object.prototype` lacks, whatever such an object gives is its own.
 */
export const isPlain = (cursor: Cursor): boolean => {
  const { value } = cursor;
  return (cursor.plain =
    typeof value === 'object' &&
    value !== null &&
    !cursor.context.view &&
    Object.getPrototypeOf(value) === Object.prototype);
};

/** Whether plain objects inherit something under a key. Faster in this spelling than `in`. */
export const isInherited = (key: Key): boolean =>
  Object.prototype.hasOwnProperty.call(Object.prototype, key);

export const get = (cursor: Cursor, key: Key): Cursor =>
  (cursor.plain || isPlain(cursor)) && !isInherited(key)
    ? childCursor(cursor, key, (cursor.value as Fields)[key])
    : step(cursor, key);

/** The child under a key. With `problems`, one that cannot be there is reported, and missing. */
export const step = (cursor: Cursor, key: Key, problems?: Problems): Cursor => {
  const holder = view(cursor, 'array or object', false, [key]);
  if (cursor.context.view || Array.isArray(holder)) key = asIndex(key);
  const fits = Array.isArray(holder) ? typeof key === 'number' : hasKeys(holder);
  if (!fits && holder != null) report(mismatch(cursor, 'object', holder), problems);
  return childCursor(cursor, key, fits ? childOf(holder as object, key) : undefined);
};

export const has = (cursor: Cursor, key: Key): boolean => {
  try {
    return step(cursor, key, []).value !== undefined;
  } catch {
    return false;
  }
};

/** The value as a container of that shape. If it is none, reports that and gives `undefined`. */
export const container = (
  cursor: Cursor,
  shape: Shape,
  problems?: Problems,
  keys?: readonly Key[],
): object | undefined => {
  const value = view(cursor, shape, false, keys);
  if (Array.isArray(value) ? shape !== 'object' : shape !== 'array' && hasKeys(value)) {
    return value as object;
  }
  report(mismatch(cursor, shape, value), problems);
  return undefined;
};

/**
 * What `visit` gives for each child of a container. A Map key that is neither string nor number has
 * no spelling, so paths hold its position.
 */
export const mapChildren = <T>(
  cursor: Cursor,
  holder: object,
  visit: (child: Cursor, key: unknown) => T,
): T[] => {
  const keys: unknown[] = Array.isArray(holder) ? [...holder.keys()] : keysOf(holder);
  return keys.map((key, position) =>
    visit(childCursor(cursor, isKey(key) ? key : position, childOf(holder, key)), key),
  );
};

/** What `visit` gives for each child of an array, object or Map. Nullish has none. */
export const mapEntries = <T>(cursor: Cursor, visit: (child: Cursor, key: unknown) => T): T[] => {
  const shape = 'array or object';
  return view(cursor, shape) == null
    ? []
    : mapChildren(cursor, container(cursor, shape) as object, visit);
};
