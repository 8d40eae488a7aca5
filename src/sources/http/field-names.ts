import { MAX_DEPTH } from '../../core/depth-limit.js';
import { asIndex, type Key } from '../../utils/path.js';

/** The step `[]`. */
export const APPEND = Symbol('[]');

/**
 * A `[]` that several fields share, as in `items[][sku]=A&items[][qty]=2`. It gets its index when
 * the first of them is inserted.
 */
export interface Row {
  index?: number;
}

export type Step = Key | typeof APPEND | Row;

/** One submitted value, with its name parsed into path steps. */
export interface Field {
  /** As it was submitted. */
  readonly name: string;
  readonly steps: readonly Step[];
  readonly value: unknown;
}

/** Parses a nested key. Digits become an index, but `-1` stays text. */
export function innerKey(text: string): Key {
  return text.startsWith('-') ? text : asIndex(text);
}

function stepOf(text: string): Step {
  return text === '' ? APPEND : innerKey(text);
}

/** Splits `a[b][]` into `a`, `b` and `APPEND`. A name with stray brackets is one literal key. */
export function bracketSteps(name: string): Step[] {
  const open = name.indexOf('[');
  if (open < 1 || !name.endsWith(']')) return [name];
  // One step over the depth limit is enough to fail later, so stop splitting there.
  const inner = name.slice(open + 1, -1).split('][', MAX_DEPTH + 1);
  const first = name.slice(0, open);
  const isStray = [first, ...inner].some((text) => /[[\]]/.test(text));
  return isStray ? [name] : [first, ...inner.map(stepOf)];
}

/** Like `bracketSteps`, but `.b` also means `[b]`. Dots in `a[b.c]` and `a..b` do not split. */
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
