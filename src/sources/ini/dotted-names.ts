// The names of `.properties`: how they nest, and how a record of scalars gets them back.

import { MAX_DEPTH } from '../../core/depth-limit.js';
import type { Key } from '../../utils/path.js';
import { isPlainObject } from '../../utils/type-checks.js';
import { splitBrackets } from './bracket-keys.js';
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

/** Also splits at brackets, so that `m[a]` has the steps of `m.a`. */
export function splitFully(name: string): string[] {
  return splitName(name).map(String).flatMap(splitBrackets).slice(0, MAX_DEPTH);
}

/** The same for all spellings of one key: `m.a` for `m[a]`. */
export function normalizeName(name: string): string {
  return splitFully(name).join('.');
}

export function isContainer(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

/** Each scalar in a section, under its full name. */
export function flatten(section: object): Map<string, unknown> {
  const flat = new Map<string, unknown>();
  function add(name: string, value: unknown, depth: number): void {
    if (!isContainer(value) || depth > MAX_DEPTH) {
      flat.set(name, value);
      return;
    }
    for (const [key, child] of Object.entries(value)) {
      const step = Array.isArray(value) ? `[${key}]` : `.${key}`;
      add(key === OWN_VALUE ? name : name + step, child, depth + 1);
    }
  }
  for (const [name, child] of Object.entries(section)) add(name, child, 0);
  return flat;
}
