import { isString } from '../base/kind.js';
import { asPlainData, withReshaped, withSource, withValue } from '../cursor.js';
import type { Cursor } from '../types.js';

const JSON_LIST = /^\s*\[\s*["{]/;

/** The text of a variable, or of each time that an option was given, as a list. */
export function listInText(named: Cursor): Cursor {
  const texts = [named.value].flat();
  const json = texts.find((text) => isString(text) && JSON_LIST.test(text));
  if (json !== undefined) {
    const advise = (): string => 'a list is split at commas; for JSON, use json()';
    return withSource(asPlainData(withValue(named, json)), { advise });
  }
  const items = texts.flatMap((text) =>
    isString(text) ? text.split(',').map((item) => item.trim()) : [text],
  );
  return asPlainData(withReshaped(named, items, true));
}
