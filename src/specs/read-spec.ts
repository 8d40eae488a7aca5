import { PLAN } from '../base/field-keys.js';
import { respell } from '../base/key-styles.js';
import type { Fields } from '../base/kind.js';
import type { Key, Path } from '../base/path.js';
import { isInherited, itemOf, put } from '../base/properties.js';
import { gatherFrom } from '../failures/gather.js';
import { hasRoom, type Problem } from '../failures/problem.js';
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
import { accessPath } from '../route.js';
import type { Cursor } from '../types.js';
import { FIELDS, ITEMS } from '../wants.js';
import { findGuard, usualResult } from './guard-names.js';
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

/** Reads a child by a helper or chain. A usual value needs no cursor. */
function readChildBy(
  parent: Cursor,
  key: Key,
  value: unknown,
  plan: Carried,
  problems: Problem[],
  fieldMap?: FieldMap,
): unknown {
  const usual = parent.depth < MAX_DEPTH ? plan.usual?.(value, parent.context) : undefined;
  return usual === undefined
    ? plan.read(childCursor(parent, key, value, fieldMap), problems)
    : usual;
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

function readFields(asked: Cursor, fields: FieldMap, problems: Problem[]): unknown {
  const isPlain = holdsPlainObject(asked);
  const opened = isPlain ? undefined : open(asked, { ...FIELDS, spec: fields });
  if (opened?.problem) {
    if (PLAN in fields) throwNoSpec(asked, fields);
    problems.push(opened.problem);
    return undefined;
  }
  const cursor = opened?.cursor ?? asked;
  const { maxIssues, exact, keys } = cursor.context.settings;
  const result: Record<string, unknown> = {};
  // Keys mostly come in the order of the field map, and `exact()` then needs no search.
  const given = exact && isPlain ? Object.keys(cursor.value as object) : undefined;
  let named = 0;
  // Engines make for…in with this very test much faster than a loop over Object.keys.
  for (const name in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, name)) continue;
    if (name === PLAN) throwNoSpec(cursor, fields);
    const spec = fields[name] as Spec;
    const key = keys ? respell(name, keys) : name;
    const plan = carriedPlan(spec);
    const path = plan?.path;
    const step = path?.[0] ?? key;
    const isOneStep = path === undefined || path.length === 1;
    if (given && isOneStep && given[named] === step) named++;
    if (isPlain && isOneStep && !isInherited(name) && (step === name || !isInherited(step))) {
      const child = (cursor.value as Fields)[step];
      const value = plan
        ? readChildBy(cursor, step, child, plan, problems, fields)
        : readChild(cursor, step, child, spec, problems, fields);
      if (value !== LEFT_OUT) result[name] = value;
    } else {
      const value = plan
        ? readAt(cursor, path ?? [key], plan, problems, fields, name)
        : readSpec(findChild(cursor, key, problems, fields, name), spec, problems);
      if (value !== LEFT_OUT) put(result, name, value);
    }
    if (problems.length >= maxIssues) return undefined;
  }
  if (exact && named !== given?.length) reportUnnamedKeys(cursor, fields, problems);
  return result;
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
  const plan = carriedPlan(spec);
  const isDirect = plan && !plan.path && !plan.isOptional && !cursor.context.isIndirect;
  for (let at = 0; at < length && hasRoom(cursor, problems); at++) {
    const key = keys?.[at] ?? at;
    result[at] = isDirect
      ? readChildBy(cursor, key, itemOf(items, at), plan, problems)
      : readChild(cursor, key, itemOf(items, at), spec, problems);
  }
  return result;
}

export function readList(asked: Cursor, spec: Spec, problems: Problem[]): unknown[] {
  if (asked.context.takesContainers && Array.isArray(asked.value)) {
    return readItems(asked, asked.value, undefined, spec, problems);
  }
  const { cursor, value, keys, problem } = open(asked, ITEMS);
  if (!problem) return readItems(cursor, value as readonly unknown[], keys, spec, problems);
  problems.push(problem);
  return [];
}
