import { tokenize } from '@humanwhocodes/momoa';
import { ParseError } from '../source.js';
import { skip } from './skip.js';

export interface Token {
  readonly type: string;
  readonly start: number;
  readonly end: number;
}

const PIECE_LENGTH = 16_384;

/** Characters that are safe to cut before. A minus is safe, except in an exponent like `1e-5`. */
const BOUNDARY = /[\s,:[\]{}"/tfn]|(?<![eE])-/y;

/** The first token boundary that is at least `length` characters after `from`. */
function pieceEnd(text: string, from: number, length: number): number {
  if (from + length >= text.length) return text.length;
  for (let at = from; at < text.length; at = skip(text, at, false)) {
    if (at < from + length) continue;
    BOUNDARY.lastIndex = at;
    if (BOUNDARY.test(text)) return at;
  }
  return text.length;
}

/**
 * Calls `visit` with each token. momoa keeps some 200 bytes for each, enough to exhaust the heap on
 * a large document, so the text is fed to it in pieces.
 */
export function eachToken(text: string, comments: boolean, visit: (token: Token) => void): void {
  const mode = comments ? 'jsonc' : 'json';
  let from = 0;
  let length = PIECE_LENGTH;
  while (from < text.length) {
    const to = pieceEnd(text, from, length);
    const isLast = to === text.length;
    let tokens;
    let failedAt;
    try {
      tokens = tokenize(text.slice(from, to), { mode });
    } catch (thrown) {
      // Its message quotes the text, so only the offset is kept.
      failedAt = from + Math.max(0, (thrown as { offset?: number }).offset ?? 0);
    }
    // An error at the very end of a piece may be caused by the cut. Retry with a longer piece.
    if (failedAt !== undefined && failedAt >= to - 1 && !isLast) {
      length = (to - from) * 2;
      continue;
    }
    for (const { type, loc } of tokens ?? tokensBefore(text.slice(from, failedAt), mode)) {
      if (!type.endsWith('Comment')) {
        visit({ type, start: from + loc.start.offset, end: from + loc.end.offset });
      }
    }
    if (failedAt !== undefined) throw tokenError(text, failedAt);
    from = to;
    length = PIECE_LENGTH;
  }
}

/** The tokens before an invalid one. They may hold an earlier error, which is reported first. */
function tokensBefore(text: string, mode: 'json' | 'jsonc'): ReturnType<typeof tokenize> {
  try {
    return tokenize(text, { mode });
  } catch {
    return [];
  }
}

function tokenError(text: string, offset: number): ParseError {
  if (offset >= text.length) return new ParseError('invalid JSON: unexpected end', text.length);
  const isComment = text.startsWith('//', offset) || text.startsWith('/*', offset);
  return new ParseError(
    `invalid JSON: ${isComment ? 'a comment needs the comments option' : 'unexpected character'}`,
    offset,
  );
}
