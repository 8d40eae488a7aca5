import { throwInvalid } from '../../utils/mistake.js';
import type { Key } from '../../utils/path.js';
import { nodeOf } from '../node.js';
import type { FieldMap } from '../types.js';

export function requireFieldMap(given: unknown, helper: string): void {
  if (nodeOf(given).kind !== 'fields') throwInvalid(`argument of ${helper}: it takes a field map`);
}

function select(helper: 'pick' | 'omit', fieldMap: FieldMap, keys: readonly Key[]): FieldMap {
  requireFieldMap(fieldMap, helper);
  const names = keys.map(String);
  for (const name of names) {
    if (!Object.hasOwn(fieldMap, name)) {
      throwInvalid(`argument of ${helper}: the field map has no field ${name}`);
    }
  }
  // By descriptors, so that a getter by which the map holds itself stays a getter.
  const kept = Object.entries(Object.getOwnPropertyDescriptors(fieldMap)).filter(
    ([name]) => names.includes(name) === (helper === 'pick'),
  );
  return Object.defineProperties({}, Object.fromEntries(kept));
}

/**
 * A field map with just these fields.
 *
 * @example
 * const login = pick(user, 'email', 'password');
 */
export function pick<const M extends FieldMap, K extends keyof M>(
  fieldMap: M,
  ...keys: K[]
): { readonly [P in keyof Pick<M, K>]: M[P] };
export function pick(fieldMap: FieldMap, ...keys: Key[]): FieldMap {
  return select('pick', fieldMap, keys);
}

/**
 * A field map without these fields.
 *
 * @example
 * const newUser = omit(user, 'id');
 */
export function omit<const M extends FieldMap, K extends keyof M>(
  fieldMap: M,
  ...keys: K[]
): { readonly [P in keyof Omit<M, K>]: M[P] };
export function omit(fieldMap: FieldMap, ...keys: Key[]): FieldMap {
  return select('omit', fieldMap, keys);
}
