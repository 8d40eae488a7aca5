// Skips strings and comments without validating them, for scans that need only the structure.

function skipString(text: string, start: number): number {
  const quote = text[start];
  let at = start + 1;
  while (at < text.length && text[at] !== quote) at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

function skipComment(text: string, start: number, isJson5: boolean): number {
  if (text[start + 1] === '*') {
    const close = text.indexOf('*/', start + 2);
    return close < 0 ? text.length : close + 2;
  }
  const lineBreaks = isJson5 ? '\n\r\u2028\u2029' : '\n\r';
  let at = start + 1;
  while (at < text.length && !lineBreaks.includes(text.charAt(at))) at++;
  return at;
}

/** The offset after the string or comment that starts at an offset, or else after one character. */
export function skip(text: string, start: number, isJson5: boolean): number {
  const first = text[start];
  if (first === '"' || (isJson5 && first === "'")) return skipString(text, start);
  return first === '/' ? skipComment(text, start, isJson5) : start + 1;
}
