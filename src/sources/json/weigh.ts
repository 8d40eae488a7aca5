import { createNameTracker, weighEscapes } from '../weight.js';
import type { Dialect } from './dialects.js';
import { skip } from './skip.js';

const VALUE = 50;
const STRING = 25;
const OBJECT = 250;
/** An array that is filled item by item starts with room for 17, in the data and in a result. */
const ARRAY = 400;
const NEW_KEY = 350;

/** Each value but the first follows a comma or a bracket, or in JSON Lines a line break. */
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
