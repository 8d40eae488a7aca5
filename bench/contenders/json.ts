import { fromJson } from 'typed-extractor/json';
import type { Contender } from '../inputs.js';

function contender(parse: (text: string) => unknown): Contender {
  return {
    json: (text) => parse(text as string),
    other: () => (input) => parse(JSON.stringify(input)),
  };
}

export const ours = contender((text) => fromJson(text).value());
export const native = contender(JSON.parse);
