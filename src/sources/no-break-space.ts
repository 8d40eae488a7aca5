/** Spaces that look like any other, and come along with text copied from a page or a chat. */
export const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/;

/** Names the cause if a parser stopped at a no-break space. After a backslash, the escape is to blame. */
export function explainNoBreakSpace(text: string, offset: number): string | undefined {
  return NO_BREAK_SPACE.test(text.charAt(offset)) && text[offset - 1] !== '\\'
    ? 'a no-break space in the place of a plain one'
    : undefined;
}
