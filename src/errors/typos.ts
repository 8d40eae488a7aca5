import { keysOf } from '../utils/properties.js';
import { withoutInvisible } from '../utils/text.js';
import { hasKeys } from '../utils/type-checks.js';
import { wordsOf } from '../utils/words.js';

const MAX_CANDIDATES = 500;
const MAX_LETTERS = 99;

/** Caches the first keys of a huge object, since even listing them is slow. */
const firstKeys = new WeakMap<object, unknown[]>();

/**
 * Whether `a` and `b` become equal after deleting at most `fromA` and `fromB` letters. `prot` and
 * `port` do, with one each.
 */
function areAlike(a: string, b: string, fromA: number, fromB: number, inA = 0, inB = 0): boolean {
  if (inA === a.length || inB === b.length) {
    return a.length - inA <= fromA && b.length - inB <= fromB;
  }
  if (a[inA] === b[inB]) return areAlike(a, b, fromA, fromB, inA + 1, inB + 1);
  return (
    (fromA > 0 && areAlike(a, b, fromA - 1, fromB, inA + 1, inB)) ||
    (fromB > 0 && areAlike(a, b, fromA, fromB - 1, inA, inB + 1))
  );
}

/** How many letters of `a` are nowhere in `b`. It rules out most candidates much faster than `areAlike`. */
function countMissingLetters(a: string, b: string): number {
  let count = 0;
  for (let at = 0; at < a.length; at++) if (!b.includes(a.charAt(at))) count++;
  return count;
}

function lettersOf(name: string): string {
  const lower = name.slice(0, MAX_LETTERS).toLowerCase();
  return /^[a-z\d]*$/.test(lower) ? lower : withoutInvisible(lower).replace(/[\s_-]/g, '');
}

/**
 * Strips the words that both names start or end with: `minPrice` and `maxPrice` give `min` and
 * `max`.
 */
function differingParts(a: string, b: string): [string, string] {
  const [ofA, ofB] = [a, b].map((name) =>
    wordsOf(withoutInvisible(name.slice(0, MAX_LETTERS))),
  ) as [string[], string[]];
  while (ofA.length > 0 && ofA[0] === ofB[0]) [ofA, ofB].forEach((words) => words.shift());
  while (ofA.length > 0 && ofA.at(-1) === ofB.at(-1)) [ofA, ofB].forEach((words) => words.pop());
  return [ofA.join(''), ofB.join('')];
}

/** Whether two similar names differ by a typo, and not in meaning as `minPrice` and `maxPrice` do. */
function isTypo(name: string, other: string): boolean {
  const [a, b] = differingParts(name, other);
  if (/^(?:at on|on at)$/.test(`${a} ${b}`)) return true;
  if (a.replace(/\D/g, '') !== b.replace(/\D/g, '')) return false;
  // A word that was only made plural, or lost its last letter, is too short for the rules below.
  if (a.length > 1 && b.length > 1 && (a === b.slice(0, -1) || b === a.slice(0, -1))) return true;
  // Another first letter makes another word, unless the first two were swapped or one was dropped.
  const startsAlike =
    a[0] === b[0] || (a[0] === b[1] && a[1] === b[0]) || a.slice(1) === b || b.slice(1) === a;
  if (a.length >= 3 && startsAlike && areAlike(a, b, 1, 1)) return true;
  return a.length >= 6 && a.slice(0, 2) === b.slice(0, 2) && areAlike(a, b, 2, 2);
}

/**
 * The candidate that `name` most likely means: the same letters in another style (`api_key` for
 * `apiKey`), or else one within two typos.
 */
export function nearest(name: unknown, candidates: readonly unknown[]): string | undefined {
  if (typeof name !== 'string') return undefined;
  const target = lettersOf(name);
  if (!target) return undefined;
  let best: string | undefined;
  let fewest = 3;
  for (const other of candidates.slice(0, MAX_CANDIDATES)) {
    if (typeof other !== 'string' || other === name) continue;
    const letters = lettersOf(other);
    if (letters === target) return other;
    if (Math.abs(letters.length - target.length) > 2) continue;
    if (countMissingLetters(target, letters) > 2 || !areAlike(target, letters, 2, 2)) continue;
    const typos = areAlike(target, letters, 1, 1) ? 1 : 2;
    if (typos < fewest && isTypo(name, other)) [best, fewest] = [other, typos];
  }
  return best;
}

/** The keys of an object or Map to search for a typo. */
export function candidateKeys(holder: unknown): readonly unknown[] {
  if (!hasKeys(holder)) return [];
  const keys = firstKeys.get(holder) ?? keysOf(holder);
  if (keys.length > MAX_CANDIDATES) firstKeys.set(holder, keys.slice(0, MAX_CANDIDATES));
  return keys.slice(0, MAX_CANDIDATES);
}
