// The variables and options to print for a setting. Each sets that value and no other.

import type { Key, Path } from '../../utils/path.js';
import { dashed, optionFor, variableFor } from '../spelling.js';
import { normalizeWord } from '../stack/name-trie.js';
import { ANY_KEY, givenNames, isFieldKey, type Setting } from './settings.js';

function lettersOf(path: Path): string {
  return path.map((key) => (key === ANY_KEY ? key : normalizeWord(key))).join('');
}

/** After how many letters each key ends: 3 and 7 for `log.file`. */
function keyEnds(path: Path): number[] {
  return path.map((_, index) => lettersOf(path.slice(0, index + 1)).length);
}

/** The paths of other values and sections that have the same letters, but other keys. */
function rivalsOf(path: Path, settings: readonly Setting[]): Path[] {
  const letters = lettersOf(path);
  return settings
    .filter((other) => lettersOf(other.path).startsWith(letters))
    .map((other) => other.path.slice(0, keyEnds(other.path).indexOf(letters.length) + 1))
    .filter((other) => other.length > 0 && keyEnds(other).join() !== keyEnds(path).join());
}

/** An index or a map's key is a group of its own, as in `DBS__0__MAX_SIZE`. */
function groupFields(path: Path): Key[][] {
  const groups: Key[][] = [];
  for (const key of path) {
    const last = groups.at(-1);
    if (last?.every(isFieldKey) && isFieldKey(key)) last.push(key);
    else groups.push([key]);
  }
  return groups;
}

/**
 * Splits a path into the groups of keys between which a hard separator stands. With a rival, each
 * key is a group: `LOG__FILE_SIZE` beside `LOG_FILE__SIZE`. Where a rival only splits a key further,
 * as `log.file` does `logFile`, the key is written as one word: `LOGFILE`.
 */
function groupsOf(path: Path, settings: readonly Setting[]): Path[] {
  const rivals = rivalsOf(path, settings);
  if (rivals.length === 0) return groupFields(path);
  const joinsWords = rivals.some((rival) =>
    keyEnds(path).every((end) => keyEnds(rival).includes(end)),
  );
  return path.map((key) => [joinsWords ? lettersOf([key]) : key]);
}

/** @param settings All the settings of the spec. */
export function variablesOf(
  setting: Setting,
  settings: readonly Setting[],
  prefix: string | undefined,
): string[] {
  const given = givenNames(setting.schemas, 'variable');
  if (given.length > 0 || prefix === undefined) return given;
  const name = groupsOf(setting.path, settings)
    .map((keys) => (keys[0] === ANY_KEY ? '<KEY>' : variableFor(keys, '')))
    .join('__');
  return [prefix ? `${prefix}_${name}` : name];
}

/** @param settings All the settings of the spec. */
export function optionsOf(setting: Setting, settings: readonly Setting[]): string[] {
  const given = givenNames(setting.schemas, 'option');
  if (given.length > 0) return given.map(dashed);
  const name = groupsOf(setting.path, settings)
    .map((keys) => (keys[0] === ANY_KEY ? ANY_KEY : optionFor(keys).slice(2)))
    .join('.');
  return [`--${name}`];
}
