import { calledAs } from '../../errors/throw.js';
import type { Extractor } from '../../extractor.js';
import { readText, type TextInput } from '../text.js';
import { jsonFormat, type JsonOptions } from './format.js';
import { jsonLinesFormat } from './lines.js';

export type { JsonOptions };

/**
 * Reads JSON text. Issues name their line and column.
 *
 * @example
 * fromJson(text, { file: 'app.json', comments: true }).at('mailer.port').int();
 */
export function fromJson(text: TextInput, options?: JsonOptions): Extractor {
  return calledAs(fromJson, () => readText(text, jsonFormat(options), options));
}

/**
 * Reads one JSON value on each line, as a list. Blank lines are skipped.
 *
 * @example
 * fromJsonLines(text, { file: 'events.jsonl' }).list({ id: 'int' });
 */
export function fromJsonLines(text: TextInput, options?: JsonOptions): Extractor {
  return calledAs(fromJsonLines, () => readText(text, jsonLinesFormat(options), options));
}
