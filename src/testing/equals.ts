// Deep equality for `assertThat`, which has no runner to ask. It follows `toEqual` of Vitest and Jest.

import { isObject, type Fields } from '../utils/type-checks.js';

/** Whether the value is a matcher such as `expect.any(Number)`. */
export function isAsymmetric(
  value: unknown,
): value is { asymmetricMatch(actual: unknown): boolean } {
  return isObject(value) && typeof value.asymmetricMatch === 'function';
}

export type Equals = (actual: unknown, expected: unknown) => boolean;

/** Such as `[object Date]`. Unlike `instanceof`, it also knows the objects of another realm. */
function tagOf(value: object): string {
  return Object.prototype.toString.call(value);
}

function itemsOf(iterable: object): unknown[] {
  return [...(iterable as Iterable<unknown>)];
}

function haveSameItems(actual: unknown[], expected: unknown[], same: Equals): boolean {
  return actual.length === expected.length && actual.every((item, n) => same(item, expected[n]));
}

function haveSameItemsInAnyOrder(actual: unknown[], expected: unknown[], same: Equals): boolean {
  const unmatched = [...expected];
  for (const item of actual) {
    const index = unmatched.findIndex((other) => same(item, other));
    if (index < 0) return false;
    unmatched.splice(index, 1);
  }
  return unmatched.length === 0;
}

/** A key that holds `undefined` counts as absent. */
function haveSameFields(actual: object, expected: object, same: Equals): boolean {
  const own = (holder: object, key: string): unknown =>
    Object.hasOwn(holder, key) ? (holder as Fields)[key] : undefined;
  const keys = new Set([...Object.keys(actual), ...Object.keys(expected)]);
  return [...keys].every((key) => same(own(actual, key), own(expected, key)));
}

function haveSameContent(actual: object, expected: object, same: Equals): boolean {
  const tag = tagOf(actual);
  if (tag !== tagOf(expected)) return false;
  if (tag === '[object Date]') return Object.is(Number(actual), Number(expected));
  if (tag === '[object Map]' || tag === '[object Set]') {
    return haveSameItemsInAnyOrder(itemsOf(actual), itemsOf(expected), same);
  }
  if (tag === '[object Object]') return haveSameFields(actual, expected, same);
  if (Symbol.iterator in actual) return haveSameItems(itemsOf(actual), itemsOf(expected), same);
  // A URL, RegExp or Decimal shows its content as text. A Blob shows only its tag, and equals only itself.
  const [text, expectedText] = [actual, expected].map(String);
  return text !== tag && text === expectedText;
}

/** @param outer The pairs that are being compared further out. One that comes again is a cycle. */
export function equals(
  actual: unknown,
  expected: unknown,
  outer: readonly (readonly [object, object])[] = [],
): boolean {
  if (isAsymmetric(expected)) return expected.asymmetricMatch(actual);
  if (Object.is(actual, expected)) return true;
  if (typeof actual !== 'object' || typeof expected !== 'object' || !actual || !expected) {
    return false;
  }
  if (outer.some(([left, right]) => left === actual && right === expected)) return true;
  const pairs = [...outer, [actual, expected] as const];
  return haveSameContent(actual, expected, (left, right) => equals(left, right, pairs));
}
