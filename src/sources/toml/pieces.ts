// The parser's AST takes 200 times the memory of its text, and the parser cannot stream. So a long
// text is cut into pieces that are each valid TOML, and only one AST is in memory at a time.
//
// A cut inside brackets closes them, and the next piece reopens them under a placeholder key:
// `a = [1, 2]` can become `a = [1,]` and `<placeholder> = [ 2]`.
import { MAX_DEPTH } from '../../core/depth-limit.js';
import { tooDeep } from '../limits.js';

/** Small enough for each AST to be freed by the cheap young-generation garbage collection. */
export const PIECE_LENGTH = 4096;

/** The key under which a piece reopens brackets. No real document would use it. */
const PLACEHOLDER_KEY = String.raw`"\u0000continued\u0000" = `;

export interface Piece {
  readonly text: string;
  /** Add this to an offset in the piece to get the offset in the whole text. */
  readonly shift: number;
  /** How many arrays and inline tables from the previous piece its first pair reopens. */
  readonly reopened: number;
}

/**
 * The pattern that ends each kind of string or comment. Escapes match so that `endOf` skips them.
 */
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

/** An offset where the text can be cut, with the offsets of the brackets that are open there. */
interface CutPoint {
  readonly offset: number;
  readonly open: readonly number[];
}

/**
 * Yields the start of each statement, and the offset after each comma in a value. It does not
 * validate: the parser does.
 */
function* cutPointsIn(text: string): Generator<CutPoint> {
  const marks = /"""|'''|["'#[\]{},]|\n[ \t]*(?=\S)/g;
  const open: number[] = [];
  for (let found = marks.exec(text); found; found = marks.exec(text)) {
    const [mark] = found;
    const ending = ENDINGS.get(mark);
    if (ending) {
      marks.lastIndex = endOf(text, marks.lastIndex, ending);
    } else if (mark === '[' || mark === '{') {
      // `[[[[…` has no cut point, so the parser would get all of it in one piece.
      if (open.push(found.index) > PIECE_LENGTH) throw tooDeep(open[MAX_DEPTH] as number);
    } else if (mark === ']' || mark === '}') {
      open.pop();
    } else if (mark === ',' ? open.length > 0 : open.length === 0) {
      yield { offset: marks.lastIndex, open };
    }
  }
}

/** The start of a placeholder pair that reopens the brackets. */
function opening(brackets: string): string {
  return brackets && PLACEHOLDER_KEY + brackets.replace(/\{(?!$)/g, `{${PLACEHOLDER_KEY}`);
}

function closing(brackets: string): string {
  return Array.from(brackets, (bracket) => (bracket === '[' ? ']' : '}'))
    .reverse()
    .join('');
}

/** Cuts a text into pieces of about `length` characters. A shorter text stays whole. */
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
    // After the first piece, each table header starts a new one. Without the earlier headers, the
    // parser could report a false conflict between two tables.
    const needsOwnPiece = start > 0 && open.length === 0 && text[offset] === '[';
    if (offset - start < length && !needsOwnPiece) continue;
    const brackets = open.map((index) => text.charAt(index)).join('');
    yield pieceTo(offset, brackets);
    start = offset;
    openAtStart = brackets;
  }
  yield pieceTo(text.length, '');
}
