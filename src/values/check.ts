import type { Cursor } from '../cursor.js';
import { mismatch, report, type Problems } from '../errors/problem.js';
import type { Problem } from '../errors/describe.js';
import type { CoerceOptions } from '../options.js';
import type { Rule } from '../rules/rule.js';
import { view } from './children.js';
import type { Guard } from './guards.js';
import { REJECTED } from './kind.js';

/** The forms of a guard besides the plain one: `intOrNull` and `tryInt`. */
export type Form = 'orNull' | 'try' | undefined;

/** Runs a guard. A failure goes to `problems`, or is thrown when nothing is being gathered. */
export const check = <T, A extends readonly unknown[]>(
  cursor: Cursor,
  guard: Guard<T, A>,
  form: Form,
  args: A,
  problems?: Problems,
  rules = guard.expected ? [] : (args as readonly Rule<T>[]),
): T | null => {
  const { coerce } = cursor.context;
  // To `arrayOrNull`, an absent list is null even in a format that reads it as empty.
  let value =
    form === 'orNull' && cursor.value === undefined ? undefined : view(cursor, guard.shape, true);
  if (coerce) {
    if (coerce.prepare) value = coerce.prepare(value, guard.name);
    if (typeof value === 'string') {
      const { trim, blankAsNull }: CoerceOptions = guard.name === 'string' ? coerce : {};
      if (blankAsNull !== false && !value.trim()) value = null;
      else if (trim !== false) value = value.trim();
    }
  }
  if (form === 'orNull' && value == null) return null;
  const result = guard.read(value, coerce, args);
  const broken = result !== REJECTED && brokenRule(cursor, result, rules);
  if (result !== REJECTED && !broken) return result;
  if (form !== 'try') {
    report(
      broken ||
        mismatch(
          cursor,
          guard.expected?.(args) ?? guard.name,
          value,
          guard.hint?.(value, coerce, args),
        ),
      problems,
    );
  }
  return null;
};

/** The problem with the first rule that a value breaks. */
export const brokenRule = <T>(
  cursor: Cursor,
  value: T,
  rules: readonly Rule<T>[],
): Problem | undefined => {
  for (const rule of rules) if (!rule.test(value)) return { cursor, ...rule.explain(value) };
  return undefined;
};
