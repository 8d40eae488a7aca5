import { keysNamedBy } from '../base/field-keys.js';
import { respell } from '../base/key-styles.js';
import type { Fields } from '../base/kind.js';
import type { Key, Path } from '../base/path.js';
import { isInherited, itemOf, put } from '../base/properties.js';
import type { Cursor } from '../cursor.js';
import { hasRoom, type Problem } from '../failures/problem.js';
import { check, NO_RULES } from '../guards/check.js';
import {
  childCursor,
  findAt,
  findChild,
  holdsPlainObject,
  MAX_DEPTH,
} from '../navigation/children.js';
import { takeChildren } from '../navigation/take.js';
import { reportUnnamedKeys } from '../navigation/unknown-keys.js';
import { containerOf } from '../navigation/views.js';
import { accessPath } from '../route.js';
import { helperOf, LEFT_OUT, type Helper } from './helper.js';
import { readIndirectly } from './indirect.js';
import { throwFieldAlone, throwNoSpec } from './mistakes.js';
import { guardNamed, usualResult } from './names.js';
import { callReader } from './readers.js';
import { isStandard, readStandard } from './standard.js';
import type { FieldMap, Spec } from './types.js';

/**
 * Reads a value by a spec. Failures are added to `problems`, not thrown, so that one error can hold
 * them all; the result means nothing once there is one.
 */
export function readSpec(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  if (cursor.context.isIndirect) return readSpecIndirectly(cursor, spec, problems);
  return readByKind(cursor, spec, problems);
}

// A function of its own, since a closure in `readSpec` would cost every read an allocation.
function readSpecIndirectly(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  return readIndirectly(cursor, spec, problems, () => readByKind(cursor, spec, problems));
}

function readByKind(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  if (typeof spec === 'string') {
    const { guard, form } = guardNamed(spec, cursor);
    return check(cursor, guard, form, NO_RULES, problems);
  }
  // Before readers, because an ArkType schema is also a function.
  if (isStandard(spec)) return readStandard(cursor, spec, problems);
  if (typeof spec === 'function') {
    const helper = helperOf(spec);
    return helper ? readAlone(cursor, helper, problems) : callReader(cursor, spec, problems);
  }
  if (isListSpec(spec)) return readList(cursor, spec[0], problems);
  if (isFieldMap(spec)) return readFields(cursor, spec, problems);
  return throwNoSpec(accessPath(cursor), spec);
}

/** Reads by a helper that is not the value of a field map. */
function readAlone(cursor: Cursor, helper: Helper, problems: Problem[]): unknown {
  if (helper.path) throwFieldAlone(accessPath(cursor));
  const result = helper.read(cursor, problems);
  return result === LEFT_OUT ? undefined : result;
}

/** Reads the value at a path by a helper. It may be left out. */
export function readAt(
  cursor: Cursor,
  path: Path,
  helper: Helper,
  problems: Problem[],
  fieldMap?: FieldMap,
  name?: string,
): unknown {
  const found = findAt(cursor, path, problems, fieldMap, helper.path ? undefined : name);
  if (found?.context.isIndirect) return readIndirectly(found, helper, problems, helper.read);
  return found && helper.read(found, problems);
}

/** Reads a child of a plain object by a helper. A usual value, or one that is left out, needs no cursor. */
function readChildBy(
  helper: Helper,
  parent: Cursor,
  key: Key,
  problems: Problem[],
  fieldMap: FieldMap,
): unknown {
  const value = (parent.value as Fields)[key];
  if (parent.depth < MAX_DEPTH) {
    if (value === undefined && helper.isOptional) return LEFT_OUT;
    const { inner, judge } = helper;
    const usual =
      typeof inner === 'string' && !judge ? usualResult(inner, value, parent.context) : undefined;
    if (usual !== undefined) return usual;
  }
  return helper.read(childCursor(parent, key, value, fieldMap), problems);
}

export function isListSpec(spec: unknown): spec is readonly [Spec] {
  return Array.isArray(spec) && spec.length === 1;
}

export function isFieldMap(spec: unknown): spec is FieldMap {
  return typeof spec === 'object' && spec !== null && !Array.isArray(spec);
}

/** Reads a child. A usual value under a guard's name needs no cursor. */
export function readChild(
  parent: Cursor,
  key: Key,
  value: unknown,
  spec: Spec,
  problems: Problem[],
  fieldMap?: FieldMap,
): unknown {
  if (typeof spec === 'string' && parent.depth < MAX_DEPTH) {
    const usual = usualResult(spec, value, parent.context);
    if (usual !== undefined) return usual;
  }
  return readSpec(childCursor(parent, key, value, fieldMap), spec, problems);
}

function holderOfFields(cursor: Cursor, fields: FieldMap): Cursor {
  const { source, settings } = cursor.context;
  return source.resolver?.answer(cursor, 'fields', keysNamedBy(fields, settings.keys)) ?? cursor;
}

function readFields(asked: Cursor, fields: FieldMap, problems: Problem[]): unknown {
  const isPlain = holdsPlainObject(asked);
  const cursor = isPlain ? asked : holderOfFields(asked, fields);
  if (!isPlain && !containerOf(cursor, 'object', problems)) return undefined;
  const { maxIssues, exact, keys } = cursor.context.settings;
  const result: Record<string, unknown> = {};
  // Engines make for…in with this very test much faster than a loop over Object.keys.
  for (const name in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, name)) continue;
    const spec = fields[name] as Spec;
    const key = keys ? respell(name, keys) : name;
    const helper = helperOf(spec);
    if (helper) {
      const { path } = helper;
      const step = path?.[0] ?? key;
      const value =
        isPlain && (!path || path.length === 1) && !isInherited(step)
          ? readChildBy(helper, cursor, step, problems, fields)
          : readAt(cursor, path ?? [key], helper, problems, fields, name);
      if (value !== LEFT_OUT) put(result, name, value);
    } else if (isPlain && !isInherited(name) && (key === name || !isInherited(key))) {
      result[name] = readChild(cursor, key, (cursor.value as Fields)[key], spec, problems, fields);
    } else {
      put(result, name, readSpec(findChild(cursor, key, problems, fields, name), spec, problems));
    }
    if (problems.length >= maxIssues) return undefined;
  }
  if (exact) reportUnnamedKeys(cursor, fields, problems);
  return result;
}

export function readList(asked: Cursor, spec: Spec, problems: Problem[]): unknown[] {
  const cursor = takeChildren(asked, 'array');
  const items = containerOf(cursor, 'array', problems) as readonly unknown[] | undefined;
  if (!items) return [];
  const indexes = cursor.context.source.views?.indexesOf?.(cursor);
  const { length } = items;
  const result = new Array<unknown>(length);
  for (let at = 0; at < length && hasRoom(cursor, problems); at++) {
    result[at] = readChild(cursor, indexes?.[at] ?? at, itemOf(items, at), spec, problems);
  }
  return result;
}
