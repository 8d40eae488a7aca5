import type { Cursor } from '../cursor.js';
import { invalid } from '../options.js';
import type { Form } from '../values/check.js';
import { DATE } from '../values/dates.js';
import {
  ARRAY,
  BIGINT,
  BOOL,
  CUSTOM,
  ENUM,
  INSTANCE,
  INT,
  isBool,
  isInt,
  isNumber,
  isString,
  NUMBER,
  OBJECT,
  STRING,
  type Guard,
} from '../values/guards.js';
import type { GuardTypes } from './types.js';

const GUARDS: Record<keyof GuardTypes | 'enum' | 'instanceOf' | 'custom', Guard> = {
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
  enum: ENUM,
  instanceOf: INSTANCE,
  custom: CUSTOM,
};

/** Each form of each guard, by its name as a method and as a spec. */
export const GUARD_FORMS = new Map<string, readonly [Guard, Form]>();
for (const [name, guard] of Object.entries(GUARDS)) {
  GUARD_FORMS.set(name, [guard, undefined])
    .set(`${name}OrNull`, [guard, 'orNull'])
    .set(`try${name.charAt(0).toUpperCase()}${name.slice(1)}`, [guard, 'try']);
}

export const namedGuard = (name: string): readonly [Guard, Form] => {
  const found = GUARD_FORMS.get(name);
  return found && !found[0].expected ? found : invalid(`guard name ${name}`);
};

/** Whether a guard would give this very value. The usual case, which spares the full check. */
export const isAlready = (cursor: Cursor, spec: string, value: unknown): boolean => {
  if (cursor.context.coerce) return false;
  if (spec === 'string') return isString(value);
  if (spec === 'int') return isInt(value);
  if (spec === 'bool') return isBool(value);
  if (spec === 'number') return isNumber(value);
  return spec === 'stringOrNull' && (value === null || isString(value));
};
