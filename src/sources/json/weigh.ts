import { createNameTracker, weighEscapes } from '../weight.js';
import type { Dialect } from './dialects.js';
import { skip } from './skip.js';

// Weights, in estimated bytes of heap. See ../weight.ts.

const VALUE = 50;
const STRING = 25;
const OBJECT = 250;
/** V8 reserves 17 slots at an array's first `push`, both in the data and in a read's result. */
const ARRAY = 400;
const NEW_KEY = 350;

/** Counts values by what precedes them: a comma, a bracket, or in JSON Lines a line break. */
export function weighJson(text: string, { name }: Dialect, hasLines: boolean): number {
  const isJson5 = name === 'JSON5';
  const isNewName = createNameTracker();
  let weight = isJson5 ? weighEscapes(text) : 0;
  let memberStart = 0;
  for (let at = 0; at < text.length; at = skip(text, at, isJson5)) {
    const character = text[at];
    if (character === ',' || character === '{') {
      weight += character === ',' ? VALUE : OBJECT;
      memberStart = at + 1;
    } else if (character === ':') {
      if (isNewName(text.slice(memberStart, at))) weight += NEW_KEY;
      memberStart = at + 1;
    } else if (character === '[') weight += ARRAY;
    else if (character === '"' || character === "'") weight += STRING;
    else if (hasLines && (character === '\n' || character === '\r')) weight += VALUE;
  }
  return weight;
}
