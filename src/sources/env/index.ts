import { rootCursor, withOptions } from '../../core/cursor.js';
import type { ExtractorOptions } from '../../core/options.js';
import type { Context } from '../../core/types.js';
import { calledAs } from '../../errors/throw.js';
import { wrap, type Extractor } from '../../extractor.js';
import { processEnv, rootOf, VARIABLES } from '../source.js';
import { readText, type TextInput, type TextOptions } from '../text.js';
import { DOTENV } from './dotenv.js';

export type { TextOptions };

/** The same for each call, and slower to make than a variable is to read. */
let environment: Context | undefined;

/**
 * Reads environment variables, by default `process.env`. It coerces, but leaves strings untrimmed.
 * An unset or empty variable is nullish.
 *
 * @example
 * fromEnv().get('PORT').or(8080).int();
 */
export function fromEnv(variables: object = processEnv(), options?: ExtractorOptions): Extractor {
  environment ??= rootOf(undefined, VARIABLES).context;
  const root = rootCursor(variables, environment);
  return wrap(options ? withOptions(root, options) : root);
}

/** Reads `.env` text like `fromEnv`, with lines and columns. It does not touch `process.env`. */
export function fromDotenv(text: TextInput, options?: TextOptions): Extractor {
  return calledAs(fromDotenv, () => readText(text, DOTENV, options));
}
