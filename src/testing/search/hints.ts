// Values that a spec treats specially. A contract that allows any text would never suggest them.

import { foreignInputOf, type Describable } from '../../json-schema/inspect.js';
import { BuiltInRule } from '../../rules/rule.js';
import { mayHold } from '../../specs/children.js';
import { attachedToEntered, nodeOf, type SpecNode } from '../../specs/node.js';
import type { Spec } from '../../specs/types.js';
import { DAY } from '../../utils/calendar.js';
import { isNumber, isScalar, isString, listOf, type Fields } from '../../utils/type-checks.js';

export interface Hints {
  /** A number is also tried as the length of a text or list, up to the usual longest. */
  readonly values: readonly unknown[];
  /** The limits of rules. A number, text or list goes one past each, however far that is. */
  readonly limits: readonly number[];
  readonly patterns: readonly string[];
}

export const NO_HINTS: Hints = { values: [], limits: [], patterns: [] };

/** An issue, or a rule with what its issue would say. */
export interface HasArgs {
  readonly args?: Fields | undefined;
}

/** The day before and the day after a limit that is a date, each with and without a time. */
function datesAround(limit: unknown): string[] {
  if (!isString(limit) && !(limit instanceof Date)) return [];
  return [-DAY, DAY]
    .map((step) => new Date(new Date(limit).getTime() + step))
    .filter((date) => isNumber(date.getTime()))
    .flatMap((date) => [date.toISOString(), date.toISOString().slice(0, 10)]);
}

/** The members, limits, protocols and patterns that issues or rules name, after the given values. */
export function hintsIn(sources: readonly HasArgs[], values: readonly unknown[] = []): Hints {
  const allArgs = sources.map(({ args }) => args ?? {});
  const limits = allArgs.flatMap(({ min, max, size }) => [min, max, size]);
  const named = allArgs.flatMap(({ members, min, max, size, multipleOf, protocols }) => [
    ...listOf(members),
    ...[min, max, size, multipleOf].filter(isNumber),
    ...listOf(protocols).map((protocol) => `${String(protocol)}://example.com/`),
  ]);
  return {
    values: [...new Set([...values, ...named, ...limits.flatMap(datesAround)])].filter(isScalar),
    limits: [...new Set(limits.filter(isNumber))],
    patterns: [...new Set(allArgs.map(({ pattern }) => pattern).filter(isString))],
  };
}

function rulesOfNode(node: SpecNode): HasArgs[] {
  const own = ('rules' in node ? node.rules : []).flatMap((rule) => {
    if (!(rule instanceof BuiltInRule)) return [];
    const { kind, first, second } = rule as BuiltInRule<never, unknown, unknown>;
    return kind.args ? [{ args: kind.args(first, second) }] : [];
  });
  return 'inner' in node ? [...own, ...rulesOfNode(nodeOf(node.inner))] : own;
}

/** The rules on the value itself, of a spec that a read has entered. */
export function rulesOf(entered: unknown): HasArgs[] {
  return rulesOfNode(attachedToEntered(entered)?.node ?? nodeOf(entered));
}

/** A text or number that code compares with: `=== 'paid'`, `> 100`, `case 'a'` or `.startsWith('x')`. */
const COMPARED =
  /(?:[=!]==?|<=?|(?<!=)>=?|\bcase|(?:With|includes)\() ?(?:["']([^"'\\\n]*)["']|(-?\d+(?:\.\d+)?(?:e\d+)?))/g;

/** A limit that no rule shows: `max(200)` in a reader, `(0, lib.max)(200)` once it is compiled, or `"maxItems":200`. */
const LIMIT = /\b(?:min|max)(?:\)?\(|(?:imum|Length|Items)":)(-?\d[\d_]*(?:e\d+)?)[,)}]/g;

/** The literals in a spec's readers, and the limits of its schemas. Those in functions that a reader calls are not seen. */
export function literalsIn(spec: Spec): Hints {
  const sources: string[] = [];
  mayHold(spec, (node) => {
    if (node.kind === 'reader') sources.push(String(node.reader));
    if (node.kind === 'schema') {
      sources.push(JSON.stringify(foreignInputOf(node.schema as Describable) ?? {}));
    }
    return false;
  });
  const matchesOf = (pattern: RegExp): RegExpExecArray[] =>
    sources.flatMap((source) => [...source.matchAll(pattern)]);
  const values = matchesOf(COMPARED).map(([, text, number]) => text ?? Number(number));
  // Zod bounds each integer by 2^53, which is no limit of its author's.
  const limits = matchesOf(LIMIT)
    .map(([, digits = '']) => Number(digits.replaceAll('_', '')))
    .filter((limit) => Math.abs(limit) < Number.MAX_SAFE_INTEGER);
  return { values: [...new Set(values)], limits: [...new Set(limits)], patterns: [] };
}
