import { asPlainData, withValue } from '../../cursor.js';
import type { Cursor } from '../../types.js';
import { ITEMS, WHOLE } from '../../wants.js';
import { listInText } from '../text-values.js';
import { mountOffer, readOffer, standIn } from './mount.js';
import { isNamedValue } from './names-entry.js';
import { plainListOf } from './offers.js';
import type { StackPlace } from './place.js';

/** The list of the last layer that has a value. Lists do not merge. */
export function listAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.winner('container');
  if (!offer) return standIn(at, undefined);
  const { cursor, state } = offer;
  // XML would take `null` for a list of one.
  if (state === 'null') return asPlainData(mountOffer(at, offer));
  if (isNamedValue(cursor) && state === 'value') {
    return listInText(readOffer(at, place, offer, WHOLE));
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
