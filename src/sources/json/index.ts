import type { Extractor } from '../../extractor.js';
import { calledAs } from '../../failures/raise.js';
import { readText } from '../text.js';
import { jsonFormat, type JsonOptions } from './format.js';

export type { JsonOptions };

/**
 * Reads JSON text. Issues name their line and column.
 *
 * @example
 * fromJson(text, { file: 'app.json', comments: true }).at('mailer.port').int();
 */
export function fromJson(text: string | Uint8Array, options?: JsonOptions): Extractor {
  return calledAs(fromJson, () => readText(text, jsonFormat(options), options));
}
