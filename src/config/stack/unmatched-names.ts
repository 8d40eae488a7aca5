// Finds the names below a path that no known key accounts for, and the key that each would add.

import type { Cursor } from '../../core/types.js';
import { childOrMissing } from '../../navigation/children.js';
import type { Key } from '../../utils/path.js';
import { isFilled, separatorsOf } from './flat-names.js';
import {
  followKey,
  namesBelow,
  normalizeWord,
  splitName,
  type Branch,
  type NameFilter,
} from './name-trie.js';
import type { NamesEntry } from './variable-names.js';

/** A longer name that matches none of the known keys. */
export interface Unmatched {
  readonly cursor: Cursor;
  /** The key that it adds, if a hard separator marks one: `team` for `APP_LABELS__TEAM`. */
  readonly newKey: string | undefined;
  /** A hard separator stands on both sides of that key, as of `EU_WEST` in `APP_DBS__EU_WEST__URL`. */
  readonly isEnclosed: boolean;
  readonly spansHardSeparator: boolean;
}

/**
 * The key that starts after `depth` words of a name, if a hard separator marks it. For
 * `APP_LABELS__TEAM`, depth 2 gives `team`. At the root, depth 1 gives `labels`.
 */
function keyAfter(
  entry: NamesEntry,
  name: string,
  depth: number,
): Pick<Unmatched, 'newKey' | 'isEnclosed'> {
  const separators = separatorsOf(entry.cursor);
  const groups = splitName(name, separators);
  let left = depth;
  for (const [index, words] of groups.entries()) {
    if (left >= words.length) {
      left -= words.length;
      continue;
    }
    const startsHard = left === 0 && index > 0;
    const isMarked = entry.isRoot
      ? entry.isAppSpecific && (startsHard || index < groups.length - 1)
      : startsHard;
    // A file's name keeps its own separators: `tokens__github.com` adds `github.com`.
    const key =
      separators.anySoft && left === 0
        ? (name.split(separators.hard).filter(normalizeWord)[index] as string)
        : words.slice(left).join(separators.soft);
    if (!isMarked) break;
    const isEnclosed = startsHard && index < groups.length - 1;
    return { newKey: name === name.toUpperCase() ? key.toLowerCase() : key, isEnclosed };
  }
  return { newKey: undefined, isEnclosed: false };
}

/**
 * The longer names that are not blank and match none of `keys`.
 *
 * @param filterFor Which of the names that continue past a key count as unmatched.
 * @param isClaimed Whether a branch belongs to a key of an enclosing section.
 */
export function unmatchedNames(
  entry: NamesEntry,
  keys: readonly Key[],
  filterFor: (key: Key) => NameFilter,
  isClaimed: (branch: Branch) => boolean,
  withFiles: boolean,
): Unmatched[] {
  const matches = entry.matchesForChildren(false);
  // A folder's prefixed names lie below its root too, and must not be listed twice.
  const filters = new Map<Branch, NameFilter>(matches.map(({ branch }) => [branch, 'none']));
  for (const key of keys) {
    const matched = followKey(matches, key);
    for (const { branch } of matched) {
      filters.set(branch, branch.isFilledBelow ? filterFor(key) : 'none');
    }
    if (withFiles) {
      for (const { branch } of followKey(matched, 'file')) {
        if (!filters.has(branch)) filters.set(branch, 'longer');
      }
    }
  }
  const filter = (branch: Branch): NameFilter =>
    isClaimed(branch) ? 'none' : (filters.get(branch) ?? 'all');
  return matches
    .flatMap(({ branch, spansHardSeparator }) =>
      entry.listable(namesBelow(branch, filter)).map((name) => ({
        spansHardSeparator,
        cursor: childOrMissing(entry.cursor, name),
        ...keyAfter(entry, name, branch.depth),
      })),
    )
    .filter(({ cursor }) => isFilled(cursor.value));
}
