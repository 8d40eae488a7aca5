import { classNameOf, isString } from '../../base/kind.js';
import { put } from '../../base/properties.js';
import { withValue } from '../../cursor.js';
import type { Guard } from '../../guards/guard.js';
import { BIGINT, BOOL, NUMBER } from '../../guards/scalars.js';
import { childCursor, mapChildren } from '../../navigation/children.js';
import { open } from '../../navigation/open.js';
import type { Cursor, Want } from '../../types.js';
import { askSource, resolveCursor, wantFor, WHOLE } from '../../wants.js';
import { convertedBy } from '../convert.js';
import { keysAt } from './keys.js';
import { listAt } from './lists.js';
import { answerNothing, readOffer, standIn } from './mount.js';
import { isNamedValue } from './names-entry.js';
import { offersOf, plainListOf } from './offers.js';
import type { StackPlace } from './place.js';
import { refuseStrays } from './strays.js';

const GUARDS_BY_TYPE = new Map<string, Guard>([
  ['number', NUMBER],
  ['bigint', BIGINT],
  ['boolean', BOOL],
]);

function convertedLike(cursor: Cursor, model: unknown): unknown {
  const guard = GUARDS_BY_TYPE.get(typeof model);
  return guard ? convertedBy(cursor, [guard]) : cursor.value;
}

function isCoercedText({ value, context }: Cursor): boolean {
  return isString(value) && context.coerce !== false;
}

/** Text that overrides a number, a boolean or a list takes that type. */
function typedLikeLower(at: Cursor, place: StackPlace, answer: Cursor): Cursor {
  const lower = offersOf(place.entries, 'scalar').find(
    ({ cursor, state }) =>
      state === 'value' && !isNamedValue(cursor) && !isCoercedText(resolveCursor(cursor)),
  );
  const model = lower?.cursor.value;
  if (!Array.isArray(model)) return withValue(answer, convertedLike(answer, model));
  const { cursor: list, value: items } = askSource(listAt(at, place), wantFor('value', 'array'));
  if (!Array.isArray(items)) return answer;
  return withValue(
    list,
    mapChildren(list, items, (item) => convertedLike(item, model[0])),
  );
}

/** Each item of a list that was written in code, as plain data. */
export function wholeItems(list: Cursor, items: readonly unknown[], want: Want): Cursor {
  return standIn(
    list,
    mapChildren(list, items, (item) => open(item, want.need === 'unchecked' ? want : WHOLE).value),
  );
}

function mergeSections(at: Cursor, place: StackPlace, want: Want): Cursor {
  const keys = keysAt(place);
  if (want.need === 'whole') refuseStrays(at, place, keys);
  const result = {};
  for (const key of keys) {
    const { value } = open(childCursor(at, key, place.child(key)), want);
    if (value !== undefined) put(result, key, value);
  }
  return standIn(at, result);
}

/** Whether a place is taken whole as a new object. A `Date` or another instance stays what it is. */
export function merges(at: Cursor, place: StackPlace): boolean {
  const offer = place.winner('section');
  if (at.depth === 0 && !offer) return true;
  return (
    offer?.state === 'section' && (at.depth === 0 || !classNameOf(offer.cursor.value as object))
  );
}

/** A place as plain data, for a read that does not say which keys it wants. */
export function wholeAt(at: Cursor, place: StackPlace, want: Want): Cursor {
  if (merges(at, place)) return mergeSections(at, place, want);
  const offer = place.top;
  if (want.need === 'whole' && offer?.state !== 'value') refuseStrays(at, place, []);
  if (!offer) return answerNothing(at, place);
  if (plainListOf(offer)) return askSource(listAt(at, place), want).cursor;
  const answer = readOffer(at, place, offer, want);
  return offer.state === 'value' && (isCoercedText(answer) || isNamedValue(offer.cursor))
    ? typedLikeLower(at, place, answer)
    : answer;
}
