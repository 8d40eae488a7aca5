import type { XmlElement } from '@rgrove/parse-xml';
import { asIndex, type Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isObject, listOf } from '../../utils/type-checks.js';
import type { EntrySpans, PositionFinder, Span } from '../positions.js';
import { childrenByName } from './data.js';
import { childElements, textNodes, type Children } from './dom.js';
import { rootElement, type Entities } from './parse.js';
import {
  attributesNamed,
  isChildKey,
  isNil,
  localName,
  matchesName,
  primaryAmong,
} from './qualified-names.js';

/** The elements at the longest prefix of a path that exists, and the rest of the path. */
interface PathMatch {
  readonly elements: readonly XmlElement[];
  readonly rest: Path;
  /** The path went through repeated elements without an index, so the first was used. */
  readonly isAmbiguous: boolean;
}

/** The attribute that the rest of a path names, as `@name` or as `@attributes.name`. */
function attributeAt(rest: Path): string | undefined {
  const [key = '', below] = rest.map(String);
  if (key === '@attributes') return rest.length === 2 ? below : undefined;
  return rest.length === 1 && key.startsWith('@') ? key.slice(1) : undefined;
}

/** Maps each object in the data to the element that it was built from. */
function mapDataToElements(data: unknown, root: XmlElement): Map<unknown, XmlElement> {
  const origins = new Map<object, XmlElement>(isObject(data) ? [[data, root]] : []);
  // Breadth-first: iterating a Map also visits the entries added during the loop.
  for (const [fields, element] of origins) {
    for (const [name, group] of childrenByName(element)) {
      const values = listOf(childOf(fields, name));
      for (const [index, child] of group.entries()) {
        const value = values[index];
        if (isObject(value)) origins.set(value, child);
      }
    }
  }
  return origins;
}

/**
 * Supplies what the plain data lacks: namespaces, order and positions. To save memory, the first
 * parse tree is not kept: the text is parsed again on first use.
 */
export class XmlDocument implements PositionFinder {
  /** Without this cache, reading `#name` on each item of `#children` would take quadratic time. */
  readonly childrenCache = new WeakMap<object, Children>();
  readonly #text: string;
  readonly #groups = new Map<XmlElement, Map<string, XmlElement[]>>();
  readonly #children = new Map<XmlElement, XmlElement[]>();
  readonly #entities: Entities;
  readonly #data: unknown;
  #tree: XmlElement | undefined;
  #origins: Map<unknown, XmlElement> | undefined;

  constructor(text: string, entities: Entities, data: unknown) {
    this.#text = text;
    this.#entities = entities;
    this.#data = data;
  }

  get root(): XmlElement {
    return (this.#tree ??= rootElement(this.#text, this.#entities));
  }

  /** The element that an object was built from, even if the object has since been moved. */
  elementOf(value: unknown): XmlElement | undefined {
    this.#origins ??= mapDataToElements(this.#data, this.root);
    return this.#origins.get(value);
  }

  /** The child elements that a path key selects. */
  #childrenFor(element: XmlElement, key: string): readonly XmlElement[] {
    if (key !== '#children') return isChildKey(key) ? this.childrenNamed(element, key) : [];
    const children = this.#children.get(element) ?? childElements(element);
    this.#children.set(element, children);
    return children;
  }

  /** The children with a given name: `name`, `p:name` or `{uri}name`. */
  childrenNamed(element: XmlElement, name: string): readonly XmlElement[] {
    const groups = this.#groups.get(element) ?? childrenByName(element);
    this.#groups.set(element, groups);
    if (!groups.has(name) && name !== localName(name)) {
      groups.set(
        name,
        this.childrenNamed(element, localName(name)).filter((child) =>
          matchesName(name, child.name, child),
        ),
      );
    }
    return groups.get(name) ?? [];
  }

