import type { XmlElement } from '@rgrove/parse-xml';
import { asIndex, type Path } from '../../base/path.js';
import { groupsOf } from './data.js';
import { attributesNamed, isChildKey, localName, matches } from './names.js';
import { childElements, rootElement, textNodes } from './tree.js';

/** The elements that the longest possible start of a path leads to, and the rest of the path. */
interface Reached {
  readonly elements: readonly XmlElement[];
  readonly rest: Path;
}

/** What the plain data does not tell: namespaces and positions. It parses again at first use. */
export class XmlDocument {
  readonly #text: string;
  readonly #groups = new Map<XmlElement, Map<string, XmlElement[]>>();
  #root: XmlElement | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** The children of an element that have a name, which may be qualified. */
  named(element: XmlElement, name: string): readonly XmlElement[] {
    const groups = this.#groups.get(element) ?? groupsOf(element);
    this.#groups.set(element, groups);
    if (!groups.has(name) && name !== localName(name)) {
      groups.set(
        name,
        this.named(element, localName(name)).filter((child) => matches(name, child.name, child)),
      );
    }
    return groups.get(name) ?? [];
  }

  follow(path: Path): Reached {
    let elements: readonly XmlElement[] = [(this.#root ??= rootElement(this.#text))];
    for (const [step, key] of path.entries()) {
      const index = asIndex(key);
      const [first] = elements as [XmlElement];
      let next;
      if (typeof index === 'number') next = index < 0 ? [] : elements.slice(index, index + 1);
      else next = isChildKey(index) ? this.named(first, index) : [];
      if (!next.length) return { elements, rest: path.slice(step) };
      elements = next;
    }
    return { elements, rest: [] };
  }

  /** A text's first character, an attribute's opening quote, or else the element's `<`. */
  offsetOf(path: Path, atKey?: boolean): number {
    const { elements, rest } = this.follow(path);
    const [element] = elements as [XmlElement];
    const [key, below] = rest.map(String);
    if (key?.startsWith('@')) {
      const [name] = attributesNamed(key === '@attributes' ? (below ?? '') : key.slice(1), element);
      return name ? this.#attributeOffset(element, name, atKey) : element.start;
    }
    const isLeaf = !key && !atKey && elements.length === 1 && !childElements(element).length;
    const node = (isLeaf || key === '#text') && textNodes(element).find(({ text }) => text.trim());
    return node ? node.start + this.#text.slice(node.start, node.end).search(/\S/) : element.start;
  }

  /** The parser gives attributes no offsets, but has checked the start tag that is searched here. */
  #attributeOffset(element: XmlElement, name: string, atKey: boolean | undefined): number {
    const attribute = /\s+([^\s=]+)(\s*=\s*)("[^"]*"|'[^']*')/y;
    attribute.lastIndex = element.start + 1 + element.name.length;
    for (let found; (found = attribute.exec(this.#text));) {
      const [, key = '', equals = '', value = ''] = found;
      if (key === name) {
        return attribute.lastIndex - value.length - (atKey ? equals.length + key.length : 0);
      }
    }
    return element.start;
  }
}
