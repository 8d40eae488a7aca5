import type { Cursor } from '../cursor.js';
import { caughtIssues, hasRoom, unknownKey, type Problems } from '../errors/problem.js';
import { invalid } from '../options.js';
import type { Key } from '../path.js';
import { check } from '../values/check.js';
import {
  childCursor,
  container,
  isInherited,
  isPlain,
  mapChildren,
  MAX_DEPTH,
  step,
} from '../values/children.js';
import { kindOf, put, type Fields } from '../values/kind.js';
import { isAlready, namedGuard } from './names.js';
import { isStandard, readStandard } from './standard.js';
import type { StandardSchema } from './standard-types.js';
import type { FieldMap, Reader, Spec } from './types.js';

/** Functions that look like specs but are no readers. */
const CONSTRUCTORS: readonly unknown[] = [Number, String, Boolean, Date, Array, Object];

/**
 * Reads a value by a spec. Failures are added to `problems`, not thrown, so that one error can hold
 * them all; the result means nothing once there is one.
 */
export const readSpec = (cursor: Cursor, spec: Spec, problems: Problems): unknown => {
  if (typeof spec === 'string') {
    const [guard, form] = namedGuard(spec);
    return check(cursor, guard, form, [], problems);
  }
  if (Array.isArray(spec) && spec.length === 1) return readItems(cursor, spec, problems);
  if (typeof spec === 'function' || isStandard(spec)) return callUser(cursor, spec, problems);
  return typeof spec === 'object' && (spec as unknown) && !Array.isArray(spec)
    ? readFields(cursor, spec as FieldMap, problems)
    : invalid(`spec ${kindOf(spec)}`);
};

const callUser = (cursor: Cursor, spec: Reader | StandardSchema, problems: Problems): unknown => {
  try {
    // Before readers, because an ArkType schema is also a function.
    if (isStandard(spec)) return readStandard(cursor, spec, problems);
    if (CONSTRUCTORS.includes(spec)) {
      invalid(`spec ${spec.name}: use '${spec.name.toLowerCase().replace('ean', '')}'`);
    }
    return spec(cursor.context.wrap(cursor));
  } catch (thrown) {
    const issues = caughtIssues(cursor, thrown);
    if (!issues) throw thrown;
    for (const issue of issues) problems.push(issue);
    return undefined;
  }
};

const readFields = (cursor: Cursor, fields: FieldMap, problems: Problems): unknown => {
  const { context } = cursor;
  const plain = isPlain(cursor);
  if (!plain && !container(cursor, 'object', problems)) return undefined;
  const result: Record<string, unknown> = {};
  // Engines make for…in with this very test much faster than a loop over Object.keys.
  for (const key in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
    const spec = fields[key] as Spec;
    if (plain && !isInherited(key)) {
      result[key] = readChild(cursor, key, (cursor.value as Fields)[key], spec, problems);
    } else {
      put(result, key, readSpec(step(cursor, key), spec, problems));
    }
    if (!hasRoom(cursor, problems)) return undefined;
  }
  if (context.exact) reportUnknownKeys(cursor, Object.keys(fields), problems);
  return result;
};

const readChild = (
  parent: Cursor,
  key: Key,
  value: unknown,
  spec: Spec,
  problems: Problems,
): unknown =>
  typeof spec === 'string' && parent.depth < MAX_DEPTH && isAlready(parent, spec, value)
    ? value
    : readSpec(childCursor(parent, key, value), spec, problems);

/** Reads an array's items by a list's one spec, or by a tuple's spec for each. */
export const readItems = (
  cursor: Cursor,
  specs: readonly Spec[],
  problems: Problems,
): unknown[] => {
  const items = (container(cursor, 'array', problems) ?? []) as unknown[] & { indexes?: number[] };
  const indexes = cursor.context.view && items.indexes;
  const { length } = items;
  const result = new Array<unknown>(length);
  for (let at = 0; at < length && hasRoom(cursor, problems); at++) {
    const item = Object.prototype.hasOwnProperty.call(items, at) ? items[at] : undefined;
    result[at] = readChild(
      cursor,
      indexes?.[at] ?? at,
      item,
      specs[specs.length > 1 ? at : 0] as Spec,
      problems,
    );
  }
  return result;
};

/** Reports each key of an object or Map that is not among the names. */
export const reportUnknownKeys = (
  cursor: Cursor,
  names: readonly Key[],
  problems: Problems,
): void => {
  const known = [...names, ...(cursor.own?.known ?? [])].map(String);
  mapChildren(cursor, container(cursor, 'object', undefined, known) as object, (child, key) => {
    if (hasRoom(cursor, problems) && !known.includes(String(child.key))) {
      problems.push(unknownKey(child, key, known));
    }
  });
};
