import type { Path } from '../../base/path.js';
import { put } from '../../base/properties.js';
import { withValue, type Cursor } from '../../cursor.js';
import type { Need } from '../../hooks.js';
import { needsWhole } from '../../navigation/take.js';
import { answering, inShape } from '../../navigation/views.js';
import { keysAt } from './keys.js';
import { listAt } from './lists.js';
import { lacking, mounted, standIn, take } from './mount.js';
import { isUnfilled, plainListOf, type Offer } from './offers.js';
import { overScalar } from './over-scalar.js';
import { placeAt, type StackPlace } from './place.js';
import { refuseStrays } from './strays.js';
import { merges, wholeAt, wholeItems } from './whole.js';

function presenceAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.top;
  if (isUnfilled(offer) && (place.isTentative || merges(at, place))) return standIn(at, {});
  return offer ? answering(mounted(at, offer), 'presence') : lacking(at, place);
}

function scalarAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.winner('scalar');
  return offer ? take(at, place, offer, 'scalar') : lacking(at, place);
}

/** The stack goes on to the children, unless a value stands here that is no section. */
function fieldsAt(at: Cursor, place: StackPlace, keys: Path): Cursor {
  const offer = place.winner('section');
  if (offer?.state !== 'value') return at;
  return overScalar(at, keys) ?? take(at, place, offer, 'fields');
}

/** Whether an index would pick an item of a list, and not be the key of an object. */
export function takesIndex(offer: Offer): boolean {
  return (
    offer.state === 'value' ||
    (offer.state === 'section' && offer.cursor.context.source.views !== undefined)
  );
}

function itemsAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.winner('container');
  return offer && takesIndex(offer) && !plainListOf(offer) ? listAt(at, place) : at;
}

function objectAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.winner('section');
  if (offer?.state === 'value') return take(at, place, offer, 'object');
  const keys = keysAt(place, 'object');
  refuseStrays(at, place, keys);
  if (offer?.state === 'null') return mounted(at, offer);
  if (!offer && at.depth > 0) return standIn(at, undefined, false);
  const children = {};
  for (const key of keys) put(children, key, place.child(key));
  return withValue(at, children);
}

function entriesAt(at: Cursor, place: StackPlace): Cursor {
  // Longer names give iteration no keys, so alone they do not outweigh a variable.
  const offer = place.winner(place.sections.length > 0 ? 'section' : 'container');
  const isList =
    offer?.state === 'value' ||
    (offer?.state === 'section' && Array.isArray(inShape(offer.cursor, 'array or object')));
  return isList ? listAt(at, place) : objectAt(at, place);
}

const ANSWERS: Record<Need, (at: Cursor, place: StackPlace, keys: Path) => Cursor> = {
  presence: presenceAt,
  scalar: scalarAt,
  array: listAt,
  object: objectAt,
  'array or object': entriesAt,
  fields: fieldsAt,
  item: itemsAt,
  whole: (at, place) => wholeAt(at, place, 'whole'),
  unchecked: (at, place) => wholeAt(at, place, 'unchecked'),
};

/** What a stack gives a read. Besides places, its cursors can hold keys, and containers of places. */
export function answerInStack(at: Cursor, need: Need, keys: Path = []): Cursor {
  const place = placeAt(at);
  if (place) return ANSWERS[need](at, place, keys);
  return needsWhole(need) && Array.isArray(at.value) ? wholeItems(at, at.value, need) : at;
}
