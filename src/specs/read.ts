import { accessPath } from '../core/access-path.js';
import { cursorBelow } from '../core/cursor.js';
import { PLAN } from '../core/field-keys.js';
import type { Cursor } from '../core/types.js';
import { wantItems } from '../core/wants.js';
import { gatherFrom } from '../errors/gather.js';
import { hasRoom, type Problem } from '../errors/problem.js';
import { check, NO_RULES } from '../guards/check.js';
import {
  childCursor,
  findAt,
  findChild,
  holdsPlainObject,
  MAX_DEPTH,
} from '../navigation/children.js';
import { open } from '../navigation/open.js';
import { reportUnnamedKeys } from '../navigation/unknown-keys.js';
import { respell } from '../utils/key-styles.js';
import type { Key, Path } from '../utils/path.js';
import { isInherited, itemOf, put } from '../utils/properties.js';
import type { Fields } from '../utils/type-checks.js';
import { fastGuardByName, findGuard } from './guard-names.js';
import { FIELD_ALONE, throwMistake, type Mistake } from './mistakes.js';
import {
  carriedPlan,
  isFieldMap,
  isListSpec,
  isReader,
  isStandard,
  LEFT_OUT,
  planOf,
  type Carried,
  type Read,
} from './node.js';
import { readStandard } from './read-schema.js';
import { callReader } from './readers.js';
import type { FieldMap, Spec } from './types.js';

/**
 * Reads a value by a spec. Failures are added to `problems`, not thrown, so that one error can hold
 * them all; the result means nothing once there is one.
 */
export function readSpec(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  if (cursor.context.isIndirect) return readSpecIndirectly(cursor, spec, problems);
  return readByKind(cursor, spec, problems);
}

