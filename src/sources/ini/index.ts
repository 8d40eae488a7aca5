import { calledAs } from '../../errors/throw.js';
import type { Extractor } from '../../extractor.js';
import { readText, type TextInput, type TextOptions } from '../text.js';
import { dialectNameOf, DIALECTS } from './dialects.js';
import { iniFormat } from './format.js';
import type { IniOptions } from './options.js';
import { PROPERTIES } from './properties.js';

export type { IniOptions, TextOptions };

/**
 * Reads INI text, whose values are coerced. The name in the `file` option chooses the dialect, such
 * as that of `setup.cfg` or `.gitconfig`.
 *
 * @example
 * fromIni('[mailer]\nport = 25').at('mailer.port').int();
 */
export function fromIni(text: TextInput, options?: IniOptions): Extractor {
  const dialect = DIALECTS[dialectNameOf(options?.file ?? '')];
  return calledAs(fromIni, () => readText(text, iniFormat(dialect, options), options));
}

/**
 * Reads Java's `.properties`, whose values are coerced. Dots in names nest, and `a[0]` is an item.
 *
 * @example
 * fromProperties('mailer.port=25').at('mailer.port').int();
 */
export function fromProperties(text: TextInput, options?: TextOptions): Extractor {
  return calledAs(fromProperties, () => readText(text, PROPERTIES, options));
}
