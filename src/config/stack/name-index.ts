// A name is never split into keys by guesswork. The index only knows where a key may end, and each
// key that is read then claims as many words as it spells.

import type { Key } from '../../base/path.js';

/** The names that start with some words. */
export interface Branch {
  /** Those that have no more words. */
  readonly names: string[];
  /** By the next word. */
  readonly below: Map<string, Branch>;
  longestWord: number;
  /** Whether a longer name has a value that is not blank. */
  isFilledBelow: boolean;
}

/** What is left of a key or word when separators and letter case do not matter. */
export function lettersOf(key: Key): string {
  return String(key)
    .toLowerCase()
    .replace(/[^a-z\d\u0080-\uffff]/g, '');
}

function newBranch(): Branch {
  return { names: [], below: new Map(), longestWord: 0, isFilledBelow: false };
}

/** @param betweenKeys What may stand between two keys in a name. */
export function indexNames(
  names: Iterable<[name: string, isFilled: boolean]>,
  betweenKeys: RegExp,
): Branch {
  const root = newBranch();
  for (const [name, isFilled] of names) {
    let branch = root;
    for (const word of name.split(betweenKeys).map(lettersOf).filter(Boolean)) {
      const next = branch.below.get(word) ?? newBranch();
      branch.below.set(word, next);
      branch.longestWord = Math.max(branch.longestWord, word.length);
      branch.isFilledBelow ||= isFilled;
      branch = next;
    }
    if (branch !== root) branch.names.push(name);
  }
  return root;
}

/** The branches that a key leads to: `maxRetries` to `MAX`, `RETRIES` and to `MAXRETRIES`. */
export function follow(branches: readonly Branch[], key: Key): Branch[] {
  const letters = branches.length > 0 ? lettersOf(key) : '';
  const reached: Branch[] = [];
  const pending = branches.map((branch) => ({ branch, start: 0 }));
  for (const { branch, start } of pending) {
    const last = Math.min(letters.length, start + branch.longestWord);
    for (let end = start + 1; end <= last; end++) {
      const next = branch.below.get(letters.slice(start, end));
      if (next && end === letters.length) reached.push(next);
      else if (next) pending.push({ branch: next, start: end });
    }
  }
  return reached;
}

/** The names below some branches. `enter` says what counts of each branch on the way. */
export function namesBelow(
  branches: readonly Branch[],
  enter: (branch: Branch) => 'all' | 'longer' | 'none' = () => 'all',
): string[] {
  const names: string[] = [];
  const pending = [...branches];
  for (const { below } of pending) {
    for (const branch of below.values()) {
      const counted = enter(branch);
      if (counted === 'all') for (const name of branch.names) names.push(name);
      if (counted !== 'none') pending.push(branch);
    }
  }
  return names;
}
