import type { Context } from '../core/types.js';
import { NO_RULES, type Form } from '../guards/check.js';
import { DATE } from '../guards/dates/guard.js';
import { fastBool, fastDate, fastInt, fastNumber, fastString } from '../guards/fast-paths.js';
import type { Guard } from '../guards/guard.js';
import { ARRAY, OBJECT } from '../guards/objects.js';
import { BIGINT, BOOL, INT, NUMBER, STRING } from '../guards/scalars.js';
import { capitalized } from '../utils/words.js';
import type { NodeOf } from './node.js';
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

const NAMED_GUARDS = new Map<string, NodeOf<'guard'>>();
for (const [name, guard] of Object.entries(GUARDS)) {
  const names: Record<Form, string> = {
    plain: name,
    orNull: `${name}OrNull`,
    try: `try${capitalized(name)}`,
  };
  for (const form of ['plain', 'orNull', 'try'] as const) {
    NAMED_GUARDS.set(names[form], { kind: 'guard', guard, form, rules: NO_RULES });
  }
}

export const GUARD_NAMES: readonly string[] = [...NAMED_GUARDS.keys()];

/** The node of a name such as `'intOrNull'`. */
export function findGuard(name: string): NodeOf<'guard'> | undefined {
  return NAMED_GUARDS.get(name);
}

/** The fast path of the guard of that name. `undefined` means that the value needs the full check. */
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
