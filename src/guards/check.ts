import { withListsKept } from '../core/cursor.js';
import type { Cursor, Want } from '../core/types.js';
import { mismatch, type Problem } from '../errors/problem.js';
import type { Callee } from '../errors/stack-traces.js';
import { toThrow } from '../errors/throw.js';
import { coerceForGuard, open } from '../navigation/open.js';
import {
  hasCustomNonEmptyMessage,
  passes,
  ruleProblem,
  withRuleMessage,
  type Rule,
} from '../rules/rule.js';
import { isScalar } from '../utils/type-checks.js';
import { isFastNull } from './fast-paths.js';
import { REJECTED, type Guard } from './guard.js';

/** The three forms of a guard: `int`, `intOrNull` and `tryInt`. */
export type Form = 'plain' | 'orNull' | 'try';

export const NO_RULES: readonly never[] = [];

/** Whether a guard that does not coerce would take a scalar if it did. */
function needsCoercion(guard: Guard, value: unknown): boolean {
  if (guard.shape !== 'scalar' || !isScalar(value)) return false;
  return guard.read(coerceForGuard(value, guard.name, {}), {}) !== REJECTED;
}

function hintFor(cursor: Cursor, guard: Guard, value: unknown): string | undefined {
  const { source, coerce } = cursor.context;
  const advice = source.hint?.(value, guard.name, cursor);
  if (advice) return advice;
  if (!coerce && needsCoercion(guard, value)) return 'use coerce() to convert it';
  return guard.hint?.(value, coerce);
}

function rejection(cursor: Cursor, guard: Guard, value: unknown): Problem {
  const { code, expected } = mismatch(cursor, guard.expected?.() ?? guard.name, value);
  const hint = (): string | undefined => hintFor(cursor, guard, value);
  return { cursor, code, expected, value, hint, members: guard.members };
}

function noteUse(cursor: Cursor, answer: Cursor, guard: Guard, result: unknown): void {
  cursor.context.settings.watcher?.note({
    kind: 'used',
    cursor,
    answer,
    guardName: guard.name,
    result,
  });
}

/**
 * The full check of a guard. On failure it returns `null` and, except in the `try` form, adds a
 * problem.
 */
export function check<T>(
  asked: Cursor,
  guard: Guard<T>,
  form: Form,
  rules: readonly Rule<T>[],
  problems: Problem[],
): T | null {
  const want: Want = { need: 'value', shape: guard.shape, guardName: guard.name };
  const { cursor, value, state, problem } = open(
    form === 'try' ? withListsKept(asked) : asked,
    want,
  );
  if (problem && form !== 'try') problems.push(problem);
  if (problem) return null;
  if (form === 'orNull' && state !== 'present') {
    noteUse(asked, cursor, guard, null);
    return null;
  }

  const result = guard.read(value, cursor.context.coerce);
  if (result === REJECTED) {
    const ruleWithMessage =
      value == null && guard.name === 'string' && rules.find(hasCustomNonEmptyMessage);
    const reportedAt = ruleWithMessage ? withRuleMessage(cursor, ruleWithMessage) : cursor;
    if (form !== 'try') problems.push(rejection(reportedAt, guard, value));
    return null;
  }
  const broken = rules.find((rule) => !passes(rule, result));
  if (!broken) {
    noteUse(asked, cursor, guard, result);
    return result;
  }
  if (form !== 'try') problems.push(ruleProblem(cursor, broken, result));
  return null;
}

/** The plain form: returns the value, or throws. */
export function guardValue<T>(
  cursor: Cursor,
  guard: Guard<T>,
  rules: readonly Rule<T>[],
  callee?: Callee,
): T {
  const problems: Problem[] = [];
  const result = check(cursor, guard, 'plain', rules, problems);
  if (problems.length > 0) throw toThrow(cursor, problems, callee);
  return result as T;
}

/** The form that gives `null` for nullish, and throws for anything else that is wrong. */
export function guardOrNull<T>(
  cursor: Cursor,
  guard: Guard<T>,
  rules: readonly Rule<T>[],
  callee?: Callee,
): T | null {
  if (guard.shape === 'scalar' && isFastNull(cursor.value, cursor.context)) return null;
  const problems: Problem[] = [];
  const result = check(cursor, guard, 'orNull', rules, problems);
  if (problems.length > 0) throw toThrow(cursor, problems, callee);
  return result;
}

/** The form that gives `null` for anything that is wrong. */
export function tryGuard<T>(cursor: Cursor, guard: Guard<T>, rules: readonly Rule<T>[]): T | null {
  const { value, context } = cursor;
  const fastResult = rules.length === 0 ? guard.fastPath?.(value, context) : undefined;
  return fastResult ?? check(cursor, guard, 'try', rules, []);
}

/** Adds a problem for the first rule that a value breaks. */
export function checkRules<T>(
  cursor: Cursor,
  value: T,
  rules: readonly Rule<T>[],
  problems: Problem[],
): void {
  const broken = rules.find((rule) => !passes(rule, value));
  if (broken) problems.push(ruleProblem(cursor, broken, value));
}

function enforceOne<T>(cursor: Cursor, value: T, rule: Rule<T>, callee: Callee): void {
  if (!passes(rule, value)) throw toThrow(cursor, [ruleProblem(cursor, rule, value)], callee);
}

/** Checks the rules on a value that a fast path accepted. It throws for the first that fails. */
export function enforce<T>(cursor: Cursor, value: T, rules: readonly Rule<T>[], callee: Callee): T {
  // Unrolled, so that the engine can avoid allocating the array for one or two rules.
  if (rules.length > 0) enforceOne(cursor, value, rules[0] as Rule<T>, callee);
  if (rules.length > 1) enforceOne(cursor, value, rules[1] as Rule<T>, callee);
  if (rules.length > 2) for (const rule of rules.slice(2)) enforceOne(cursor, value, rule, callee);
  return value;
}
