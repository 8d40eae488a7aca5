// A trie of variable or option names, with one edge for each word. A name is never split into keys
// in advance: each key that is read consumes as many words as it spells.
//
// A hard separator (`__` in a variable, `.` in an option) marks the end of a key. A soft one (`_`
// or `-`) may also stand inside a key. `APP_LOG__FILE_SIZE` is stored under `app`, `log`, `file`
// (by a hard edge), `size`.

import type { Key } from '../../utils/path.js';

/** A node of the trie: all the names that start with the same words. */
export interface Branch {
  /** The names that end here. */
  readonly names: string[];
  /** The child nodes by their word: those after a soft separator, and those after a hard one. */
  readonly soft: Map<string, Branch>;
  readonly hard: Map<string, Branch>;
  /** How many words lead to it. */
  readonly depth: number;
  longestWord: number;
  /** Whether a name that ends here or further down has a value that is not blank. */
  isFilled: boolean;
  /** The same, counting only the names further down. */
  isFilledBelow: boolean;
}

/** A branch that a path leads to, and how it was reached. */
export interface TrieMatch {
  readonly branch: Branch;
  /** Whether a hard separator stands before the last key. */
  readonly afterHardSeparator: boolean;
  /** Whether a hard separator stands inside a key, as in `LOG__FILE` for `logFile`. */
  readonly spansHardSeparator: boolean;
}

export interface Separators {
  readonly hard: string;
  readonly soft: string;
  /** Matches any soft separator, if there are several. */
  readonly anySoft?: RegExp;
}

/**
 * Drops letter case and separators: `maxRetries` and `MAX_RETRIES` both give `maxretries`. What
 * changes a number stays: `10.1` gives `10_1`, and `-1` keeps its sign.
 */
export function normalizeWord(key: Key): string {
  const text = String(key).toLowerCase();
  const parts = text.split(/[^a-z\d\u0080-\uffff]+/).filter(Boolean);
  const letters = parts.map((part, index) =>
    isDigitPair(parts[index - 1]?.at(-1), part[0]) ? `_${part}` : part,
  );
  return (/^-\d/.test(text) ? '-' : '') + letters.join('');
}

function isDigitPair(before = '', after = ''): boolean {
  return /^\d\d$/.test(before + after);
}

/** Splits at hard separators, then soft ones: `A_B__C` gives `[['A', 'B'], ['C']]`. */
export function splitName(name: string, { hard, soft, anySoft }: Separators): string[][] {
  const groups = name.split(hard).map((group) => {
    const [first, ...rest] = group.split(anySoft ?? soft).filter(normalizeWord);
    if (first === undefined) return [];
    // The dash of `--offsets.-1` is a sign.
    return [/^-\d/.test(group) && !first.startsWith('-') ? `-${first}` : first, ...rest];
  });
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

/** Finds every branch that a key leads to: `maxRetries` matches `MAX_RETRIES` and `MAXRETRIES`. */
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
        else if (!isDigitPair(letters[end - 1], letters[end])) {
          pending.push({ match: next, start: letters[end] === '_' ? end + 1 : end });
        }
      }
    }
  }
  return matched;
}

/**
 * Which names of a branch to include. For the branch `DB`:
 * - `all`: `DB`, `DB_URL` and `DB__URL`
 * - `longer`: `DB_URL` and `DB__URL`
 * - `soft`: only `DB_URL`
 * - `none`: none of them
 */
export type NameFilter = 'all' | 'longer' | 'soft' | 'none';

/** Collects the names below a branch. `filter` is asked about each branch on the way. */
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
