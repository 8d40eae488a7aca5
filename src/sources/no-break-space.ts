/** They look like ordinary spaces, and often come with text copied from a web page or a chat. */
export const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/;

/** Explains a parse error at a no-break space. After a backslash, the bad escape is the cause. */
export function explainNoBreakSpace(text: string, offset: number): string | undefined {
  return NO_BREAK_SPACE.test(text.charAt(offset)) && text[offset - 1] !== '\\'
    ? 'a no-break space in the place of a plain one'
    : undefined;
}
