import { hasKeys, isPlainObject, type Fields } from '../base/kind.js';
import { asIndex, formatPath, isKey, type Key, type Path } from '../base/path.js';
import { childOf, isInherited, itemOf, keysOf } from '../base/properties.js';
import { cursorBelow, located, type Cursor } from '../cursor.js';
import { doubted, wrongShape, type Problem } from '../failures/problem.js';
import { throwIfAny, throwTooDeep, toThrow } from '../failures/raise.js';
import type { Entry } from '../failures/stack.js';
import { pathOf } from '../route.js';
import { takeChildren } from './take.js';
import { containerOf, inShape, nullIfBlank } from './views.js';

export const MAX_DEPTH = 500;

/** The cursor one step down. Past the depth limit, it throws. */
export function childCursor(parent: Cursor, key: Key, value: unknown, fieldMap?: object): Cursor {
  const cursor = cursorBelow(parent, key, value, fieldMap);
  return parent.depth < MAX_DEPTH ? cursor : throwTooDeep(cursor);
}

/**
 * Whether the value is a plain object, the usual case, which the cursor then remembers. Under a key
 * that `Object.prototype` lacks, whatever such an object gives is its own.
 */
export function holdsPlainObject(cursor: Cursor): boolean {
  cursor.isPlain ||= cursor.context.takesContainers && isPlainObject(cursor.value);
  return cursor.isPlain;
}

/** The child under a key, as the value or its views give it. */
function ownChild(
  cursor: Cursor,
  key: Key,
  problems: Problem[],
  fieldMap: object | undefined,
): Cursor {
  const { views } = cursor.context.source;
  const holder = nullIfBlank(cursor, views ? views.holderOf(cursor, key) : cursor.value);
  const isList = Array.isArray(holder);
  const step = views || isList ? asIndex(key) : key;
  const fits = isList ? typeof step === 'number' : hasKeys(holder);
  if (fits) return childCursor(cursor, step, childOf(holder as object, step), fieldMap);
  const problem =
    holder == null ? doubted(cursor, 'object', holder) : wrongShape(cursor, 'object', holder);
  if (problem) problems.push(problem);
  return childCursor(cursor, step, undefined);
}

function lookUp(
  asked: Cursor,
  key: Key,
  problems: Problem[],
  fieldMap?: object,
  name?: string,
): Cursor {
  if (!asked.context.isIndirect) return ownChild(asked, key, problems, fieldMap);
  const need = typeof asIndex(key) === 'number' ? 'item' : 'fields';
  const cursor = asked.context.source.resolver?.answer(asked, need, [key]) ?? asked;
  const value = cursor.context.source.resolver?.childOf?.(cursor, key, name);
  return value === undefined
    ? ownChild(cursor, key, problems, fieldMap)
    : childCursor(cursor, key, value, fieldMap);
}

/**
 * The child under a key. A value that cannot have that child is a problem, and the child missing.
 *
 * @param name The field map's name for the key, if it may be respelled.
 */
export function findChild(
  cursor: Cursor,
  key: Key,
  problems: Problem[],
  fieldMap?: object,
  name?: string,
): Cursor {
  const child = lookUp(cursor, key, problems, fieldMap, name);
  cursor.context.settings.watcher?.note({ kind: 'asked', cursor: child });
  return child;
}

/** The child under a key, which is missing if the value cannot have it. */
export function childOrMissing(cursor: Cursor, key: Key, fieldMap?: object): Cursor {
  const child = lookUp(cursor, key, [], fieldMap);
  cursor.context.settings.watcher?.note({ kind: 'tested', cursor: child });
  return child;
}

function isSameProblem(one: Problem, other: Problem): boolean {
  const isAlike = one.expected === other.expected && one.cursor.key === other.cursor.key;
  return isAlike && formatPath(pathOf(one.cursor)) === formatPath(pathOf(other.cursor));
}

/** The value at a path, unless a step is a problem. Paths that share that step report it once. */
export function findAt(
  start: Cursor,
  path: Path,
  problems: Problem[],
  fieldMap?: object,
  name?: string,
): Cursor | undefined {
  let cursor = start;
  for (const key of path) {
    const namedBy = cursor === start ? fieldMap : undefined;
    if (holdsPlainObject(cursor) && !isInherited(key)) {
      cursor = childCursor(cursor, key, (cursor.value as Fields)[key], namedBy);
      continue;
    }
    const found: Problem[] = [];
    cursor = findChild(cursor, key, found, namedBy, name);
    const [problem] = found;
    if (!problem) continue;
    if (!problems.some((other) => isSameProblem(problem, other))) problems.push(problem);
    return undefined;
  }
  return cursor;
}

function childOrThrow(cursor: Cursor, key: Key, entry: Entry | undefined): Cursor {
  const problems: Problem[] = [];
  const child = findChild(cursor, key, problems);
  throwIfAny(cursor, problems, entry);
  return child;
}

/** The child under a key. It throws if the value cannot have it. */
export function getChild(cursor: Cursor, key: Key, entry?: Entry): Cursor {
  return holdsPlainObject(cursor) && !isInherited(key)
    ? childCursor(cursor, key, (cursor.value as Fields)[key])
    : childOrThrow(cursor, key, entry);
}

export function hasChild(cursor: Cursor, key: Key): boolean {
  try {
    return located(childOrMissing(cursor, key)).value !== undefined;
  } catch {
    return false;
  }
}

type Visit<T> = (child: Cursor, key: unknown) => T;

/**
 * What `visit` gives for each child of a container. A Map key that is neither string nor number has
 * no spelling, so paths hold its position.
 */
export function mapChildren<T>(cursor: Cursor, holder: object, visit: Visit<T>): T[] {
  if (!Array.isArray(holder)) {
    return keysOf(holder).map((key, position) =>
      visit(childCursor(cursor, isKey(key) ? key : position, childOf(holder, key)), key),
    );
  }
  const { length } = holder;
  const results: T[] = [];
  for (let index = 0; index < length; index++) {
    results.push(visit(childCursor(cursor, index, itemOf(holder, index)), index));
  }
  return results;
}

/** What `visit` gives for each child of an array, object or Map. Nullish has none; a scalar throws. */
export function mapEntries<T>(asked: Cursor, visit: Visit<T>, entry: Entry): T[] {
  const cursor = takeChildren(asked, 'array or object');
  if (nullIfBlank(cursor, inShape(cursor, 'array or object')) == null) return [];
  const problems: Problem[] = [];
  const holder = containerOf(cursor, 'array or object', problems);
  if (!holder) throw toThrow(cursor, problems, entry);
  return mapChildren(cursor, holder, visit);
}
