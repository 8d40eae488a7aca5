// The fast paths. Each returns its guard's result in the common case, and otherwise `undefined`,
// which leads to the full check. A property test checks that the two agree.

import type { Context } from '../core/types.js';
import { isBool, isInt, isNumber, isString } from '../utils/type-checks.js';
import type { EnumMember, EnumValues } from './enum.js';
import { isPlainlyTrimmed, scanDecimal, scanInt, scanIsoDate } from './scan.js';

export function isFastNull(value: unknown, context: Context): boolean {
  return value == null && context.allowsFastScalars;
}

export function fastBool(value: unknown, context: Context): boolean | undefined {
  if (!context.allowsFastScalars) return undefined;
  if (isBool(value)) return value;
  if (context.coerce === false) return undefined;
  if (value === 'true') return true;
  return value === 'false' ? false : undefined;
}

export function fastInt(value: unknown, context: Context): number | undefined {
  if (!context.allowsFastScalars) return undefined;
  if (isInt(value)) return value;
  return context.coerce !== false && isString(value) ? scanInt(value) : undefined;
}

export function fastNumber(value: unknown, context: Context): number | undefined {
  if (!context.allowsFastScalars) return undefined;
  if (isNumber(value)) return value;
  const { coerce } = context;
  if (coerce === false || !isString(value)) return undefined;
  return coerce.decimal === ',' ? scanInt(value) : scanDecimal(value);
}

export function fastString(value: unknown, context: Context): string | undefined {
  if (!context.allowsFastScalars || !isString(value)) return undefined;
  return context.coerce === false || isPlainlyTrimmed(value) ? value : undefined;
}

export function fastDate(value: unknown, context: Context): Date | undefined {
  return context.allowsFastScalars && isString(value) ? scanIsoDate(value) : undefined;
}

export function fastEnum<E extends EnumValues>(
  value: unknown,
  context: Context,
  values: E,
): EnumMember<E> | undefined {
  const text = fastString(value, context);
  const isMember = text !== undefined && Array.isArray(values) && values.includes(text);
  return isMember ? (text as EnumMember<E>) : undefined;
}
