import type { Key } from './path.js';

export type Fields = Readonly<Record<Key, unknown>>;

/**
 * Objects whose data is not in their properties, each with its hint. Reading one as an empty object
 * would hide a bug.
 */
export const OPAQUE_KINDS: ReadonlyMap<unknown, string> = new Map([
  ['Promise', 'await it'],
  ['Set', 'use Array.from'],
  ['Request', 'use fromBody'],
  ['Response', 'use fromBody'],
  ['Headers', 'use Object.fromEntries'],
  ['URLSearchParams', 'use fromQuery'],
  ['FormData', 'use fromForm'],
]);

/**
 * The descriptor of a key on the value's prototype chain, ignoring the `Object.prototype` of any
 * realm.
 */
export function classMember(
  value: object,
  key: PropertyKey,
): { value?: unknown; get?: unknown } | undefined {
  const owner = Object.getPrototypeOf(value) as object | null;
  if (owner === null || Object.getPrototypeOf(owner) === null) return undefined;
  return Object.getOwnPropertyDescriptor(owner, key) ?? classMember(owner, key);
}

/** The name of a value's type, found without running a getter or method of the value. */
export function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value;
  try {
    if (Array.isArray(value)) return 'array';
    const tag = classMember(value, Symbol.toStringTag)?.value;
    if (tag === 'Map' || OPAQUE_KINDS.has(tag)) return tag as string;
  } catch {
    // A revoked or hostile Proxy is still an object.
  }
  return 'object';
}

function ownValue(holder: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** The name of the class of an instance, found without running a getter or method of either. */
export function classNameOf(value: object): string | undefined {
  try {
    if (isPlainObject(value)) return undefined;
    // decimal.js and its like keep the constructor on the instance.
    const type = classMember(value, 'constructor')?.value ?? ownValue(value, 'constructor');
    const name = typeof type === 'function' && ownValue(type, 'name');
    return isString(name) && /^[\w$]{1,64}$/.test(name) && name !== 'Object' ? name : undefined;
  } catch {
    return undefined;
  }
}

export function isBool(value: unknown): value is boolean {
  return typeof value === 'boolean';
}

export function isString(value: unknown): value is string {
  return typeof value === 'string';
}

export function isInt(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

/** Whether the value is of a type that is written as one word or number. */
export function isScalar(value: unknown): value is string | number | bigint | boolean {
  const type = typeof value;
  return type === 'string' || type === 'number' || type === 'bigint' || type === 'boolean';
}

export function isObject(value: unknown): value is Fields {
  return kindOf(value) === 'object';
}

/** Whether the value is what an object literal or `JSON.parse` makes in this realm. */
export function isPlainObject(value: unknown): value is Fields {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return kindOf(value) === 'Map';
}

export function hasKeys(value: unknown): value is object {
  const kind = kindOf(value);
  return kind === 'object' || kind === 'Map';
}

/** Makes a list: `undefined` gives `[]`, `1` gives `[1]`, and an array is returned as it is. */
export function listOf(value: unknown): readonly unknown[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}
