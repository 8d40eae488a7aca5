import { isString } from '../../base/kind.js';
import { asPlainData, withReshaped, withSource, withValue } from '../../cursor.js';
import type { Cursor } from '../../types.js';
import { ITEMS, WHOLE } from '../../wants.js';
import { mountOffer, readOffer, standIn } from './mount.js';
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
    return withSource(asPlainData(withValue(named, json)), { advise });
  }
  const items = texts.flatMap((text) =>
    isString(text) ? text.split(',').map((item) => item.trim()) : [text],
  );
  return asPlainData(withReshaped(named, items, true));
}

/** The list of the last layer that has a value. Lists do not merge. */
export function listAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.winner('container');
  if (!offer) return standIn(at, undefined);
  const { cursor, state } = offer;
  // XML would take `null` for a list of one.
  if (state === 'null') return asPlainData(mountOffer(at, offer));
  if (isNamedValue(cursor) && state === 'value') {
    return splitAtCommas(readOffer(at, place, offer, WHOLE));
  }
  const list = plainListOf(offer);
  if (list) {
    return withValue(
      at,
      Array.from(cursor.value as unknown[], (_, index) => place.item(list, index)),
    );
  }
  return readOffer(at, place, offer, ITEMS);
}
