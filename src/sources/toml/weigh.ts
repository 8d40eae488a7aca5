import { createNameTracker } from '../weight.js';
import { ENDINGS, endOf, PIECE_LENGTH } from './pieces.js';

// Weights, in estimated bytes of heap. See ../weight.ts.

const ITEM = 150;
const PAIR = 160;
const NEW_KEY = 300;
const HEADER = 450;
/** Each dot in `a.b.c` may create a table. */
const DOTTED_KEY_PART = 700;
const INLINE_TABLE = 350;
const ARRAY = 700;
/**
 * A piece cannot be cut between comments inside brackets, so the parser may hold them all at once.
 */
const INNER_COMMENT = 400;
/** The parser holds the characters of one string or comment as a list of numbers. */
const CHARACTER = 40;

export function weighToml(text: string): number {
  const marks = /"""|'''|["'#[\]{},=.\n]/g;
  const isNewName = createNameTracker();
  let weight = 0;
  let longest = 0;
  const open: string[] = [];
  let isInKey = true;
  let keyStart = 0;
  for (let found, previous = 0; (found = marks.exec(text)); previous = marks.lastIndex) {
    const { 0: mark, index } = found;
    const ending = ENDINGS.get(mark);
    if (ending) {
      marks.lastIndex = endOf(text, marks.lastIndex, ending);
      if (mark === '#' && open.length > 0) weight += INNER_COMMENT;
    } else if (mark === '.') {
      if (isInKey) weight += DOTTED_KEY_PART;
    } else if (mark === '=' || (mark === ']' && open.length === 0 && isInKey)) {
      weight += mark === '=' ? PAIR : HEADER;
      if (isNewName(text.slice(keyStart, index))) weight += NEW_KEY;
      isInKey = false;
    } else if (mark === '{' || (mark === '[' && (open.length > 0 || !isInKey))) {
      weight += mark === '{' ? INLINE_TABLE : ARRAY;
      // `piecesOf` rejects deeper nesting, so the rest is never parsed.
      if (open.push(mark) > PIECE_LENGTH) break;
      isInKey = mark === '{';
      keyStart = index + 1;
    } else if (mark === ']' || mark === '}') {
      open.pop();
      isInKey = false;
    } else if (mark === ',' || (mark === '\n' && open.length === 0)) {
      isInKey = open.at(-1) !== '[';
      if (!isInKey) weight += ITEM;
      keyStart = index + 1;
    }
    longest = Math.max(longest, marks.lastIndex - previous);
  }
  return weight + longest * CHARACTER;
}
