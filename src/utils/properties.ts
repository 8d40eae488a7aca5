import type { Key } from './path.js';
import { classMember, isMap, type Fields } from './type-checks.js';

/** The keys of an object or Map. */
export function keysOf(holder: object): unknown[] {
  return isMap(holder) ? [...holder.keys()] : Object.keys(holder);
}

/** A Map's entry, an own property, or what a getter of the class gives. */
export function childOf(holder: object, key: unknown): unknown {
  if (isMap(holder)) return holder.get(key);
  const isThere = Object.hasOwn(holder, key as Key) || classMember(holder, key as Key)?.get;
  return isThere ? (holder as Fields)[key as Key] : undefined;
}

/** An array's item. A hole is missing, whatever a prototype holds under its index. */
export function itemOf(items: readonly unknown[], index: number): unknown {
  return Object.prototype.hasOwnProperty.call(items, index) ? items[index] : undefined;
}

/** Whether `Object.prototype` has the key, as it has `toString`. This is faster than `in`. */
export function isInherited(key: Key): boolean {
  return Object.prototype.hasOwnProperty.call(Object.prototype, key);
}

/** Sets an own property, whatever a prototype holds under that key, `__proto__` included. */
export function put(target: object, key: Key, value: unknown): void {
  if (key in target) {
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(target, key, property);
  } else {
    (target as Record<Key, unknown>)[key] = value;
  }
}
