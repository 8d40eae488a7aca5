import { cursorBelow, withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { mismatch } from '../../errors/problem.js';
import { throwProblem } from '../../errors/throw.js';
import { getChild } from '../../navigation/children.js';
import { copyWith, rewriteChild } from '../../navigation/set.js';
import { asIndex, type Key } from '../../utils/path.js';
import { isBlank } from '../../utils/text.js';
import { hasKeys, isObject, listOf } from '../../utils/type-checks.js';
import { rewriteLoneItem } from '../lone-items.js';
import { narrowToPrimary, primaryIndex } from './content.js';
import { fieldsOf } from './data.js';
import type { XmlDocument } from './document.js';

/** The object to write a child into. A text-only element keeps its text, as `#text`. */
function writableFields(value: unknown): object {
  if (hasKeys(value)) return value;
  return value == null || isBlank(value) ? {} : { '#text': value };
}

/** Replaces all attributes. The data stores each under its own `@name` key. */
function withAttributes(cursor: Cursor, attributes: unknown): object {
  if (!isObject(attributes)) {
    throwProblem(mismatch(cursorBelow(cursor, '@attributes', attributes), 'object', attributes));
  }
  const fields = Object.entries(fieldsOf(writableFields(cursor.value)));
  return Object.fromEntries([
    ...Object.entries(attributes).map(([name, value]) => [`@${name}`, value] as const),
    ...fields.filter(([key]) => !key.startsWith('@')),
  ]);
}

/** A copy of an element's data with a child written where `get` will look for it. */
function withChild(document: XmlDocument, cursor: Cursor, name: string, child: unknown): object {
  const element = narrowToPrimary(document, cursor);
  const written =
    name === '@attributes'
      ? withAttributes(element, child)
      : copyWith(writableFields(element.value), name, child);
  const index = primaryIndex(document, cursor);
  return index === undefined ? written : copyWith(listOf(cursor.value), index, written);
}

function isElement(value: unknown): boolean {
  return value !== undefined && !Array.isArray(value);
}

export function rewriteElement(
  document: XmlDocument,
  cursor: Cursor,
  key: Key,
  write: (child: Cursor) => unknown,
): unknown {
  const name = asIndex(key);
  if (typeof name === 'string') {
    return withChild(document, cursor, name, write(getChild(cursor, key)));
  }
  if (isElement(cursor.value)) return rewriteLoneItem(cursor, name, write, isElement);
  // Start from an array: an object like `{ 0: x }` would be read as a single element.
  return rewriteChild(withValue(cursor, cursor.value ?? []), name, write);
}
