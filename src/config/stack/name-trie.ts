// A name is never split into keys by guesswork. The index only knows where a key may end, and each
// key that is read then claims as many words as it spells.
//
// A separator is hard if it surely ends a key: `__` in a variable, `.` in an option.
// APP_LOG__FILE_SIZE is filed under app, then log, then (hard) file, then size.

import type { Key } from '../../utils/path.js';

/** The names that start with some words. */
export interface Branch {
  /** Those that have no more words. */
  readonly names: string[];
  /** By the next word, after a soft separator and after a hard one. */
  readonly soft: Map<string, Branch>;
  readonly hard: Map<string, Branch>;
  /** How many words lead to it. */
  readonly depth: number;
  longestWord: number;
  /** Whether one of its names, or a longer one, has a value that is not blank. */
  isFilled: boolean;
  isFilledBelow: boolean;
}

/** A branch that some keys have led to. */
export interface TrieMatch {
  readonly branch: Branch;
  /** Whether a hard separator stands before the last key. */
  readonly afterHardSeparator: boolean;
  /** Whether one stands within a key, as in `LOG__FILE` for `logFile`. */
  readonly spansHardSeparator: boolean;
}

export interface Separators {
  readonly hard: string;
  readonly soft: string;
}

/** What is left of a key or word when separators and letter case do not matter. */
export function normalizeWord(key: Key): string {
  return String(key)
    .toLowerCase()
    .replace(/[^a-z\d\u0080-\uffff]/g, '');
}

/** The words of a name as they are written, in the groups that hard separators make. */
export function splitName(name: string, { hard, soft }: Separators): string[][] {
  const groups = name.split(hard).map((group) => group.split(soft).filter(normalizeWord));
  return groups.filter((words) => words.length > 0);
}

function newBranch(depth: number): Branch {
  return {
    names: [],
    soft: new Map(),
    hard: new Map(),
    depth,
    longestWord: 0,
    isFilled: false,
    isFilledBelow: false,
  };
}

export function buildTrie(
  names: Iterable<[name: string, isFilled: boolean]>,
  separators: Separators,
): TrieMatch {
  const root = newBranch(0);
  for (const [name, isFilled] of names) {
    let branch = root;
    for (const words of splitName(name, separators)) {
      for (const [position, word] of words.map(normalizeWord).entries()) {
        const edges = position === 0 && branch !== root ? branch.hard : branch.soft;
        const next = edges.get(word) ?? newBranch(branch.depth + 1);
        edges.set(word, next);
        branch.longestWord = Math.max(branch.longestWord, word.length);
        branch.isFilledBelow ||= isFilled;
        next.isFilled ||= isFilled;
        branch = next;
      }
    }
    if (branch !== root) branch.names.push(name);
  }
  return { branch: root, afterHardSeparator: false, spansHardSeparator: false };
}

/** Where a key leads: `maxRetries` to `MAX`, `RETRIES` and to `MAXRETRIES`. */
export function followKey(matches: readonly TrieMatch[], key: Key): TrieMatch[] {
  const letters = matches.length > 0 ? normalizeWord(key) : '';
  const matched: TrieMatch[] = [];
  const pending = matches.map((match) => ({ match, start: 0 }));
  for (const { match, start } of pending) {
    const { soft, hard, longestWord } = match.branch;
    for (let end = start + 1; end <= Math.min(letters.length, start + longestWord); end++) {
      for (const edges of [soft, hard]) {
        const branch = edges.get(letters.slice(start, end));
        if (!branch) continue;
        const afterHardSeparator = start === 0 ? edges === hard : match.afterHardSeparator;
        const next = {
          branch,
          afterHardSeparator,
          spansHardSeparator: match.spansHardSeparator || (start > 0 && edges === hard),
        };
        if (end === letters.length) matched.push(next);
        else pending.push({ match: next, start: end });
      }
    }
  }
  return matched;
}

/** What counts of a branch: all its names, only the longer ones, those that go on softly, or none. */
export type NameFilter = 'all' | 'longer' | 'soft' | 'none';

/** The names below a branch. `count` says what counts of each branch on the way. */
export function namesBelow(
  top: Branch,
  filter: (branch: Branch) => NameFilter = () => 'all',
): string[] {
  const names: string[] = [];
  const pending = [...top.soft.values(), ...top.hard.values()];
  for (const branch of pending) {
    const included = filter(branch);
    if (included === 'none') continue;
    if (included === 'all') for (const name of branch.names) names.push(name);
    for (const next of branch.soft.values()) pending.push(next);
    if (included !== 'soft') for (const next of branch.hard.values()) pending.push(next);
  }
  return names;
}
