import { MAX_DEPTH } from '../../navigation/children.js';
import { asIndex, type Key } from '../../utils/path.js';

/** The step `[]`. */
export const APPEND = Symbol('[]');

/** A `[]` that several fields share. The first of them to be placed gives it its index. */
export interface Row {
  index?: number;
}

export type Step = Key | typeof APPEND | Row;

/** One value, and the steps to its place. */
export interface Field {
  /** As it was submitted. */
  readonly name: string;
  readonly steps: readonly Step[];
  readonly value: unknown;
}

/** A key below the top, where digits number a row. */
export function innerKey(text: string): Key {
  return text.startsWith('-') ? text : asIndex(text);
}

function stepOf(text: string): Step {
  return text === '' ? APPEND : innerKey(text);
}

/** `a[b][]` as `a`, `b` and `APPEND`. A name with stray brackets is one literal key. */
export function bracketSteps(name: string): Step[] {
  const open = name.indexOf('[');
  if (open < 1 || !name.endsWith(']')) return [name];
  // One step more than can be read is enough to be refused.
  const inner = name.slice(open + 1, -1).split('][', MAX_DEPTH + 1);
  const first = name.slice(0, open);
  const isStray = [first, ...inner].some((text) => /[[\]]/.test(text));
  return isStray ? [name] : [first, ...inner.map(stepOf)];
}

/** The same, with `.b` for `[b]`. A dot inside brackets, or beside no key, is no step. */
export function dottedSteps(name: string): Step[] {
  const first = /^[^.[\]]+/.exec(name)?.[0];
  if (first === undefined) return bracketSteps(name);
  const steps: Step[] = [first];
  const next = /\.([^.[\]]+)|\[([^[\]]*)\]/y;
  next.lastIndex = first.length;
  while (next.lastIndex < name.length && steps.length <= MAX_DEPTH + 1) {
    const match = next.exec(name);
    if (!match) return bracketSteps(name);
    steps.push(stepOf(match[1] ?? match[2] ?? ''));
  }
  return steps;
}

export function stepsOf(name: string, dots: boolean | undefined): Step[] {
  return dots ? dottedSteps(name) : bracketSteps(name);
}
