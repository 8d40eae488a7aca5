import type { XmlElement } from '@rgrove/parse-xml';
import { calledAs } from '../../errors/throw.js';
import type { Extractor } from '../../extractor.js';
import { throwInvalid } from '../../utils/mistake.js';
import { listed, printable } from '../../utils/text.js';
import { isObject, isString, listOf } from '../../utils/type-checks.js';
import { MEBIBYTE } from '../limits.js';
import { ParseError } from '../source.js';
import { readText, type Format, type TextInput, type TextOptions } from '../text.js';
import { dataOf } from './data.js';
import { XmlDocument } from './document.js';
import { xmlOverrides } from './overrides.js';
import { rootElement, type Entities } from './parse.js';
import { localName, matchesName } from './qualified-names.js';
import { weighXml } from './weigh.js';

export type { TextOptions };

/** Options of `fromXml`. */
export interface XmlOptions extends TextOptions {
  /** The name of the root element, or several: `name`, `p:name` or `{uri}name`. Another is a `type` issue. */
  readonly root?: string | readonly string[] | undefined;
  /** The text of entities beyond XML's five, such as `{ nbsp: '\u00a0' }`. It is not parsed as markup. */
  readonly entities?: Readonly<Record<string, string>> | undefined;
}

/** The names that the `root` option allows. */
function rootNames(root: unknown): readonly string[] | undefined {
  if (root === undefined) return undefined;
  const names = listOf(root);
  return names.length > 0 && names.every(isString)
    ? names
    : throwInvalid('root: expected a name or a list of names');
}

/** Copies the `entities` option, so that a later mutation cannot affect the second parse. */
function entityTable(entities: unknown = {}): Entities {
  const refuse = (): never =>
    throwInvalid("entities: expected names and their text, as in { copy: '©' }");
  if (!isObject(entities)) return refuse();
  const table = new Map<string, string>();
  for (const [name, text] of Object.entries(entities)) {
    if (!isString(text) || /[&;]/.test(name)) return refuse();
    table.set(`&${name};`, text);
  }
  return table;
}

const WHITE_SPACE = new Set([0x09, 0x0a, 0x0d, 0x20]);

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const first = bytes.findIndex((byte) => !WHITE_SPACE.has(byte));
  const start = String.fromCharCode(...bytes.subarray(first, first + 200));
  const label = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"']*)/.exec(start)?.[1];
  // If the declaration was readable as ASCII, the text is not UTF-16, whatever it claims.
  return /^utf-?16/i.test(label ?? '') ? undefined : label;
}

function requireRoot(root: XmlElement, names: readonly string[]): void {
  if (names.some((name) => matchesName(name, root.name, root))) return;
  const tag = (name: string): string => `<${printable(name.slice(0, 99))}>`;
  const hasSameLocalName = names.some((name) => localName(name) === localName(root.name));
  const found = tag(root.name) + (hasSameLocalName ? ' with another namespace or prefix' : '');
  const message = `expected the root element ${listed(names.map(tag), 'or')}, got ${found}`;
  throw new ParseError(message, root.start, 'type');
}

function xmlFormat(options: XmlOptions | undefined): Format {
  const names = rootNames(options?.root);
  const entities = entityTable(options?.entities);
  return {
    maxBytes: 56 * MEBIBYTE,
    weigh: weighXml,
    declaredEncoding,
    parse(text) {
      const root = rootElement(text, entities);
      if (names) requireRoot(root, names);
      const value = dataOf(root);
      const document = new XmlDocument(text, entities, value);
      return { value, finder: () => document, ...xmlOverrides(document) };
    },
  };
}

/**
 * Reads XML. The Extractor stands on the root element, and coerces. Nothing external is loaded.
 *
 * @example
 * fromXml(text, { root: 'order' }).get('item').list({ '@id': 'int', name: 'string' });
 */
export function fromXml(text: TextInput, options?: XmlOptions): Extractor {
  return calledAs(fromXml, () => readText(text, xmlFormat(options), options));
}