  follow(path: Path): PathMatch {
    let elements: readonly XmlElement[] = [this.root];
    let isAmbiguous = false;
    for (const [step, key] of path.entries()) {
      const index = asIndex(key);
      const [first] = elements as [XmlElement];
      let next;
      if (typeof index === 'number') next = index < 0 ? [] : elements.slice(index, index + 1);
      else next = this.#childrenFor(first, index);
      if (!next.length) return { elements, rest: path.slice(step), isAmbiguous };
      isAmbiguous ||= typeof index !== 'number' && elements.length > 1;
      const isIndexed = typeof asIndex(path[step + 1] ?? '') === 'number';
      const primary = next.length > 1 && key !== '#children' && !isIndexed && primaryAmong(next);
      elements = primary ? [primary] : next;
    }
    return { elements, rest: [], isAmbiguous };
  }

  /**
   * Points at the first character of text, an attribute's opening quote, or else the element's `<`.
   */
  offsetOf(path: Path, atKey?: boolean): number {
    const { elements, rest } = this.follow(path);
    const [element] = elements as [XmlElement];
    const [key, below] = rest.map(String);
    if (key?.startsWith('@')) {
      const [name] = attributesNamed(key === '@attributes' ? (below ?? '') : key.slice(1), element);
      const written = this.#attribute(element, name);
      return (atKey ? written?.key : written?.value)?.start ?? element.start;
    }
    const isLeaf =
      (!key || key === '#innerText') &&
      !atKey &&
      elements.length === 1 &&
      !childElements(element).length;
    const node = (isLeaf || key === '#text') && textNodes(element).find(({ text }) => text.trim());
    return node ? node.start + this.#text.slice(node.start, node.end).search(/\S/) : element.start;
  }

  spansAt(path: Path): EntrySpans | undefined {
    const { elements, rest, isAmbiguous } = this.follow(path);
    const [element] = elements as [XmlElement];
    const tag = { start: element.start, end: element.start + 1 + element.name.length };
    const isOne = elements.length === 1;
    if (isAmbiguous) return undefined;
    if (!rest.length) {
      const isLeaf = isOne && !childElements(element).length;
      return { key: tag, value: isLeaf ? this.#plainText(element) : undefined };
    }
    if (!isOne) return undefined;
    if (rest.length === 1 && rest[0] === '#text') {
      return textNodes(element).length ? { key: tag, value: this.#plainText(element) } : undefined;
    }
    if (rest.length === 1 && (rest[0] === '#innerText' || rest[0] === '#name')) return { key: tag };
    const wanted = attributeAt(rest);
    const names = wanted === undefined ? [] : attributesNamed(wanted, element);
    const written = this.#attribute(element, names[0]);
    return names.length > 1 ? { key: written?.key } : written;
  }

  /** The span of an element's trimmed text, unless markup interrupts it. */
  #plainText(element: XmlElement): Span | undefined {
    const [node, another] = textNodes(element).filter(({ text }) => text.trim());
    if (!node || another || isNil(element)) return undefined;
    // The parser joins the text around comments and CDATA into one node.
    const written = this.#text.slice(node.start, node.end);
    if (written.includes('<')) return undefined;
    return { start: node.start + written.search(/\S/), end: node.start + written.trimEnd().length };
  }

  /** The parser gives no offsets for attributes, so this scans the start tag, known to be valid. */
  #attribute(element: XmlElement, name: string | undefined): EntrySpans | undefined {
    if (name === undefined) return undefined;
    const attribute = /\s+([^\s=]+)(\s*=\s*)("[^"]*"|'[^']*')/y;
    attribute.lastIndex = element.start + 1 + element.name.length;
    for (let found; (found = attribute.exec(this.#text));) {
      const [, key = '', equals = '', value = ''] = found;
      if (key !== name) continue;
      const end = attribute.lastIndex;
      const keyEnd = end - value.length - equals.length;
      return {
        key: { start: keyEnd - key.length, end: keyEnd },
        value: { start: end - value.length, end },
      };
    }
    return undefined;
  }
}
