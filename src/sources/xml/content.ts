// Implements `#name`, `#children` and `#innerText`. Values come from the plain data, which `set`
// and `transform` may have changed. The parsed document supplies only what that data lacks: order
// and namespaces.

import { XmlElement, XmlText } from '@rgrove/parse-xml';
import { cursorsFromRoot, pathOf } from '../../core/access-path.js';
import { withValue } from '../../core/cursor.js';
import { MAX_DEPTH } from '../../core/depth-limit.js';
import type { Cursor } from '../../core/types.js';
import { throwTooDeep } from '../../errors/throw.js';
import { asIndex } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isObject, isScalar, listOf, type Fields } from '../../utils/type-checks.js';
import { fieldsOf } from './data.js';
import type { XmlDocument } from './document.js';
import { ownText, type Children } from './dom.js';
import { isChildKey, localName, primaryAmong } from './qualified-names.js';

interface Child {
  readonly name: string;
  readonly value: unknown;
  /** `undefined` for a child that was added to the data after parsing. */
  readonly element: XmlElement | undefined;
}

function hasMoved({ marks }: Cursor): boolean {
  return marks?.reshaped?.movedFrom !== undefined;
}

/** The parsed element that the cursor's value came from, if any. */
function elementAt(document: XmlDocument, cursor: Cursor): XmlElement | undefined {
  const origin = document.elementOf(cursor.value);
  if (origin || cursorsFromRoot(cursor).some(hasMoved)) return origin;
  const { elements, rest } = document.follow(pathOf(cursor));
  return rest.length ? undefined : elements[0];
}

/**
 * If the value is a list of same-named siblings, the index of the primary one: see `primaryAmong`.
 */
export function primaryIndex(document: XmlDocument, cursor: Cursor): number | undefined {
  const { value, parent, key } = cursor;
  if (!Array.isArray(value) || !parent || typeof key !== 'string' || hasMoved(cursor)) {
    return undefined;
  }
  const owner = elementAt(document, narrowToPrimary(document, parent));
  const siblings = owner ? document.childrenNamed(owner, key) : [];
  const primary = siblings.length === value.length && primaryAmong(siblings);
  return primary ? siblings.indexOf(primary) : undefined;
}

/** Narrows a list of same-named siblings to the primary one. Returns any other cursor unchanged. */
export function narrowToPrimary(document: XmlDocument, cursor: Cursor): Cursor {
  const index = primaryIndex(document, cursor);
  return index === undefined ? cursor : withValue(cursor, listOf(cursor.value)[index]);
}

/** Text and children in document order. Children that were added to the data come last. */
function contentOf(fields: Fields, element: XmlElement | undefined): (string | Child)[] {
  const unplaced = new Map<string, unknown[]>();
  for (const [name, value] of Object.entries(fields)) {
    if (isChildKey(name)) unplaced.set(name, [...listOf(value)].reverse());
  }
  const text = childOf(fields, '#text');
  const isRewritten = isScalar(text) && (!element || text !== ownText(element));
  const content: (string | Child)[] = isRewritten ? [String(text)] : [];
  for (const node of element?.children ?? []) {
    if (node instanceof XmlText && !isRewritten) content.push(node.text);
    if (!(node instanceof XmlElement)) continue;
    const name = localName(node.name);
    const values = unplaced.get(name);
    if (values?.length) content.push({ name, value: values.pop(), element: node });
  }
  for (const [name, values] of unplaced) {
    for (const value of values.reverse()) {
      content.push({ name: localName(name), value, element: undefined });
    }
  }
  return content;
}

export function childrenAt(document: XmlDocument, cursor: Cursor): Children {
  const { value: fields } = cursor;
  if (!isObject(fields)) return { names: [], values: [] };
  const known = document.childrenCache.get(fields);
  if (known) return known;
  const content = contentOf(fields, elementAt(document, cursor));
  const children = content.filter((part) => typeof part !== 'string');
  const names = children.map(({ name }) => name);
  // Frozen, because the cached list is shared by every read.
  const values = Object.freeze(children.map(({ value }) => value));
  document.childrenCache.set(fields, { names, values });
  return { names, values };
}

/** All the text inside an element, in order. */
export function innerTextAt(document: XmlDocument, cursor: Cursor): string | null {
  const textOf = (value: unknown, element: XmlElement | undefined, depth: number): string => {
    if (isScalar(value)) return String(value);
    if (depth > MAX_DEPTH) throwTooDeep(cursor);
    if (value == null) return '';
    return contentOf(fieldsOf(value), document.elementOf(value) ?? element)
      .map((part) =>
        typeof part === 'string' ? part : textOf(part.value, part.element, depth + 1),
      )
      .join('');
  };
  const { value } = cursor;
  if (value === null) return null;
  return textOf(value, isObject(value) ? elementAt(document, cursor) : undefined, 0);
}

/** The local name of an element. */
export function nameAt(document: XmlDocument, cursor: Cursor): string | undefined {
  const { parent } = cursor;
  const key = asIndex(cursor.key);
  const origin = document.elementOf(cursor.value);
  if (origin) return localName(origin.name);
  if (!parent) return localName(document.root.name);
  if (typeof key === 'string') return isChildKey(key) ? localName(key) : undefined;
  if (parent.key !== '#children' || !parent.parent) return nameAt(document, parent);
  // Once the list is reordered, a text-only item cannot be traced back to its element.
  if (hasMoved(parent)) return undefined;
  return childrenAt(document, narrowToPrimary(document, parent.parent)).names[key];
}
