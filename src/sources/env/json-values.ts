/** Characters allowed outside JSON strings. `=` is not, so a scan stops at the next assignment. */
const OUTSIDE_STRINGS = /[\s\w[\]{}:,.+-]/;

/** The quote that ends a JSON string, if it is on the same line. */
function stringEnd(text: string, start: number): number | undefined {
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === '"') return at;
    if (text[at] === '\\' && text[at + 1] !== '\n') at++;
  }
  return undefined;
}

/** The offset after the bracket that closes the one at `start`. */
function bracketsEnd(text: string, start: number): number | undefined {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '"') at = stringEnd(text, at) ?? text.length;
    else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    else if (!OUTSIDE_STRINGS.test(character)) return undefined;
    if (depth === 0) return at + 1;
  }
  return undefined;
}

/** The text of the valid JSON object or array that starts at an offset, if one does. */
export function jsonAt(text: string, start: number): string | undefined {
  const end = /[[{]/.test(text.charAt(start)) ? bracketsEnd(text, start) : undefined;
  if (end === undefined) return undefined;
  const json = text.slice(start, end);
  try {
    JSON.parse(json);
    return json;
  } catch {
    return undefined;
  }
}
