import { calledAs } from '../../errors/throw.js';
import type { Extractor } from '../../extractor.js';
import { adviseOnDocument, quotesHint } from '../hints.js';
import { treeFinder, type PositionFinder } from '../positions.js';
import { readText, type Format, type TextInput, type TextOptions } from '../text.js';
import { build } from './build.js';
import { piecesOf } from './pieces.js';
import { PositionIndex } from './positions.js';
import { weighToml } from './weigh.js';

export type { TextOptions };

function finderFor(text: string): PositionFinder {
  const positions = new PositionIndex();
  build(piecesOf(text), positions);
  return treeFinder(positions.positionOf());
}

const TOML: Format = {
  weigh: weighToml,
  parse(text) {
    const value = build(piecesOf(text));
    return { value, hint: adviseOnDocument(value, quotesHint), finder: () => finderFor(text) };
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
