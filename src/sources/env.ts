import { throwInvalid } from '../base/mistake.js';
import { wrap, type Extractor } from '../extractor.js';
import { calledAs } from '../failures/raise.js';
import type { ExtractorOptions } from '../options.js';
import { DOTENV } from './dotenv.js';
import { rootOf, UNTRIMMED } from './source.js';
import { readText, type TextInput, type TextOptions } from './text.js';

export type { TextOptions };

function processEnv(): object {
  return (
    (globalThis as { process?: { env?: object } }).process?.env ??
    throwInvalid('call: this runtime has no process.env')
  );
}

/**
 * Reads environment variables, by default `process.env`. It coerces, but leaves strings untrimmed.
 * An unset or empty variable is nullish.
 *
 * @example
 * fromEnv().get('PORT').or(8080).int();
 */
export function fromEnv(variables: object = processEnv(), options?: ExtractorOptions): Extractor {
  return wrap(rootOf(variables, { kind: 'variables', coerce: UNTRIMMED }, options));
}

/** Reads `.env` text like `fromEnv`, with lines and columns. It does not touch `process.env`. */
export function fromDotenv(text: TextInput, options?: TextOptions): Extractor {
  return calledAs(fromDotenv, () => readText(text, DOTENV, options));
}
