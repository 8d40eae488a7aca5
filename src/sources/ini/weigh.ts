import { weighEscapes } from '../weight.js';
import type { Dialect } from './dialects.js';
import { isComment, readLine } from './lines.js';

// Weights, in estimated bytes of heap. See ../weight.ts.

export const KEY_WEIGHT = 600;
export const SECTION_WEIGHT = 750;
/** Blank lines count, since a multi-line value keeps them. */
const BLANK_LINE = 24;

export function weighIni(text: string, { characterWeight = 0 }: Dialect): number {
  let weight = weighEscapes(text) + text.length * characterWeight;
  for (let offset = 0; offset < text.length;) {
    const line = readLine(text, offset);
    offset = line.next;
    if (!line.content) weight += BLANK_LINE;
    else if (line.content.startsWith('[')) {
      weight += line.content.includes('"') ? 2 * SECTION_WEIGHT : SECTION_WEIGHT;
    } else if (!isComment(line)) weight += KEY_WEIGHT;
  }
  return weight;
}
