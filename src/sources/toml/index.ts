import { calledAs } from '../../errors/throw.js';
import type { Extractor } from '../../extractor.js';
import { adviser, quotesHint } from '../hints.js';
import { spotFinder, type Finder } from '../positions.js';
import { readText, type Format, type TextInput, type TextOptions } from '../text.js';
import { build } from './build.js';
import { piecesOf } from './pieces.js';
import { Places } from './positions.js';
import { weighToml } from './weigh.js';

export type { TextOptions };

function finderFor(text: string): Finder {
  const places = new Places();
  build(piecesOf(text), places);
  return spotFinder(places.spot());
}

const TOML: Format = {
  weigh: weighToml,
  parse(text) {
    const value = build(piecesOf(text));
    return { value, advise: adviser(value, quotesHint), finder: () => finderFor(text) };
  },
};

/**
 * Reads TOML 1.0 or 1.1. Dates and times stay text, for `date()`. Issues name their line and column.
 *
 * @example
 * fromToml(text, { file: 'app.toml' }).at('mailer.port').int();
 */
export function fromToml(text: TextInput, options?: TextOptions): Extractor {
  return calledAs(fromToml, () => readText(text, TOML, options));
}
