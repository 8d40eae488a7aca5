import type { XmlElement } from '@rgrove/parse-xml';
import { MAX_DEPTH } from '../../core/depth-limit.js';
import { put } from '../../utils/properties.js';
import { isMap, isObject, type Fields } from '../../utils/type-checks.js';
import { tooDeep } from '../limits.js';
import { oneOrMany } from '../source.js';
import { childElements, ownText } from './dom.js';
import { isNamespaceDeclaration, isNil, localName } from './qualified-names.js';

/** An element's children by local name. */
export function childrenByName(element: XmlElement): Map<string, XmlElement[]> {
  const groups = new Map<string, XmlElement[]>();
  for (const child of childElements(element)) {
    const name = localName(child.name);
    const group = groups.get(name);
    if (group) group.push(child);
    else groups.set(name, [child]);
  }
  return groups;
}

export function attributesOf(element: XmlElement): [name: string, value: string][] {
  return Object.entries(element.attributes).filter(([name]) => !isNamespaceDeclaration(name));
}

/** An element's data as an object. A text-only element becomes `{ '#text': text }`. */
export function fieldsOf(value: unknown): Fields {
  if (typeof value === 'string') return { '#text': value };
  if (isMap(value)) return Object.fromEntries(value as ReadonlyMap<string, unknown>);
  return isObject(value) ? value : {};
}

/**
 * Converts an element to plain data. `<a>x</a>` is `'x'`, and `<a id="1"><b>x</b></a>` is
 * `{ '@id': '1', b: 'x' }`.
 */
export function dataOf(element: XmlElement, depth = 0): unknown {
  if (depth > MAX_DEPTH) throw tooDeep(element.start);
  const attributes = attributesOf(element);
  if (attributes.length && isNil(element)) return null;
  const groups = childrenByName(element);
  const text = ownText(element);
  if (!attributes.length && !groups.size) return text;
  const data = {};
  for (const [name, value] of attributes) put(data, `@${name}`, value);
  for (const [name, group] of groups) {
    put(data, name, oneOrMany(group.map((child) => dataOf(child, depth + 1))));
  }
  if (groups.size ? text.trim() : text) put(data, '#text', text);
  return data;
}
