import { isScalar } from '../base/kind.js';
import type { Cursor } from '../cursor.js';
import { doubted, mismatch, type Problem } from '../failures/problem.js';
import { toThrow } from '../failures/raise.js';
import type { Entry } from '../failures/stack.js';
import { answering, inShape } from '../navigation/views.js';
import type { CoerceOptions } from '../options.js';
import { REJECTED, type Guard } from './guard.js';
import { keeps, ruleProblem, type Rule } from './rule.js';

/** The three forms of a guard: `int`, `intOrNull` and `tryInt`. */
export type Form = 'plain' | 'orNull' | 'try';

export const NO_RULES: readonly never[] = [];

/** The value after `prepare`, with text trimmed, and `null` for blank text. */
function prepared(given: unknown, guard: Guard, coerce: CoerceOptions): unknown {
  const value = coerce.prepare ? coerce.prepare(given, guard.name) : given;
  if (typeof value !== 'string') return value;
  const trimmed = value.trim();
  // Only `string` has a use for white space.
  if (guard.name !== 'string') return trimmed === '' ? null : trimmed;
  if (trimmed === '' && coerce.blankAsNull !== false) return null;
  return coerce.trim === false ? value : trimmed;
}

/** Whether a guard that does not coerce would take a scalar if it did. */
function needsCoercion(guard: Guard, value: unknown): boolean {
  if (guard.shape !== 'scalar' || !isScalar(value)) return false;
  return guard.read(prepared(value, guard, {}), {}) !== REJECTED;
}

function hintFor(cursor: Cursor, guard: Guard, value: unknown): string | undefined {
  const { source, coerce } = cursor.context;
  const advice = source.advise?.(value, guard.name, cursor);
  if (advice) return advice;
  if (!coerce && needsCoercion(guard, value)) return 'use coerce() to convert it';
  return guard.hint?.(value, coerce);
}

function rejection(cursor: Cursor, guard: Guard, value: unknown): Problem {
  const { code, expected } = mismatch(cursor, guard.expected?.() ?? guard.name, value);
  const hint = (): string | undefined => hintFor(cursor, guard, value);
  return { cursor, code, expected, value, hint, candidates: guard.members };
}

/** The cursor whose value a guard judges. One that takes a container takes all of it. */
function subjectOf(asked: Cursor, { shape }: Guard): Cursor {
  if (shape === 'scalar') return answering(asked, shape);
  return answering(shape ? answering(asked, shape) : asked, 'whole');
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

/** The full check of a guard. A failure gives `null` and, but in the `try` form, a problem. */
export function check<T>(
  asked: Cursor,
  guard: Guard<T>,
  form: Form,
  rules: readonly Rule<T>[],
  problems: Problem[],
): T | null {
  const cursor = subjectOf(asked, guard);
  const { coerce } = cursor.context;
  // To `arrayOrNull`, an absent list is null even in a format that reads it as empty.
  const given =
    form === 'orNull' && cursor.value === undefined ? undefined : inShape(cursor, guard.shape);
  const value = coerce ? prepared(given, guard, coerce) : given;
  const doubt = doubted(cursor, guard.name, value);
  if (doubt && form !== 'try') problems.push(doubt);
  if (doubt) return null;
  if (form === 'orNull' && value == null) {
    noteUse(asked, cursor, guard, null);
    return null;
  }

  const result = guard.read(value, coerce);
  if (result === REJECTED) {
    if (form !== 'try') problems.push(rejection(cursor, guard, value));
    return null;
  }
  const broken = rules.find((rule) => !keeps(rule, result));
  if (!broken) {
    noteUse(asked, cursor, guard, result);
    return result;
  }
  if (form !== 'try') problems.push(ruleProblem(cursor, broken, result));
  return null;
}

/** The plain form: the value, or it throws. */
export function guardValue<T>(
  cursor: Cursor,
  guard: Guard<T>,
  rules: readonly Rule<T>[],
  entry?: Entry,
): T {
  const problems: Problem[] = [];
  const result = check(cursor, guard, 'plain', rules, problems);
  if (problems.length > 0) throw toThrow(cursor, problems, entry);
  return result as T;
}

/** The form that gives `null` for nullish, and throws for anything else that is wrong. */
export function guardOrNull<T>(
  cursor: Cursor,
  guard: Guard<T>,
  rules: readonly Rule<T>[],
  entry?: Entry,
): T | null {
  if (cursor.value == null && cursor.context.takesScalars && guard.shape === 'scalar') return null;
  const problems: Problem[] = [];
  const result = check(cursor, guard, 'orNull', rules, problems);
  if (problems.length > 0) throw toThrow(cursor, problems, entry);
  return result;
}

/** The form that gives `null` for anything that is wrong. */
export function tryGuard<T>(cursor: Cursor, guard: Guard<T>, rules: readonly Rule<T>[]): T | null {
  return check(cursor, guard, 'try', rules, []);
}

function enforceOne<T>(cursor: Cursor, value: T, rule: Rule<T>, entry: Entry): void {
  if (!keeps(rule, value)) throw toThrow(cursor, [ruleProblem(cursor, rule, value)], entry);
}

/** A value that is known to be of the right type, or it throws for the first rule that it breaks. */
export function enforce<T>(cursor: Cursor, value: T, rules: readonly Rule<T>[], entry: Entry): T {
  // With the first two outside the loop, the engine need not make the array for so few.
  if (rules.length > 0) enforceOne(cursor, value, rules[0] as Rule<T>, entry);
  if (rules.length > 1) enforceOne(cursor, value, rules[1] as Rule<T>, entry);
  if (rules.length > 2) for (const rule of rules.slice(2)) enforceOne(cursor, value, rule, entry);
  return value;
}
