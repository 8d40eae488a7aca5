import { tokenize } from '@humanwhocodes/momoa';
import { Malformed } from '../source.js';

export interface Token {
  readonly type: string;
  readonly start: number;
  readonly end: number;
}

const PIECE = 16_384;

/** The end of a piece: just after a comma or line break that is likely to be outside any string. */
function pieceEnd(text: string, from: number): number {
  const boundary = /["}\]\d],|,(?=\s*["{[\d])|\n/g;
  boundary.lastIndex = from;
  return boundary.test(text) ? boundary.lastIndex : text.length;
}

/**
 * Calls `visit` with each token. momoa keeps some 200 bytes for each, enough to exhaust the heap on
 * a large document, so the text is fed to it in pieces.
 */
export function eachToken(text: string, comments: boolean, visit: (token: Token) => void): void {
  const mode = comments ? 'jsonc' : 'json';
  let from = 0;
  let length = PIECE;
  while (from < text.length) {
    const to = pieceEnd(text, from + length);
    const isLast = to === text.length;
    let tokens;
    let failedAt;
    try {
      tokens = tokenize(text.slice(from, to), { mode });
    } catch (thrown) {
      // Its message quotes the text, so only the offset is kept.
      failedAt = from + Math.max(0, (thrown as { offset?: number }).offset ?? 0);
    }
    const last = tokens?.at(-1);
    const wasCut = tokens
      ? last?.type === 'LineComment' && from + last.loc.end.offset === to
      : (failedAt ?? 0) >= to - 1;
    if (wasCut && !isLast) {
      length = (to - from) * 2;
      continue;
    }
    for (const { type, loc } of tokens ?? tokensBefore(text.slice(from, failedAt), mode)) {
      if (!type.endsWith('Comment')) {
        visit({ type, start: from + loc.start.offset, end: from + loc.end.offset });
      }
    }
    if (failedAt !== undefined) throw unreadable(text, failedAt);
    from = to;
    length = PIECE;
  }
}

/** The tokens before a bad one, among which there may be an earlier mistake. */
function tokensBefore(text: string, mode: 'json' | 'jsonc'): ReturnType<typeof tokenize> {
  try {
    return tokenize(text, { mode });
  } catch {
    return [];
  }
}

function unreadable(text: string, offset: number): Malformed {
  if (offset >= text.length) return new Malformed('invalid JSON: unexpected end', text.length);
  const isComment = text.startsWith('//', offset) || text.startsWith('/*', offset);
  return new Malformed(
    `invalid JSON: ${isComment ? 'a comment needs the comments option' : 'unexpected character'}`,
    offset,
  );
}
