// Reading lists, tuples and records.

import { keyCursor } from '../core/cursor.js';
import { MAX_DEPTH } from '../core/depth-limit.js';
import type { Cursor } from '../core/types.js';
import { ITEMS, wantItems, wantValues } from '../core/wants.js';
import { isBelowMaxIssues, mismatch, type Problem } from '../errors/problem.js';
import { checkRules } from '../guards/check.js';
import { childCursor, holdsPlainObject, mapChildren } from '../navigation/children.js';
import { open } from '../navigation/open.js';
import type { Rule } from '../rules/rule.js';
import { isKey, type Key, type Path } from '../utils/path.js';
import { isInherited, itemOf, put } from '../utils/properties.js';
import type { Fields } from '../utils/type-checks.js';
import { fastGuardByName } from './guard-names.js';
import { attachedTo, LEFT_OUT, type NodeOf } from './node.js';
import { readSpec } from './read.js';
import type { Spec } from './types.js';

/** Reads one item. If the fast path accepts it, no cursor is made. */
function readItem(
  parent: Cursor,
  key: Key,
  value: unknown,
  spec: Spec,
  problems: Problem[],
): unknown {
  const { context, depth } = parent;
  const attached = attachedTo(spec);
  const quick =
    typeof spec === 'string'
      ? fastGuardByName(spec, value, context)
      : attached?.fastPath?.(value, context);
  const isDone = quick !== undefined && quick !== LEFT_OUT && !attached?.path && depth < MAX_DEPTH;
  return isDone ? quick : readSpec(childCursor(parent, key, value), spec, problems);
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
  for (let at = 0; at < length && isBelowMaxIssues(cursor, problems); at++) {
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

/** The rules are checked once all items are good. */
export function readListWithRules(
  cursor: Cursor,
  spec: Spec,
  rules: readonly Rule<never>[],
  problems: Problem[],
): unknown {
  const before = problems.length;
  const items = readList(cursor, spec, problems);
  if (rules.length > 0 && problems.length === before) {
    checkRules(cursor, items as never, rules, problems);
  }
  return items;
}

export function readTuple(
  asked: Cursor,
  { items: specs }: NodeOf<'tuple'>,
  problems: Problem[],
): unknown {
  const { cursor, value, keys, problem } = open(asked, ITEMS);
  const items = value as readonly unknown[];
  if (problem || items.length !== specs.length) {
    problems.push(problem ?? mismatch(cursor, `array of length ${specs.length}`, items));
    return undefined;
  }
  // As a list, the query `p[1]=a&p[2]=b` is `['a', 'b']`, but in a tuple each position has a meaning.
  if (keys?.some((key, at) => typeof key === 'number' && key !== at)) {
    problems.push(mismatch(cursor, 'items numbered from 0 without a gap', items));
    return undefined;
  }
  return specs.map((spec, at) =>
    isBelowMaxIssues(cursor, problems)
      ? readItem(cursor, keys?.[at] ?? at, itemOf(items, at), spec, problems)
      : undefined,
  );
}

function readPlainRecord(cursor: Cursor, spec: Spec, problems: Problem[]): object {
  const holder = cursor.value as Fields;
  const result: Record<string, unknown> = {};
  // As in `readFields`, for…in with this very test is the fastest loop.
  for (const key in holder) {
    if (!Object.prototype.hasOwnProperty.call(holder, key)) continue;
    if (!isBelowMaxIssues(cursor, problems)) break;
    const value = readItem(cursor, key, holder[key], spec, problems);
    if (isInherited(key)) put(result, key, value);
    else result[key] = value;
  }
  return result;
}

export function readRecord(
  asked: Cursor,
  { item: spec, key: keySpec }: NodeOf<'record'>,
  problems: Problem[],
): unknown {
  if (!keySpec && holdsPlainObject(asked)) return readPlainRecord(asked, spec, problems);
  const { cursor, value: holder, problem } = open(asked, wantValues(spec));
  if (problem) {
    problems.push(problem);
    return undefined;
  }
  const result = {};
  mapChildren(cursor, holder as object, (child, given) => {
    if (!isBelowMaxIssues(cursor, problems)) return;
    const before = problems.length;
    const key = keySpec ? readSpec(keyCursor(child, given), keySpec, problems) : given;
    // Two keys that read as one would lose a value.
    const fits = isKey(key) && !Object.hasOwn(result, key);
    if (!fits && problems.length === before) {
      problems.push(mismatch(keyCursor(child, given), 'a unique string', key));
    }
    if (!isBelowMaxIssues(cursor, problems)) return;
    const value = readSpec(child, spec, problems);
    if (fits) put(result, key, value);
  });
  return result;
}
