import { countOf, createNameTracker } from '../weight.js';

// Weights, in estimated bytes of heap. See ../weight.ts.

const ELEMENT = 485;
const TEXT = 90;
const ATTRIBUTE = 250;
const NEW_NAME = 400;
/** A comment, CDATA section or processing instruction. */
const OTHER_MARKUP = 150;
const REFERENCE = 100;
const SPACE_IN_ATTRIBUTE = 250;

/** Markup inside comments and CDATA is counted too, which can only overestimate. */
export function weighXml(text: string): number {
  const marks = /<([^\s<>/]*)|=\s*["']/g;
  const isNewName = createNameTracker();
  let weight = countOf('&', text) * REFERENCE;
  for (let found; (found = marks.exec(text));) {
    const { 1: name, index } = found;
    if (name === undefined) {
      weight += ATTRIBUTE + (isNewName(nameBefore(text, index)) ? NEW_NAME : 0);
      weight += weighSpaces(text, marks.lastIndex);
      continue;
    }
    if (text[index - 1] !== '>' || text[index - 2] === '>') weight += TEXT;
    if (name.startsWith('!') || name.startsWith('?')) weight += OTHER_MARKUP;
    else if (name) weight += ELEMENT + (isNewName(name) ? NEW_NAME : 0);
  }
  return weight;
}

/** The parser allocates a string for each tab and line break that it replaces in an attribute. */
function weighSpaces(text: string, start: number): number {
  const end = text.indexOf(text.charAt(start - 1), start);
  const value = text.slice(start, end < 0 ? start : end);
  return (countOf('\n', value) + countOf('\t', value)) * SPACE_IN_ATTRIBUTE;
}

/** The attribute's name before an equals sign, with any white space after it. */
function nameBefore(text: string, sign: number): string {
  let start = sign;
  while (start > 0 && text.charAt(start - 1) <= ' ') start--;
  while (text.charAt(start - 1) > ' ' && text[start - 1] !== '=') start--;
  return text.slice(start, sign);
}
