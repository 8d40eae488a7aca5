import { parseXml, XmlError, type XmlElement } from '@rgrove/parse-xml';
import { findDepthError, tooDeep } from '../limits.js';
import { ParseError } from '../source.js';
import { MIN_LENGTH_TO_WEIGH } from '../weight.js';
import { childElements, textNodes } from './dom.js';

/** The text of each entity, by the reference to it: `&nbsp;`. */
export type Entities = ReadonlyMap<string, string>;

/** Replacements for parser messages that quote the input or are too vague. */
const REWORDED: readonly (readonly [start: string, reason: string])[] = [
  ['Duplicate attribute', 'duplicate attribute'],
  ['Unclosed start tag', 'unclosed start tag'],
  ['Unclosed end tag', 'unclosed end tag'],
  ['Missing end tag', 'missing or mismatched end tag'],
  [
    'Named entity',
    'unknown entity: give its text in the entities option, even if a DTD declares it',
  ],
  ["XML declaration isn't", 'the <?xml declaration must come first'],
  ['XML version', 'the version is missing or invalid'],
];

/**
 * Works around the parser, which ends an element's content at an entity that expands to nothing.
 * Such an entity expands to this character, which XML forbids, and `dropPlaceholders` removes it.
 */
const PLACEHOLDER = '\uffff';

function dropPlaceholders(root: XmlElement): void {
  const pending = [root];
  for (const element of pending) {
    for (const [name, value] of Object.entries(element.attributes)) {
      element.attributes[name] = value.replaceAll(PLACEHOLDER, '');
    }
    for (const node of textNodes(element)) node.text = node.text.replaceAll(PLACEHOLDER, '');
    for (const child of childElements(element)) pending.push(child);
  }
}

/** Frees over-allocated child arrays and empty attribute objects: half of the tree's memory. */
function compact(root: XmlElement): void {
  const noAttributes = Object.create(null) as XmlElement['attributes'];
  const pending = [root];
  for (let element; (element = pending.pop());) {
    element.children = element.children.slice();
    if (Object.keys(element.attributes).length === 0) element.attributes = noAttributes;
    for (const child of childElements(element)) pending.push(child);
  }
}

interface Rearranged {
  readonly text: string;
  /** Maps an offset in the rearranged text back to the original. */
  readonly originalOffset: (offset: number) => number;
}

/**
 * Templates often leave white space before `<?xml`, which the parser rejects. This moves the space
 * after the declaration, so that all later offsets stay the same.
 */
function withDeclarationFirst(text: string): Rearranged {
  const space = /^[ \t\n]+(?=<\?xml\s)/.exec(text)?.[0];
  if (!space) return { text, originalOffset: (offset) => offset };
  const close = text.indexOf('?>');
  const end = close < 0 ? text.length : close + '?>'.length;
  return {
    text: text.slice(space.length, end) + space + text.slice(end),
    originalOffset: (offset) => (offset < end ? Math.min(offset + space.length, end) : offset),
  };
}

/** Converts the parser's offset, in code points, to a string index. */
function utf16Offset(text: string, codePoints: number): number {
  let offset = 0;
  for (let count = 0; count < codePoints && offset < text.length; count++) {
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return offset;
}

/** `rest` is the text from the error on. */
function reasonOf({ message }: XmlError, rest: string): string {
  const [sentence = ''] = message.split(' (line ');
  // The parser ends an element's content at a `<` that starts no markup, as in `1 < 2`.
  if (sentence.startsWith('Missing end tag') && /^<[^/!?]/.test(rest)) {
    return 'unescaped <: write it as &lt;';
  }
  return (
    REWORDED.find(([start]) => sentence.startsWith(start))?.[1] ??
    sentence.charAt(0).toLowerCase() + sentence.slice(1)
  );
}

/** Parses a document, or throws `ParseError`. */
export function rootElement(written: string, entities: Entities): XmlElement {
  if (!/\S/.test(written)) throw new ParseError('invalid XML: the text is empty');
  const { text, originalOffset } = withDeclarationFirst(written);
  const resolveUndefinedEntity = (reference: string): string | undefined => {
    const replacement = entities.get(reference);
    return replacement === '' ? PLACEHOLDER : replacement;
  };
  try {
    const root = parseXml(text, { includeOffsets: true, resolveUndefinedEntity })
      .root as XmlElement;
    if (text.length >= MIN_LENGTH_TO_WEIGH) compact(root);
    if ([...entities.values()].includes('')) dropPlaceholders(root);
    return root;
  } catch (thrown) {
    if (!(thrown instanceof XmlError)) {
      throw (
        findDepthError(text, /<\/|\/>|(<)(?![!?])/g) ??
        (thrown instanceof RangeError ? tooDeep(0) : thrown)
      );
    }
    const offset = utf16Offset(text, thrown.pos);
    const reason = reasonOf(thrown, text.slice(offset));
    throw new ParseError(`invalid XML: ${reason}`, originalOffset(offset));
  }
}
