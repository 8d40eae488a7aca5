import { hasKeys } from '../base/kind.js';
import { keysOf } from '../base/properties.js';
import { quote } from '../base/text.js';

const MAX_CANDIDATES = 500;
const MAX_LETTERS = 99;

/** Even listing the keys of a huge object is slow, so its first ones are remembered. */
const firstKeys = new WeakMap<object, unknown[]>();

/** Whether dropping so many letters from each word makes them equal, as it does after a slip. */
function areAlike(a: string, b: string, fromA: number, fromB: number): boolean {
  if (a === b) return true;
  if (a[0] === b[0]) return areAlike(a.slice(1), b.slice(1), fromA, fromB);
  return (
    (fromA > 0 && areAlike(a.slice(1), b, fromA - 1, fromB)) ||
    (fromB > 0 && areAlike(a, b.slice(1), fromA, fromB - 1))
  );
}

function simplify(word: unknown): string {
  if (typeof word !== 'string') return '';
  return word.slice(0, MAX_LETTERS).toLowerCase().replace(/[-_]/g, '');
}

/** One slip is allowed from three letters, two from six: "host" is no typo of "port". */
function slipsAllowed(word: string): number {
  return Math.min(2, Math.floor(word.length / 3));
}

/** The candidate, in quotes, that a word is a near miss for. */
function nearest(word: unknown, candidates: readonly unknown[]): string | undefined {
  const target = simplify(word);
  if (!target) return undefined;
  const others = candidates.slice(0, MAX_CANDIDATES).filter((other) => other !== word);
  for (let slips = 0; slips <= slipsAllowed(target); slips++) {
    const found = others.find((other) => areAlike(target, simplify(other), slips, slips));
    if (found) return quote(found as string);
  }
  return undefined;
}

/** A hint that names the candidate which the word is a near miss for. */
export function didYouMean(word: unknown, candidates: readonly unknown[]): string | undefined {
  const found = nearest(word, candidates);
  return found && `did you mean ${found}?`;
}

/** The key of an object or Map, in quotes, that is a near miss for the one asked for. */
export function nearKey(key: unknown, holder: unknown): string | undefined {
  if (!hasKeys(holder)) return undefined;
  const keys = firstKeys.get(holder) ?? keysOf(holder);
  if (keys.length > MAX_CANDIDATES) firstKeys.set(holder, keys.slice(0, MAX_CANDIDATES));
  return nearest(key, keys);
}
