import { quote } from '../path.js';
import { hasKeys, keysOf } from '../values/kind.js';

const MAX_CANDIDATES = 500;

/** Even listing the keys of a huge object is slow, so its first ones are remembered. */
const firstKeys = new WeakMap<object, unknown[]>();

/** Whether dropping so many letters from each word makes them equal, as it does after a slip. */
const alike = (a: string, b: string, fromA: number, fromB: number): boolean => {
  if (a === b) return true;
  if (a[0] === b[0]) return alike(a.slice(1), b.slice(1), fromA, fromB);
  return (
    (fromA > 0 && alike(a.slice(1), b, fromA - 1, fromB)) ||
    (fromB > 0 && alike(a, b.slice(1), fromA, fromB - 1))
  );
};

/** The candidate, in quotes, that a word is a near miss for. */
const nearest = (word: unknown, candidates: readonly unknown[]): string | undefined => {
  const simplify = (text: unknown): string =>
    typeof text === 'string' ? text.slice(0, 99).toLowerCase().replace(/[-_]/g, '') : '';
  const target = simplify(word);
  // One slip is allowed from three letters, two from six: "host" is no typo of "port".
  for (let slips = 0; target && slips < 3 && slips * 3 <= target.length; slips++) {
    const found = candidates
      .slice(0, MAX_CANDIDATES)
      .find((other) => other !== word && alike(target, simplify(other), slips, slips));
    if (found) return quote(found as string);
  }
  return undefined;
};

/** A hint that names the candidate which the word is a near miss for. */
export const didYouMean = (word: unknown, candidates: readonly unknown[]): string | undefined => {
  const found = nearest(word, candidates);
  return found && `did you mean ${found}?`;
};

/** The key of an object or Map, in quotes, that is a near miss for the one asked for. */
export const nearKey = (key: unknown, holder: unknown): string | undefined => {
  if (!hasKeys(holder)) return undefined;
  const keys = firstKeys.get(holder) ?? keysOf(holder);
  if (keys.length > MAX_CANDIDATES) firstKeys.set(holder, keys.slice(0, MAX_CANDIDATES));
  return nearest(key, keys);
};
