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
import { findGuard, usualResult } from './guard-names.js';
import { readIndirectly } from './indirect.js';
import { FIELD_ALONE, throwMistake, type Mistake } from './mistakes.js';
import {
  helperOf,
  isFieldMap,
  isListSpec,
  isReader,
  isStandard,
  LEFT_OUT,
  planOf,
  type Helper,
} from './plan.js';
import { callReader } from './readers.js';
import { readStandard } from './standard.js';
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

/** Tells the kinds apart as `planOf` does, since making a plan for each value would be slow. */
function readByKind(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  if (typeof spec === 'string') {
    const named = findGuard(spec) ?? throwNoSpec(cursor, spec);
    return check(cursor, named.guard, named.form, NO_RULES, problems);
  }
  const helper = helperOf(spec);
  if (helper) return readAlone(cursor, helper, problems);
  if (isStandard(spec)) return readStandard(cursor, spec, problems);
  if (isReader(spec)) return callReader(cursor, spec, problems);
  if (isListSpec(spec)) return readList(cursor, spec[0], problems);
  if (isFieldMap(spec)) return readFields(cursor, spec, problems);
  return throwNoSpec(cursor, spec);
}

/** Throws for what is no spec. A rule passes for a field map until its `name` is read. */
function throwNoSpec(cursor: Cursor, spec: unknown): never {
  const { parent, fieldMap } = cursor;
  const outer = fieldMap && planOf(fieldMap);
  if (parent && outer?.kind === 'mistake') throwMistake(outer, accessPath(parent));
  return throwMistake(planOf(spec) as Mistake, accessPath(cursor));
}

/** Reads by a helper that is not the value of a field map. */
function readAlone(cursor: Cursor, helper: Helper, problems: Problem[]): unknown {
  if (helper.path) throwMistake(FIELD_ALONE, accessPath(cursor));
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
    const usual = helper.usualName && usualResult(helper.usualName, value, parent.context);
    if (usual !== undefined) return usual;
  }
  return helper.read(childCursor(parent, key, value, fieldMap), problems);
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
