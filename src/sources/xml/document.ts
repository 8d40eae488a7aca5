import type { XmlElement } from '@rgrove/parse-xml';
import { asIndex, type Path } from '../../base/path.js';
import type { Finder, Span, Written } from '../positions.js';
import { groupsOf } from './data.js';
import { attributesNamed, isChildKey, isNil, localName, matches } from './names.js';
import { childElements, rootElement, textNodes } from './tree.js';

/** The elements that the longest possible start of a path leads to, and the rest of the path. */
interface Reached {
  readonly elements: readonly XmlElement[];
  readonly rest: Path;
  /** The path names a child of several elements without saying of which, and the first was taken. */
  readonly isGuess: boolean;
}

/** The attribute that the rest of a path names, as `@name` or as `@attributes.name`. */
function attributeAt(rest: Path): string | undefined {
  const [key = '', below] = rest.map(String);
  if (key === '@attributes') return rest.length === 2 ? below : undefined;
  return rest.length === 1 && key.startsWith('@') ? key.slice(1) : undefined;
}

/** What the plain data does not tell: namespaces and positions. It parses again at first use. */
export class XmlDocument implements Finder {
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
    let isGuess = false;
    for (const [step, key] of path.entries()) {
      const index = asIndex(key);
      const [first] = elements as [XmlElement];
      let next;
      if (typeof index === 'number') next = index < 0 ? [] : elements.slice(index, index + 1);
      else next = isChildKey(index) ? this.named(first, index) : [];
      if (!next.length) return { elements, rest: path.slice(step), isGuess };
      isGuess ||= typeof index !== 'number' && elements.length > 1;
      elements = next;
    }
    return { elements, rest: [], isGuess };
  }

  /** A text's first character, an attribute's opening quote, or else the element's `<`. */
  offsetOf(path: Path, atKey?: boolean): number {
    const { elements, rest } = this.follow(path);
    const [element] = elements as [XmlElement];
    const [key, below] = rest.map(String);
    if (key?.startsWith('@')) {
      const [name] = attributesNamed(key === '@attributes' ? (below ?? '') : key.slice(1), element);
      const written = this.#attribute(element, name);
      return (atKey ? written?.key : written?.value)?.start ?? element.start;
    }
    const isLeaf = !key && !atKey && elements.length === 1 && !childElements(element).length;
    const node = (isLeaf || key === '#text') && textNodes(element).find(({ text }) => text.trim());
    return node ? node.start + this.#text.slice(node.start, node.end).search(/\S/) : element.start;
  }

  writtenAt(path: Path): Written | undefined {
    const { elements, rest, isGuess } = this.follow(path);
    const [element] = elements as [XmlElement];
    const tag = { start: element.start, end: element.start + 1 + element.name.length };
    const isOne = elements.length === 1;
    if (isGuess) return undefined;
    if (!rest.length) {
      const isLeaf = isOne && !childElements(element).length;
      return { key: tag, value: isLeaf ? this.#plainText(element) : undefined };
    }
    if (!isOne) return undefined;
    if (rest.length === 1 && rest[0] === '#text') {
      return textNodes(element).length ? { key: tag, value: this.#plainText(element) } : undefined;
    }
    const wanted = attributeAt(rest);
    const names = wanted === undefined ? [] : attributesNamed(wanted, element);
    const written = this.#attribute(element, names[0]);
    return names.length > 1 ? { key: written?.key } : written;
  }

  /** An element's text without the space around it, if it is one piece with no markup in it. */
  #plainText(element: XmlElement): Span | undefined {
    const [node, another] = textNodes(element).filter(({ text }) => text.trim());
    if (!node || another || isNil(element)) return undefined;
    // The parser joins the text around comments and CDATA into one node.
    const written = this.#text.slice(node.start, node.end);
    if (written.includes('<')) return undefined;
    return { start: node.start + written.search(/\S/), end: node.start + written.trimEnd().length };
  }

  /** The parser gives attributes no offsets, but has checked the start tag that is searched here. */
  #attribute(element: XmlElement, name: string | undefined): Written | undefined {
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
