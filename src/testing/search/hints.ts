// Values that a spec treats specially. A contract that allows any text would never suggest them.

import type { Issue } from '../../errors/issue.js';
import { mayHold } from '../../specs/children.js';
import type { Spec } from '../../specs/types.js';
import { isNumber, isScalar, isString, listOf } from '../../utils/type-checks.js';

export interface Hints {
  /** A number is also tried as the length of a text or list. */
  readonly values: readonly unknown[];
  readonly patterns: readonly string[];
}

export const NO_HINTS: Hints = { values: [], patterns: [] };

/** The members, bounds and patterns that issues name, after the given values. */
export function hintsIn(issues: readonly Issue[], values: readonly unknown[] = []): Hints {
  const allArgs = issues.map(({ args }) => args ?? {});
  const named = allArgs.flatMap(({ members, min, max, size, multipleOf }) => [
    ...listOf(members),
    ...[min, max, size, multipleOf].filter(isNumber),
  ]);
  return {
    values: [...new Set([...values, ...named])].filter(isScalar),
    patterns: [...new Set(allArgs.map(({ pattern }) => pattern).filter(isString))],
  };
}

/** A text or number that code compares with: `=== 'paid'`, `> 100`, `case 'a'` or `.startsWith('x')`. */
const COMPARED =
  /(?:[=!]==?|<=?|(?<!=)>=?|\bcase|(?:With|includes)\() ?(?:["']([^"'\\\n]*)["']|(-?\d+(?:\.\d+)?(?:e\d+)?))/g;

/** The literals that a spec's readers compare with. Those in functions that they call are not seen. */
export function literalsIn(spec: Spec): unknown[] {
  const sources: string[] = [];
  mayHold(spec, (node) => {
    if (node.kind === 'reader') sources.push(String(node.reader));
    return false;
  });
  const matches = sources.flatMap((source) => [...source.matchAll(COMPARED)]);
  return [...new Set(matches.map(([, text, number]) => text ?? Number(number)))];
}
