// The grammar of `java.util.Properties.load`.

import { MAX_DEPTH } from '../../core/depth-limit.js';
import { tooDeep } from '../limits.js';
import { treeFinder } from '../positions.js';
import { COERCE_WITHOUT_TRIM, ParseError } from '../source.js';
import type { Format } from '../text.js';
import { weighEscapes } from '../weight.js';
import { openDottedNames, splitName } from './dotted-names.js';
import { findLineEnd } from './lines.js';
import { openOwnValues } from './own-values.js';
import { buildData, buildPositions, createRoot, enterBranch, type Branch } from './tree.js';
import { KEY_WEIGHT, SECTION_WEIGHT } from './weigh.js';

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

/** Adds the assignment that starts at `keyStart`, and returns the offset where it ends. */
function addAssignment(root: Branch, text: string, keyStart: number): number {
  const keyEnd = findUnescaped(`=:\n${BLANKS}`, text, keyStart);
  const sign = skipAll(BLANKS, text, keyEnd);
  const start = text[sign] === '=' || text[sign] === ':' ? skipAll(BLANKS, text, sign + 1) : sign;
  const end = findUnescaped('\n', text, start);
  const keys = splitName(unescapeText(text, keyStart, keyEnd));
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
function eachAssignment(text: string, visit: (start: number) => number): void {
  let at = 0;
  while ((at = skipAll(`\n${BLANKS}`, text, at)) < text.length) {
    const isComment = text[at] === '#' || text[at] === '!';
    at = isComment ? findLineEnd(text, at) : visit(at);
  }
}

function parseProperties(text: string): Branch {
  const root = createRoot();
  eachAssignment(text, (start) => addAssignment(root, text, start));
  return root;
}

/**
 * Each part of `a.b.c` counts as a new section, except for a prefix shared with the previous name.
 */
function weighProperties(text: string): number {
  let weight = weighEscapes(text);
  let above = '';
  eachAssignment(text, (start) => {
    const end = findUnescaped(`=:\n${BLANKS}`, text, start);
    const name = text.slice(start, end);
    let at = 0;
    while (at < name.length && name[at] === above[at]) at++;
    // A backslash counts too, since `\u002e` is a dot.
    for (; at < name.length; at++) if ('.[\\'.includes(name.charAt(at))) weight += SECTION_WEIGHT;
    weight += KEY_WEIGHT;
    above = name;
    return findUnescaped('\n', text, end);
  });
  return weight;
}

export const PROPERTIES: Format = {
  weigh: weighProperties,
  parse: (text) => ({
    value: buildData(parseProperties(text)),
    coerce: COERCE_WITHOUT_TRIM,
    open: openOwnValues(openDottedNames),
    finder: () =>
      treeFinder(buildPositions(parseProperties(text), (key) => splitName(key).map(String))),
  }),
};
