import type { ExtractorOptions } from '../../core/options.js';
import type { JsonOptions } from '../json/format.js';

/** Options of `fromForm`. */
export interface FormOptions extends ExtractorOptions {
  /** Lets dots nest as brackets do: `items[0].sku` and `items.0.sku` are `items[0][sku]`. */
  readonly dots?: boolean | undefined;
}

/** Options of `fromQuery`. */
export interface QueryOptions extends FormOptions {
  /** The encoding of percent-escapes that are not UTF-8, such as `'windows-1252'`. */
  readonly encoding?: string | undefined;
}

/** Options of `fromBody`. */
export interface BodyOptions extends JsonOptions, FormOptions {}
