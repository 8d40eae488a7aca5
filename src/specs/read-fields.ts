// Reading an object by a field map.

import { cursorBelow } from '../core/cursor.js';
import { MAX_DEPTH } from '../core/depth-limit.js';
import { NODE } from '../core/field-keys.js';
import type { Cursor } from '../core/types.js';
import { isBelowMaxIssues, type Problem } from '../errors/problem.js';
import { throwIfAny } from '../errors/throw.js';
import { findAt, findChild, holdsPlainObject } from '../navigation/children.js';
import { isNullish, open } from '../navigation/open.js';
import { reportUnknownKeys, reportUnnamedKeys } from '../navigation/unknown-keys.js';
import { respell } from '../utils/key-styles.js';
import type { Key, Path } from '../utils/path.js';
import { isInherited, put } from '../utils/properties.js';
import type { Fields } from '../utils/type-checks.js';
import { fastGuardByName } from './guard-names.js';
import { attachedTo, LEFT_OUT, type Attached } from './node.js';
import { isAttemptWaiting, nestedFields, takeAttempt } from './one-of/attempt.js';
import { readByKind, readIndirectly, readSpec, throwNoSpec } from './read.js';
import type { FieldMap, Spec } from './types.js';

function readAttached(cursor: Cursor, { read }: Attached, problems: Problem[]): unknown {
  return read(cursor, problems);
}

/** Reads the value at a path by a helper or chain. The result may be `LEFT_OUT`. */
export function readAt(
  cursor: Cursor,
  path: Path,
  attached: Attached,
  problems: Problem[],
  fieldMap?: FieldMap,
  name?: string,
): unknown {
  const found = findAt(cursor, path, problems, fieldMap, attached.path ? undefined : name);
  if (found?.context.isIndirect) return readIndirectly(found, attached, problems, readAttached);
  return found && attached.read(found, problems);
}

function readField(cursor: Cursor, fields: FieldMap, name: string, problems: Problem[]): unknown {
  const spec = fields[name] as Spec;
  const key = respell(name, cursor.context.settings.keys);
  const attached = attachedTo(spec);
  return attached
    ? readAt(cursor, attached.path ?? [key], attached, problems, fields, name)
    : readSpec(findChild(cursor, key, problems, fields, name), spec, problems);
}

/** For any object: an instance of a class, an XML element, a section of a config. */
function readFieldsSlowly(asked: Cursor, fields: FieldMap, problems: Problem[]): unknown {
  if (NODE in fields) throwNoSpec(asked, fields);
  const attempt = takeAttempt();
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
  const before = problems.length;
  const names = Object.keys(fields);
  const nested = attempt ? nestedFields(cursor, fields) : [];
  const result = {};
  /** Returns whether there is room for more problems. */
  function readInto(name: string): boolean {
    const value = readField(cursor, fields, name, problems);
    if (value === LEFT_OUT) Reflect.deleteProperty(result, name);
    else put(result, name, value);
    return isBelowMaxIssues(cursor, problems);
  }
  for (const name of names) {
    // A nested field keeps its place in the order of keys, and is read last.
    if (nested.includes(name)) put(result, name, undefined);
    else if (!readInto(name)) return undefined;
  }
  if (attempt && nested.length > 0 && problems.length > before) {
    attempt.isCutShort = true;
    return undefined;
  }
  if (!nested.every(readInto)) return undefined;
  if (cursor.context.settings.exact) reportUnnamedKeys(cursor, fields, problems);
  return result;
}

function onlyKeyOf(path: Path): Key | undefined {
  return path.length === 1 ? path[0] : undefined;
}

/** The hottest loop of all. It handles plain objects, and leaves keys such as `constructor` to `readField`. */
export function readFields(cursor: Cursor, fields: FieldMap, problems: Problem[]): unknown {
  if (!holdsPlainObject(cursor) || cursor.depth >= MAX_DEPTH || isAttemptWaiting()) {
    return readFieldsSlowly(cursor, fields, problems);
  }
  const { context } = cursor;
  const { maxIssues, exact, keys } = context.settings;
  const holder = cursor.value as Fields;
  const result: Record<string, unknown> = {};
  // The input's keys mostly come in the order of the field map, and `exact()` then needs no search.
  const given = exact ? Object.keys(holder) : undefined;
  let named = 0;
  // Engines make for…in with this very test much faster than a loop over Object.keys.
  for (const name in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, name)) continue;
    if (name === NODE) throwNoSpec(cursor, fields);
    const spec = fields[name] as Spec;
    const attached = attachedTo(spec);
    const key = attached?.path ? onlyKeyOf(attached.path) : keys ? respell(name, keys) : name;
    if (key === undefined || isInherited(name) || (key !== name && isInherited(key))) {
      const value = readField(cursor, fields, name, problems);
      if (value !== LEFT_OUT) put(result, name, value);
    } else {
      if (given !== undefined && given[named] === key) named++;
      const child = holder[key];
      let value =
        typeof spec === 'string'
          ? fastGuardByName(spec, child, context)
          : attached?.fastPath?.(child, context);
      if (value === undefined) {
        const below = cursorBelow(cursor, key, child, fields);
        value = attached ? attached.read(below, problems) : readByKind(below, spec, problems);
      }
      if (value !== LEFT_OUT) result[name] = value;
    }
    if (problems.length >= maxIssues) return undefined;
  }
  if (given && named < given.length) reportUnnamedKeys(cursor, fields, problems);
  return result;
}

export function onlyKeys(cursor: Cursor, names: readonly Key[]): void {
  const problems: Problem[] = [];
  if (!isNullish(cursor)) reportUnknownKeys(cursor, names, problems);
  throwIfAny(cursor, problems);
}
