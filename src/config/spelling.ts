// Spells a path as a variable or option, for hints and help: `APP_DB_PORT`, `--db-port`. Each name
// sets that path and no other.

import { throwInvalid } from '../utils/mistake.js';
import type { Key, Path } from '../utils/path.js';
import { isString, kindOf } from '../utils/type-checks.js';
import { wordsOf } from '../utils/words.js';
import { ANY_KEY, lettersOf, type Outline } from './outline.js';

/** One key of the path to spell. */
export interface Segment {
  readonly key: Key;
  /** It is an index of a list, or a key of a map. */
  readonly isEntry: boolean;
  /** What is read in the section that has this key. */
  readonly section: Outline;
}

/** The numbers after `start`, up to and including `end`. */
function positionsAfter(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, index) => start + index + 1);
}

/**
 * The paths of an outline that spell the letters from `start` on, each as the positions at which its
 * keys end: for `logfile`, the path `log.file` is `[3, 7]`. Inside a map, a key may end anywhere.
 */
function pathsSpelling(letters: string, start: number, outline: Outline): number[][] {
  const positions = positionsAfter(start, letters.length);
  return positions.flatMap((end) => {
    const below = outline().get(letters.slice(start, end));
    if (!below) return [];
    if (end === letters.length) return [[end]];
    const rests = below().has(ANY_KEY)
      ? [positionsAfter(end, letters.length)]
      : pathsSpelling(letters, end, below);
    return rests.map((rest) => [end, ...rest]);
  });
}

/**
 * The rivals of a path, which are other paths with the same letters. A rival is `finer` if it only
 * splits keys further, as `log.file` does `logFile`. No hard separator tells it apart then.
 */
export function rivalsOf(segments: readonly Segment[]): { readonly isFiner: boolean }[] {
  const words = segments.map(({ key }) => lettersOf(key));
  const ends = words.map((_, index) => words.slice(0, index + 1).join('').length);
  return segments.flatMap(({ section }, index) =>
    pathsSpelling(words.join(''), ends[index - 1] ?? 0, section)
      .filter(([first]) => first !== ends[index])
      .map((rival) => ({ isFiner: ends.slice(index).every((end) => rival.includes(end)) })),
  );
}

/**
 * Splits a path into the groups of keys between which a hard separator stands. An entry is a group of
 * its own: `DBS__0__MAX_SIZE`. With a rival, each key is: `LOG__FILE_SIZE` beside `LOG_FILE__SIZE`.
 * With a finer one, each key is also written as one word: `LOGFILE` beside `LOG__FILE`.
 */
function groupsOf(segments: readonly Segment[]): Path[] {
  const rivals = rivalsOf(segments);
  const joinsWords = rivals.some(({ isFiner }) => isFiner);
  const groups: Key[][] = [];
  for (const [index, { key, isEntry }] of segments.entries()) {
    const isApart = index === 0 || rivals.length > 0 || isEntry || segments[index - 1]?.isEntry;
    if (isApart) groups.push([]);
    groups.at(-1)?.push(joinsWords && !isEntry ? lettersOf(key) : key);
  }
  return groups;
}

function wordsIn(key: Key): string[] {
  return key === ANY_KEY ? [key] : wordsOf(String(key).replace(/[^\w\u0080-\uffff]/g, '-'));
}

/** The path in small letters, with these separators. */
export function spell(segments: readonly Segment[], soft: string, hard: string): string {
  return groupsOf(segments)
    .map((keys) => keys.flatMap(wordsIn).join(soft))
    .join(hard);
}

export function variableFor(segments: readonly Segment[], prefix: string): string {
  return [prefix, spell(segments, '_', '__').toUpperCase()].filter(Boolean).join('_');
}

export function optionFor(segments: readonly Segment[]): string {
  return `--${spell(segments, '-', '.')}`;
}

/** Checks the `prefix` option and drops trailing underscores: `'APP_'` gives `'APP'`. */
export function trimPrefix(given: unknown): string {
  if (!isString(given)) throwInvalid(`prefix: expected a string, got ${kindOf(given)}`);
  return given.replace(/(?<!_)_+$/, '');
}

/** `p` gives `-p`, and `port` gives `--port`. */
export function dashed(option: string): string {
  return option.length === 1 ? `-${option}` : `--${option}`;
}
