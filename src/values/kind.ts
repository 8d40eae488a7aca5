import type { Key } from '../path.js';

export type Fields = Readonly<Record<Key, unknown>>;

/** "This value will not do", in a form that no data can take. */
export const REJECTED = Symbol();

/** Objects that keep their data out of sight. Reading one as empty would hide a bug. */
export const REFUSED = new Map<unknown, string>([
  ['Promise', 'await it'],
  ['Set', 'use Array.from'],
  ['Request', 'use fromBody'],
  ['Response', 'use fromBody'],
  ['Headers', 'use Object.fromEntries'],
  ['URLSearchParams', 'use fromQuery'],
  ['FormData', 'use fromForm'],
]);

/** What the value's class defines under a key. `Object.prototype`, of any realm, is no class. */
export const classMember = (
  value: object,
  key: PropertyKey,
): { value?: unknown; get?: unknown } | undefined => {
  const owner = Object.getPrototypeOf(value) as object | null;
  return owner && Object.getPrototypeOf(owner)
    ? (Object.getOwnPropertyDescriptor(owner, key) ?? classMember(owner, key))
    : undefined;
};

/** The name of a value's type, found without running a getter or method of the value. */
export const kindOf = (value: unknown): string => {
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value;
  try {
    if (Array.isArray(value)) return 'array';
    const tag: unknown = classMember(value, Symbol.toStringTag)?.value;
    if (tag === 'Map' || REFUSED.has(tag)) return tag as string;
  } catch {
    // A revoked or hostile Proxy is still an object.
  }
  return 'object';
};

export const isObject = (value: unknown): value is Fields => kindOf(value) === 'object';

export const isMap = (value: unknown): value is ReadonlyMap<unknown, unknown> =>
  kindOf(value) === 'Map';

export const hasKeys = (value: unknown): value is object => isObject(value) || isMap(value);

/** The keys of an object or Map. */
export const keysOf = (holder: object): unknown[] =>
  isMap(holder) ? [...holder.keys()] : Object.keys(holder);

/** A Map's entry, an own property, or what a getter of the class gives. */
export const childOf = (holder: object, key: unknown): unknown => {
  if (isMap(holder)) return holder.get(key);
  const there = Object.hasOwn(holder, key as Key) || classMember(holder, key as Key)?.get;
  return there ? (holder as Fields)[key as Key] : undefined;
};

/** Sets an own property, whatever a prototype holds under that key, `__proto__` included. */
export const put = (target: object, key: Key, value: unknown): void => {
  if (key in target) {
    Object.defineProperty(
      target,
      key,
      Object.getOwnPropertyDescriptor({ value }, 'value') as object,
    );
  } else {
    (target as Record<Key, unknown>)[key] = value;
  }
};
