// The names of `.properties`: how they nest, and how a record of scalars gets them back.

import { MAX_DEPTH } from '../../core/depth-limit.js';
import type { Answer, Cursor, Want } from '../../core/types.js';
import { answerWith } from '../../core/wants.js';
import { traitsOf } from '../../specs/traits.js';
import type { Key } from '../../utils/path.js';
import { childOf, put } from '../../utils/properties.js';
import { isPlainObject } from '../../utils/type-checks.js';
import { isContainer, mapNameOf, withMaps } from './bracket-keys.js';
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

/** Splits at each dot outside brackets, until there are too many steps. */
function splitSteps(name: string): string[] {
  const steps: string[] = [];
  let start = 0;
  for (const { 0: found, index } of name.matchAll(/\[[^[\]]*\]|\./g)) {
    if (found !== '.') continue;
    steps.push(name.slice(start, index));
    start = index + 1;
    if (steps.length === MAX_DEPTH) break;
  }
  return [...steps, name.slice(start)];
}

/** The keys that a name spells, or enough of them to be too deep. One with an empty step stays whole. */
export function splitName(name: string): Key[] {
  const steps = splitSteps(name);
  return steps.includes('') ? [name] : steps.flatMap(splitIndexes);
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

function findStep(holder: unknown, key: Key): unknown {
  if (!isContainer(holder)) return undefined;
  return childOf(withMaps(holder), key) ?? childOf(holder, key);
}

/** Lets `org.hibernate.SQL` be one key: of a record of scalars, or for a read that names it. */
export function openDottedNames(cursor: Cursor, want: Want): Answer {
  const { value } = cursor;
  if (!isPlainObject(value)) return answerWith(cursor, value);
  if (want.need === 'child' && typeof want.key === 'string') {
    const { key } = want;
    const child = findStep(value, key) ?? splitName(key).reduce<unknown>(findStep, value);
    return answerWith(cursor, { [key]: child });
  }
  if (want.need === 'fields' && want.knownKeys.length > 0) {
    const others = Object.entries(value).filter(
      ([name]) => !want.knownKeys.includes(mapNameOf(name)),
    );
    return answerWith(cursor, Object.fromEntries(others));
  }
  const item = want.need === 'children' && want.shape === 'object' && want.item;
  if (!item) return answerWith(cursor, value);
  if (traitsOf(item).shape !== 'scalar') return answerWith(cursor, withMaps(value));
  if (!Object.values(value).some(isContainer)) return answerWith(cursor, value);
  const flat = {};
  for (const [name, child] of Object.entries(value)) flattenInto(flat, name, child, 0);
  return answerWith(cursor, flat);
}
