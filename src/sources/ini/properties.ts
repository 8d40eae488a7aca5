// The grammar of `java.util.Properties.load`.

import { MAX_DEPTH } from '../../core/depth-limit.js';
import { once } from '../../utils/once.js';
import type { Key } from '../../utils/path.js';
import { tooDeep } from '../limits.js';
import { treeFinder } from '../positions.js';
import { COERCE_WITHOUT_TRIM, ParseError } from '../source.js';
import type { Format } from '../text.js';
import { weighEscapes } from '../weight.js';
import { normalizeName, splitFully, splitName } from './dotted-names.js';
import { findLineEnd } from './lines.js';
import { openProperties } from './open-properties.js';
import { openOwnValues } from './own-values.js';
import { buildData, buildPositions, createRoot, enterBranch, type Branch } from './tree.js';
import { KEY_WEIGHT, SECTION_WEIGHT } from './weigh.js';

type Split = (name: string) => Key[];

/** Spring starts another document at such a line, usually for another profile. */
const SEPARATOR = /^[#!]---$/;
const BLANKS = ' \t\f';
const LETTER_ESCAPES = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }));

/** Skips any of `characters`, and any line continuation (a backslash at the end of a line). */
function skipAll(characters: string, text: string, from: number): number {
  let at = from;
  while (at < text.length) {
    if (characters.includes(text.charAt(at))) at++;
    else if (text.startsWith('\\\n', at)) at += 2;
    else break;
  }
  return at;
}

/** The offset of the first unescaped occurrence of any of `characters`. */
function findUnescaped(characters: string, text: string, from: number): number {
  let at = from;
  while (at < text.length && !characters.includes(text.charAt(at))) {
    if (text.startsWith('\\\n', at)) at = skipAll(BLANKS, text, at);
    else at += text[at] === '\\' ? 2 : 1;
  }
  return Math.min(at, text.length);
}

/** Joins continued lines first, since a continuation may split a `\u` escape. */
function unescapeText(text: string, start: number, end: number): string {
  const written = text.slice(start, end);
  if (!written.includes('\\')) return written;
  const joined = written.replace(/(\\\\)|\\(?:\n[ \t\f]*|$)/g, '$1');
  return joined.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escape: string) => {
    if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
    if (escape !== 'u') return LETTER_ESCAPES.get(escape) ?? escape;
    throw new ParseError(
      'invalid .properties: \\u needs four hex digits; write a backslash as \\\\',
      start,
    );
  });
}

function findNameEnd(text: string, start: number): number {
  return findUnescaped(`=:\n${BLANKS}`, text, start);
}

/** Adds the assignment that starts at `keyStart`, and returns the offset where it ends. */
function addAssignment(root: Branch, text: string, keyStart: number, split: Split): number {
  const keyEnd = findNameEnd(text, keyStart);
  const sign = skipAll(BLANKS, text, keyEnd);
  const start = text[sign] === '=' || text[sign] === ':' ? skipAll(BLANKS, text, sign + 1) : sign;
  const end = findUnescaped('\n', text, start);
  const keys = split(unescapeText(text, keyStart, keyEnd));
  if (keys.length > MAX_DEPTH) throw tooDeep(keyStart);
  const firstPosition = { start: keyStart, keyStart, keyEnd };
  let branch = root;
  for (const key of keys) {
    branch.isList ||= typeof key === 'number';
    branch = enterBranch(branch, String(key), firstPosition);
  }
  branch.assignments = [{ value: unescapeText(text, start, end), start, end, keyStart, keyEnd }];
  return end;
}

/** Calls `visit` with the start of each assignment. `visit` returns where that assignment ends. */
function eachAssignment(
  text: string,
  visit: (start: number) => number,
  visitComment?: (start: number) => void,
): void {
  let at = 0;
  while ((at = skipAll(`\n${BLANKS}`, text, at)) < text.length) {
    const isComment = text[at] === '#' || text[at] === '!';
    if (isComment) visitComment?.(at);
    at = isComment ? findLineEnd(text, at) : visit(at);
  }
}

/** Calls `visit` with where each name starts and ends, and skips the values. */
function eachName(
  text: string,
  visit: (start: number, end: number) => void,
  visitComment?: (start: number) => void,
): void {
  const visitAssignment = (start: number): number => {
    const end = findNameEnd(text, start);
    visit(start, end);
    return findUnescaped('\n', text, end);
  };
  eachAssignment(text, visitAssignment, visitComment);
}

/** Which of two documents counts depends on the active profile, so a name may be in only one. */
function refuseRepeatsAcrossDocuments(text: string): void {
  if (!/\n[#!]---\n/.test(text)) return;
  const starts = new Map<string, number>();
  let separator = -1;
  const visit = (start: number, end: number): void => {
    const name = normalizeName(unescapeText(text, start, end));
    if ((starts.get(name) ?? start) < separator) {
      const written = text.slice(separator, findLineEnd(text, separator));
      throw new ParseError(
        `invalid .properties: this name is also set before the separator ${written}; give each profile its own file`,
        start,
      );
    }
    starts.set(name, start);
  };
  eachName(text, visit, (start) => {
    const line = text.slice(start, findLineEnd(text, start));
    if (text[start - 1] === '\n' && SEPARATOR.test(line)) separator = start;
  });
}

/** The names as they are written, keyed by their normalized form. */
function collectSpellings(text: string): Map<string, Set<string>> {
  const spellings = new Map<string, Set<string>>();
  eachName(text, (start, end) => {
    const written = unescapeText(text, start, end);
    const name = normalizeName(written);
    spellings.set(name, (spellings.get(name) ?? new Set<string>()).add(written));
  });
  return spellings;
}

function parseProperties(text: string, split: Split): Branch {
  const root = createRoot();
  eachAssignment(text, (start) => addAssignment(root, text, start, split));
  return root;
}

/**
 * Each part of `a.b.c` counts as a new section, except for a prefix shared with the previous name.
 */
function weighProperties(text: string): number {
  let weight = weighEscapes(text);
  let above = '';
  eachName(text, (start, end) => {
    const name = text.slice(start, end);
    let at = 0;
    while (at < name.length && name[at] === above[at]) at++;
    // A backslash counts too, since `\u002e` is a dot.
    for (; at < name.length; at++) if ('.[\\'.includes(name.charAt(at))) weight += SECTION_WEIGHT;
    weight += KEY_WEIGHT;
    above = name;
  });
  return weight;
}

export const PROPERTIES: Format = {
  weigh: weighProperties,
  parse(text) {
    refuseRepeatsAcrossDocuments(text);
    const spellings = once(() => collectSpellings(text));
    const spellingsOf = (name: string): string[] => [...(spellings().get(name) ?? [])];
    return {
      value: buildData(parseProperties(text, splitName)),
      coerce: COERCE_WITHOUT_TRIM,
      open: openOwnValues((cursor, want) => openProperties(cursor, want, spellingsOf)),
      // Positions are kept under `m` and `a`, so that they are found for `m[a]` read either way.
      finder: () => treeFinder(buildPositions(parseProperties(text, splitFully), splitFully)),
    };
  },
};
