// The parser's tree takes 200 times the size of its text, and it has no option to stream. So a long
// text is cut into pieces that are each TOML by themselves, and only one tree is alive at a time.
import { MAX_DEPTH } from '../../navigation/children.js';
import { tooDeep } from '../limits.js';

/** Small enough that a tree is collected while it is young, which is cheap. */
export const PIECE_LENGTH = 4096;

/** Stands in for the keys of the values that a piece starts within. No document would use it. */
const PLACEHOLDER_KEY = String.raw`"\u0000continued\u0000" = `;

export interface Piece {
  readonly text: string;
  /** What to add to an offset in the piece to get that in the whole text. */
  readonly shift: number;
  /** How many arrays and inline tables of the last piece its first pair opens again. */
  readonly reopened: number;
}

/** What ends a string or comment. An escape is matched only to be passed over. */
export const ENDINGS = new Map([
  ['"""', /\\[^]|"{3,}/g],
  ["'''", /'{3,}/g],
  ['"', /\\.|["\n]/g],
  ["'", /['\n]/g],
  ['#', /(?=\n)/g],
]);

export function endOf(text: string, from: number, ending: RegExp): number {
  ending.lastIndex = from;
  for (let found = ending.exec(text); found; found = ending.exec(text)) {
    if (!found[0].startsWith('\\')) return ending.lastIndex;
  }
  return text.length;
}

/** A place at which the text can be cut, with the offsets of the brackets that are open there. */
interface CutPoint {
  readonly offset: number;
  readonly open: readonly number[];
}

/** The start of each statement, and the end of each comma in a value. The parser checks the rest. */
function* cutPointsIn(text: string): Generator<CutPoint> {
  const marks = /"""|'''|["'#[\]{},]|\n[ \t]*(?=\S)/g;
  const open: number[] = [];
  for (let found = marks.exec(text); found; found = marks.exec(text)) {
    const [mark] = found;
    const ending = ENDINGS.get(mark);
    if (ending) {
      marks.lastIndex = endOf(text, marks.lastIndex, ending);
    } else if (mark === '[' || mark === '{') {
      // A run of brackets has no gap, so it would reach the parser whole.
      if (open.push(found.index) > PIECE_LENGTH) throw tooDeep(open[MAX_DEPTH] as number);
    } else if (mark === ']' || mark === '}') {
      open.pop();
    } else if (mark === ',' ? open.length > 0 : open.length === 0) {
      yield { offset: marks.lastIndex, open };
    }
  }
}

/** A pair that opens the brackets again. */
function opening(brackets: string): string {
  return brackets && PLACEHOLDER_KEY + brackets.replace(/\{(?!$)/g, `{${PLACEHOLDER_KEY}`);
}

function closing(brackets: string): string {
  return Array.from(brackets, (bracket) => (bracket === '[' ? ']' : '}'))
    .reverse()
    .join('');
}

/** Cuts a text into pieces of about a length. A shorter text stays whole. */
export function* piecesOf(text: string, length = PIECE_LENGTH): Generator<Piece> {
  let start = 0;
  let openAtStart = '';
  const pieceTo = (end: number, openAtEnd: string): Piece => {
    const lead = opening(openAtStart);
    return {
      text: lead + text.slice(start, end) + closing(openAtEnd),
      shift: start - lead.length,
      reopened: openAtStart.length,
    };
  };
  for (const { offset, open } of cutPointsIn(text)) {
    // Past the first piece the parser lacks the earlier tables, and would see clashes between two.
    const needsOwnPiece = start > 0 && open.length === 0 && text[offset] === '[';
    if (offset - start < length && !needsOwnPiece) continue;
    const brackets = open.map((index) => text.charAt(index)).join('');
    yield pieceTo(offset, brackets);
    start = offset;
    openAtStart = brackets;
  }
  yield pieceTo(text.length, '');
}
