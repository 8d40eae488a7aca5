import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { depthIssue, tooDeep } from '../limits.js';
import { Malformed } from '../source.js';

/** The parser's messages that quote the text, and what is said instead. */
const QUOTING: readonly (readonly [start: string, reason: string])[] = [
  ['Duplicate attribute', 'duplicate attribute'],
  ['Unclosed start tag', 'unclosed start tag'],
  ['Unclosed end tag', 'unclosed end tag'],
  ['Missing end tag', 'missing or mismatched end tag'],
  ['Named entity', 'unknown entity; those declared in a DTD are not expanded'],
];

/** The parser counts code points where everything else counts UTF-16 units. */
function unitOffset(text: string, codePoints: number): number {
  let offset = 0;
  for (let count = 0; count < codePoints && offset < text.length; count++) {
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return offset;
}

export function rootElement(text: string): XmlElement {
  try {
    return parseXml(text, { includeOffsets: true }).root as XmlElement;
  } catch (thrown) {
    if (!(thrown instanceof XmlError)) {
      throw (
        depthIssue(text, /<\/|\/>|(<)(?![!?])/g) ??
        (thrown instanceof RangeError ? tooDeep(0) : thrown)
      );
    }
    const [sentence = ''] = thrown.message.split(' (line ');
    const reason =
      QUOTING.find(([start]) => sentence.startsWith(start))?.[1] ??
      sentence.charAt(0).toLowerCase() + sentence.slice(1);
    throw new Malformed(`invalid XML: ${reason}`, unitOffset(text, thrown.pos));
  }
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((node) => node instanceof XmlElement);
}

/** The text and CDATA directly inside an element. */
export function textNodes(element: XmlElement): XmlText[] {
  return element.children.filter((node) => node instanceof XmlText);
}
