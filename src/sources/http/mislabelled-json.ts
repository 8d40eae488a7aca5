// `curl -d '{"a":1}'` sends JSON with the content type of a form, which would read as one long key.

import type { ExtractorOptions } from '../../core/options.js';
import { reject, type SourceOverrides } from '../source.js';

/** Whether the text starts like a JSON object or array, in a way that no field name would. */
export function startsAsJson(text: string): boolean {
  return /^\s*(?:\{\s*["}]|\[\s*[{"])/.test(text);
}

/** Given the whole body, this can also tell the array `[1, 2]` from the field `[1]=x`. */
export function isJsonBody(body: string): boolean {
  return startsAsJson(body) || /^\[[^=&]*\]$/.test(body.trim());
}

export function throwJsonAsForm(
  options: ExtractorOptions | undefined,
  overrides?: SourceOverrides,
): never {
  const message = 'the body is JSON, not a form: send it with the content type application/json';
  return reject('syntax', message, options, overrides);
}
