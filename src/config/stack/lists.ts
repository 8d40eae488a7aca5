import { isString } from '../../base/kind.js';
import { withReshaped, withSource, withValue, type Cursor } from '../../cursor.js';
import { mounted, standIn, take } from './mount.js';
import { isNamedValue } from './names-entry.js';
import { plainListOf } from './offers.js';
import type { StackPlace } from './place.js';

const JSON_LIST = /^\s*\[\s*["{]/;

/** The text of a variable, or of each time that an option was given, as a list. */
function splitAtCommas(named: Cursor): Cursor {
  const texts = [named.value].flat();
  const json = texts.find((text) => isString(text) && JSON_LIST.test(text));
  if (json !== undefined) {
    const advise = (): string => 'a list is split at commas; for JSON, use json()';
    return withSource(withValue(named, json), { views: undefined, advise });
  }
  const items = texts.flatMap((text) =>
    isString(text) ? text.split(',').map((item) => item.trim()) : [text],
  );
  return withSource(withReshaped(named, items, true), { views: undefined, advise: undefined });
}

/** The list of the last layer that has a value. Lists do not merge. */
export function listAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.winner('container');
  if (!offer) return standIn(at, undefined);
  const { cursor, state } = offer;
  // XML would take `null` for a list of one.
  if (state === 'null') return withSource(mounted(at, offer), { views: undefined });
  if (isNamedValue(cursor) && state === 'value') {
    return splitAtCommas(take(at, place, offer, 'whole'));
  }
  const list = plainListOf(offer);
  if (list) {
    return withValue(
      at,
      Array.from(cursor.value as unknown[], (_, index) => place.item(list, index)),
    );
  }
  return take(at, place, offer, 'array');
}
