import { pathOf } from '../../core/access-path.js';
import type { Answer, Cursor, Shape, Want } from '../../core/types.js';
import { answerWith } from '../../core/wants.js';
import { asIndex, type Key, type Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isObject, listOf, type Fields } from '../../utils/type-checks.js';
import { changeHook } from '../lone-items.js';
import { oneOrMany, type SourceOverrides } from '../source.js';
import { childrenAt, innerTextAt, nameAt, narrowToPrimary } from './content.js';
import { attributesOf, fieldsOf } from './data.js';
import type { XmlDocument } from './document.js';
import { attributesNamed, isChildKey, localName } from './qualified-names.js';
import { isSecretContent } from './secrets.js';
import { rewriteElement } from './set.js';

/** The text of an element, unless it has child elements. */
function asScalar(value: unknown): unknown {
  if (!isObject(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.keys(value).some(isChildKey) ? value : (childOf(value, '#text') ?? '');
}

function attributesIn(fields: Fields): Fields {
  const attributes = Object.entries(fields).filter(([key]) => key.startsWith('@'));
  return Object.fromEntries(attributes.map(([key, value]) => [key.slice(1), value]));
}

/**
 * Implements `get(name)` on one element. It tries the plain data first, to avoid a second parse.
 */
function lookUp(document: XmlDocument, cursor: Cursor, name: string): unknown {
  const fields = fieldsOf(cursor.value);
  // The data of a nil element has no attributes.
  if (name === '@attributes' && isObject(cursor.value)) return attributesIn(fields);
  const direct = childOf(fields, name);
  if (direct !== undefined || Object.hasOwn(fields, name)) return direct;
  if (name === '#name') return nameAt(document, cursor);
  if (name === '#innerText') return innerTextAt(document, cursor);
  if (name === '#children') return childrenAt(document, cursor).values;
  if (name === '#text') return cursor.value === null ? null : '';
  if (isChildKey(name) && name === localName(name)) return undefined;
  const {
    elements: [element],
    rest,
  } = document.follow(pathOf(cursor));
  if (!element || rest.length) return undefined;
  if (name === '@attributes') return Object.fromEntries(attributesOf(element));
  if (name.startsWith('@')) {
    return oneOrMany(
      attributesNamed(name.slice(1), element).map((found) => element.attributes[found]),
    );
  }
  const values = listOf(childOf(fields, localName(name)));
  const wanted = new Set(document.childrenNamed(element, name));
  const siblings = document.childrenNamed(element, localName(name));
  return oneOrMany(values.filter((_, index) => wanted.has(siblings[index] as typeof element)));
}

/**
 * An element's children, except those that a qualified key in `known`, like `atom:link`, covers.
 */
function asChildren(document: XmlDocument, cursor: Cursor, known: readonly Key[] = []): Fields {
  const qualified = known
    .map(String)
    .filter((name) => isChildKey(name) && name !== localName(name));
  const isClaimed = (key: string, elements: unknown): boolean =>
    qualified
      .filter((name) => localName(name) === key)
      .flatMap((name) => listOf(lookUp(document, cursor, name))).length >= listOf(elements).length;
  const fields = Object.entries(fieldsOf(cursor.value));
  return Object.fromEntries(
    fields.filter(([key, value]) => isChildKey(key) && !isClaimed(key, value)),
  );
}

function coerceToShape(document: XmlDocument, asked: Cursor, shape: Shape, known: Path): unknown {
  const cursor =
    shape === 'scalar' || shape === 'object' ? narrowToPrimary(document, asked) : asked;
  const { value, parent, key } = cursor;
  if (shape === 'scalar') return asScalar(value);
  if (shape === 'array' || Array.isArray(value)) return listOf(value);
  if (value === undefined) return value;
  if (shape === 'object') return value === null ? value : asChildren(document, cursor, known);
  // Iterating `get('item')` gives the `<item>`s, even if there is only one. Iterating the root or a
  // list item gives its children.
  const isMatch = parent && typeof key === 'string' && key !== '@attributes';
  return isMatch ? [value] : asChildren(document, cursor);
}

function containerForKey(document: XmlDocument, asked: Cursor, key: Key): unknown {
  const cursor = typeof key === 'number' ? asked : narrowToPrimary(document, asked);
  const { value } = cursor;
  if (value === undefined || Array.isArray(value)) return value;
  return typeof key === 'number' ? [value] : { [key]: lookUp(document, cursor, key) };
}

function openElement(document: XmlDocument, cursor: Cursor, want: Want): Answer {
  const { need, shape } = want;
  if (need === 'child') {
    const key = asIndex(want.key);
    return answerWith(cursor, containerForKey(document, cursor, key), [key]);
  }
  const keepsShape = !shape || (need === 'presence' && shape !== 'scalar');
  const known = need === 'fields' ? want.knownKeys : [];
  return answerWith(
    cursor,
    keepsShape ? cursor.value : coerceToShape(document, cursor, shape, known),
  );
}

/** Lets an element be read as its text, as an object of its children, or as a list of one. */
export function xmlOverrides(document: XmlDocument): SourceOverrides {
  return {
    coerce: {},
    readsSingleAsList: true,
    open: (cursor, want) => openElement(document, cursor, want),
    change: changeHook((cursor, key, write) => rewriteElement(document, cursor, key, write)),
    isSecret: (cursor) => isSecretContent(document, cursor),
  };
}
