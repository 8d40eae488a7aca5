import { XmlElement, XmlText } from '@rgrove/parse-xml';

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((node) => node instanceof XmlElement);
}

/** The text and CDATA directly inside an element. */
export function textNodes(element: XmlElement): XmlText[] {
  return element.children.filter((node) => node instanceof XmlText);
}

export function ownText(element: XmlElement): string {
  return textNodes(element)
    .map((node) => node.text)
    .join('');
}

/** An element's children in document order, as parallel lists. */
export interface Children {
  readonly names: readonly string[];
  readonly values: readonly unknown[];
}
