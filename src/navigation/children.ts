import { pathOf } from '../core/access-path.js';
import { cursorBelow } from '../core/cursor.js';
import { MAX_DEPTH } from '../core/depth-limit.js';
import type { Cursor, Want } from '../core/types.js';
import { ENTRIES } from '../core/wants.js';
import type { Problem } from '../errors/problem.js';
import type { Callee } from '../errors/stack-traces.js';
import { throwIfAny, throwTooDeep, toThrow } from '../errors/throw.js';
import { asIndex, formatPath, isKey, type Key, type Path } from '../utils/path.js';
import { childOf, isInherited, itemOf, keysOf } from '../utils/properties.js';
import { isInt, isPlainObject, type Fields } from '../utils/type-checks.js';
import { isAbsent, open } from './open.js';

/** A child cursor. It throws past the depth limit. */
export function childCursor(parent: Cursor, key: Key, value: unknown, fieldMap?: object): Cursor {
  const cursor = cursorBelow(parent, key, value, fieldMap);
  return parent.depth < MAX_DEPTH ? cursor : throwTooDeep(cursor);
}

/**
 * Whether the fast path for plain objects applies. The cursor caches a true result. The caller may
 * then read `value[key]` directly, for any key that `Object.prototype` lacks.
 */
export function holdsPlainObject(cursor: Cursor): boolean {
  cursor.isPlain ||= cursor.context.allowsFastContainers && isPlainObject(cursor.value);
  return cursor.isPlain;
}

function lookUp(
  asked: Cursor,
  key: Key,
  problems: Problem[],
  fieldMap?: object,
  name?: string,
): Cursor {
  const want: Want = { need: 'child', shape: 'object', key, name };
  const { cursor, value: holder, keys, problem } = open(asked, want);
  const step = keys?.[0] ?? (Array.isArray(holder) ? asIndex(key) : key);
  if (problem) problems.push(problem);
  if (problem || holder == null) return childCursor(cursor, step, undefined);
  return childCursor(cursor, step, childOf(holder, step), fieldMap);
}

/**
 * The child under a key. If the value cannot have one, as a number cannot, it adds a problem and
 * returns a missing child.
 *
 * @param name The field's name in the field map, if the source may spell it in another style.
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

/**
 * The cursor at a path, or `undefined` if a step fails. A failed step that several paths share is
 * reported once.
 */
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

function childOrThrow(cursor: Cursor, key: Key, callee: Callee | undefined): Cursor {
  const problems: Problem[] = [];
  const child = findChild(cursor, key, problems);
  throwIfAny(cursor, problems, callee);
  return child;
}

/** The child under a key. It throws if the value cannot have it. */
export function getChild(cursor: Cursor, key: Key, callee?: Callee): Cursor {
  const { value, context } = cursor;
  if (holdsPlainObject(cursor) && !isInherited(key)) {
    return childCursor(cursor, key, (value as Fields)[key]);
  }
  if (context.allowsFastContainers) {
    if (value == null) return childCursor(cursor, key, undefined);
    const isItem = Array.isArray(value) && isInt(key) && key >= 0;
    if (isItem) return childCursor(cursor, key, itemOf(value, key));
  }
  return childOrThrow(cursor, key, callee);
}

export function hasChild(cursor: Cursor, key: Key): boolean {
  try {
    if (holdsPlainObject(cursor)) return getChild(cursor, key).value !== undefined;
    return !isAbsent(childOrMissing(cursor, key));
  } catch {
    return false;
  }
}

type Visit<T> = (child: Cursor, key: unknown) => T;

/**
 * Maps the children of a container. If a Map key is neither a string nor a number, the path has its
 * position instead.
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

/** Maps the children of an array, object or Map. Nullish gives `[]`, and a scalar throws. */
export function mapEntries<T>(asked: Cursor, visit: Visit<T>, callee: Callee): T[] {
  const { cursor, value, problem } = open(asked, ENTRIES);
  if (value == null) return [];
  if (problem) throw toThrow(cursor, [problem], callee);
  return mapChildren(cursor, value, visit);
}
