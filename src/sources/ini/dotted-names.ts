// The names of `.properties`: how they nest, and how a record of scalars gets them back.

import { MAX_DEPTH } from '../../core/depth-limit.js';
import type { Answer, Cursor, Want } from '../../core/types.js';
import { answerWith } from '../../core/wants.js';
import { traitsOf } from '../../specs/traits.js';
import type { Key } from '../../utils/path.js';
import { childOf, put } from '../../utils/properties.js';
import { isPlainObject } from '../../utils/type-checks.js';
import { OWN_VALUE } from './tree.js';

const LAST_INDEX = /.\[(0|[1-9]\d{0,8})\]$/s;
const LONGEST_INDEX = 'a[999999999]'.length;

/** `a[0][1]` is `a`, 0 and 1. Other brackets are part of the key. */
function splitIndexes(step: string): Key[] {
  const keys: Key[] = [];
  let rest = step;
  while (rest.endsWith(']') && keys.length <= MAX_DEPTH) {
    const index = LAST_INDEX.exec(rest.slice(-LONGEST_INDEX))?.[1];
    if (!index) break;
    keys.unshift(Number(index));
    rest = rest.slice(0, -index.length - 2);
  }
  return [rest, ...keys];
}

/** The keys that a name spells, or enough of them to be too deep. One with an empty step stays whole. */
export function splitName(name: string): Key[] {
  if (/^\.|\.\.|\.$/.test(name)) return [name];
  return name.split('.', MAX_DEPTH + 1).flatMap(splitIndexes);
}

function isContainer(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

/** Puts each scalar in a value under its full name. */
function flattenInto(flat: object, name: string, value: unknown, depth: number): void {
  if (!isContainer(value) || depth > MAX_DEPTH) {
    put(flat, name, value);
    return;
  }
  for (const [key, child] of Object.entries(value)) {
    const step = Array.isArray(value) ? `[${key}]` : `.${key}`;
    flattenInto(flat, key === OWN_VALUE ? name : name + step, child, depth + 1);
  }
}

function findDotted(holder: object, name: string): unknown {
  return splitName(name).reduce<unknown>(
    (at, key) => (isContainer(at) ? childOf(at, key) : undefined),
    holder,
  );
}

/** Lets `org.hibernate.SQL` be one key: of a record of scalars, or for a read that names it. */
export function openDottedNames(cursor: Cursor, want: Want): Answer {
  const { value } = cursor;
  if (!isPlainObject(value)) return answerWith(cursor, value);
  const key = want.need === 'child' && want.key;
  if (typeof key === 'string' && !Object.hasOwn(value, key)) {
    return answerWith(cursor, { [key]: findDotted(value, key) });
  }
  const item = want.need === 'children' && want.shape === 'object' && want.item;
  if (!item || traitsOf(item).shape !== 'scalar') {
    return answerWith(cursor, value);
  }
  const flat = {};
  for (const [name, child] of Object.entries(value)) flattenInto(flat, name, child, 0);
  return answerWith(cursor, flat);
}
