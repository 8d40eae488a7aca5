import { FENCE } from '../utils/text.js';
import { Malformed } from './source.js';

/** Text that was pasted from a chat or a page fails in any format, wherever its parser stops. */
export function blameFence(text: string, failure: Malformed): Malformed {
  const fence = /^\s*(?=```)/.exec(text);
  const [format] = /^invalid \S+:/.exec(failure.message) ?? [];
  if (!fence || !format) return failure;
  return new Malformed(`${format} ${FENCE}`, fence[0].length);
}
