import type { Extractor } from '../../extractor.js';
import { calledAs } from '../../failures/raise.js';
import { readText, type Format, type TextOptions } from '../text.js';
import { dataOf } from './data.js';
import { XmlDocument } from './document.js';
import { rootElement } from './tree.js';
import { xmlViews } from './view.js';

export type { TextOptions };

const XML: Format = {
  declared(bytes) {
    const start = String.fromCharCode(...bytes.subarray(0, 200));
    const label = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"']*)/.exec(start)?.[1];
    // A declaration that reads as ASCII is not in UTF-16, whatever it says.
    return /^utf-?16/i.test(label ?? '') ? undefined : label;
  },
  parse(text) {
    const document = new XmlDocument(text);
    return {
      value: dataOf(rootElement(text)),
      finder: () => document,
      views: xmlViews(document),
      coerce: {},
    };
  },
};

/**
 * Reads XML. The Extractor stands on the root element, and coerces. Nothing external is loaded.
 *
 * @example
 * fromXml(text).get('item').list({ '@id': 'int', name: 'string' });
 */
export function fromXml(text: string | Uint8Array, options?: TextOptions): Extractor {
  return calledAs(fromXml, () => readText(text, XML, options));
}