/** Gathers what a lazy source throws, and tells the watcher to forget a read that failed. */
function readIndirectly(cursor: Cursor, spec: unknown, problems: Problem[], read: Read): unknown {
  const { settings, source } = cursor.context;
  const before = problems.length;
  const forget = settings.watcher?.mark();
  settings.watcher?.note({ kind: 'entered', cursor, spec });
  const result = source.isLazy
    ? gatherFrom(cursor, () => read(cursor, problems), problems)
    : read(cursor, problems);
  if (problems.length > before) forget?.();
  return result;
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
  if (isListSpec(spec)) return readList(cursor, spec[0], problems);
  const plan = carriedPlan(spec);
  if (plan) return readAlone(cursor, plan, problems);
  if (isStandard(spec)) return readStandard(cursor, spec, problems);
  if (isReader(spec)) return callReader(cursor, spec, problems);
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

/** Reads by a helper or chain that is not the value of a field map. */
function readAlone(cursor: Cursor, plan: Carried, problems: Problem[]): unknown {
  if (plan.path) throwMistake(FIELD_ALONE, accessPath(cursor));
  const result = plan.read(cursor, problems);
  return result === LEFT_OUT ? undefined : result;
}

/** Reads the value at a path by a helper or chain. It may be left out. */
export function readAt(
  cursor: Cursor,
  path: Path,
  plan: Carried,
  problems: Problem[],
  fieldMap?: FieldMap,
  name?: string,
): unknown {
  const found = findAt(cursor, path, problems, fieldMap, plan.path ? undefined : name);
  if (found?.context.isIndirect) return readIndirectly(found, plan, problems, plan.read);
  return found && plan.read(found, problems);
}

/** Reads an item. A usual value needs no cursor. */
export function readItem(
  parent: Cursor,
  key: Key,
  value: unknown,
  spec: Spec,
  problems: Problem[],
): unknown {
  const { context, depth } = parent;
  const plan = carriedPlan(spec);
  const fastPath =
    typeof spec === 'string'
      ? fastGuardByName(spec, value, context)
      : plan?.fastPath?.(value, context);
  const isUsual =
    fastPath !== undefined && fastPath !== LEFT_OUT && !plan?.path && depth < MAX_DEPTH;
  return isUsual ? fastPath : readSpec(childCursor(parent, key, value), spec, problems);
}

/** Reads one field of any object into a result. */
function readField(
  cursor: Cursor,
  fields: FieldMap,
  name: string,
  result: object,
  problems: Problem[],
): void {
  const spec = fields[name] as Spec;
  const key = respell(name, cursor.context.settings.keys);
  const plan = carriedPlan(spec);
  const value = plan
    ? readAt(cursor, plan.path ?? [key], plan, problems, fields, name)
    : readSpec(findChild(cursor, key, problems, fields, name), spec, problems);
  if (value !== LEFT_OUT) put(result, name, value);
}

function readOpenedFields(asked: Cursor, fields: FieldMap, problems: Problem[]): unknown {
  if (PLAN in fields) throwNoSpec(asked, fields);
  const { cursor, problem } = open(asked, {
    need: 'fields',
    shape: 'object',
    fields,
    knownKeys: [],
  });
  if (problem) {
    problems.push(problem);
    return undefined;
  }
  const result = {};
  for (const name of Object.keys(fields)) {
    readField(cursor, fields, name, result, problems);
    if (!hasRoom(cursor, problems)) return undefined;
  }
  if (cursor.context.settings.exact) reportUnnamedKeys(cursor, fields, problems);
  return result;
}

/** The hottest loop of all: for a plain object, under whose keys no prototype answers. */
function readFields(cursor: Cursor, fields: FieldMap, problems: Problem[]): unknown {
  if (!holdsPlainObject(cursor) || cursor.depth >= MAX_DEPTH) {
    return readOpenedFields(cursor, fields, problems);
  }
  const { context } = cursor;
  const { maxIssues, exact, keys } = context.settings;
  const holder = cursor.value as Fields;
  const result: Record<string, unknown> = {};
  // Keys mostly come in the order of the field map, and `exact()` then needs no search.
  const given = exact ? Object.keys(holder) : undefined;
  let named = 0;
  // Engines make for…in with this very test much faster than a loop over Object.keys.
  for (const name in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, name)) continue;
    if (name === PLAN) throwNoSpec(cursor, fields);
    const spec = fields[name] as Spec;
    const plan = carriedPlan(spec);
    const key = plan?.path ? onlyKeyOf(plan.path) : keys ? respell(name, keys) : name;
    if (key === undefined || isInherited(name) || (key !== name && isInherited(key))) {
      readField(cursor, fields, name, result, problems);
    } else {
      if (given !== undefined && given[named] === key) named++;
      const child = holder[key];
      let value =
        typeof spec === 'string'
          ? fastGuardByName(spec, child, context)
          : plan?.fastPath?.(child, context);
      if (value === undefined) {
        const below = cursorBelow(cursor, key, child, fields);
        value = plan ? plan.read(below, problems) : readByKind(below, spec, problems);
      }
      if (value !== LEFT_OUT) result[name] = value;
    }
    if (problems.length >= maxIssues) return undefined;
  }
  if (given && named < given.length) reportUnnamedKeys(cursor, fields, problems);
  return result;
}

function onlyKeyOf(path: Path): Key | undefined {
  return path.length === 1 ? path[0] : undefined;
}

function readItems(
  cursor: Cursor,
  items: readonly unknown[],
  keys: Path | undefined,
  spec: Spec,
  problems: Problem[],
): unknown[] {
  const { length } = items;
  const result = new Array<unknown>(length);
  for (let at = 0; at < length && hasRoom(cursor, problems); at++) {
    result[at] = readItem(cursor, keys?.[at] ?? at, itemOf(items, at), spec, problems);
  }
  return result;
}

export function readList(asked: Cursor, spec: Spec, problems: Problem[]): unknown[] {
  if (asked.context.allowsFastContainers && Array.isArray(asked.value)) {
    return readItems(asked, asked.value, undefined, spec, problems);
  }
  const { cursor, value, keys, problem } = open(asked, wantItems(spec));
  if (!problem) return readItems(cursor, value as readonly unknown[], keys, spec, problems);
  problems.push(problem);
  return [];
}
