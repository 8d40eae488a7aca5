import type { Context } from '../core/types.js';
import type { Form } from '../guards/check.js';
import { DATE } from '../guards/dates/guard.js';
import { fastBool, fastDate, fastInt, fastNumber, fastString } from '../guards/fast-paths.js';
import type { Guard } from '../guards/guard.js';
import { ARRAY, OBJECT } from '../guards/objects.js';
import { BIGINT, BOOL, INT, NUMBER, STRING } from '../guards/scalars.js';
import { capitalized } from '../utils/words.js';
import type { GuardTypes } from './types.js';

const GUARDS: Record<keyof GuardTypes, Guard> = {
  bool: BOOL,
  int: INT,
  number: NUMBER,
  float: NUMBER,
  intOrFloat: NUMBER,
  bigint: BIGINT,
  string: STRING,
  array: ARRAY,
  object: OBJECT,
  date: DATE,
};

export interface NamedGuard {
  readonly kind: 'guard';
  readonly guard: Guard;
  readonly form: Form;
}

const NAMED_GUARDS = new Map<string, NamedGuard>();
for (const [name, guard] of Object.entries(GUARDS)) {
  NAMED_GUARDS.set(name, { kind: 'guard', guard, form: 'plain' });
  NAMED_GUARDS.set(`${name}OrNull`, { kind: 'guard', guard, form: 'orNull' });
  NAMED_GUARDS.set(`try${capitalized(name)}`, { kind: 'guard', guard, form: 'try' });
}

export const GUARD_NAMES: readonly string[] = [...NAMED_GUARDS.keys()];

/** What a spec such as `'intOrNull'` stands for. */
export function findGuard(name: string): NamedGuard | undefined {
  return NAMED_GUARDS.get(name);
}

/** The fast path of the guard of that name: its result for a usual value, or else `undefined`. */
export function fastGuardByName(name: string, value: unknown, context: Context): unknown {
  switch (name) {
    case 'string':
      return fastString(value, context);
    case 'int':
      return fastInt(value, context);
    case 'bool':
      return fastBool(value, context);
    case 'number':
      return fastNumber(value, context);
    case 'stringOrNull':
      return value === null && context.allowsFastScalars ? null : fastString(value, context);
    case 'date':
    case 'dateOrNull':
      return fastDate(value, context);
    case 'intOrNull':
      return fastInt(value, context);
    default:
      return undefined;
  }
}
