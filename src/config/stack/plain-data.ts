// A place as plain data, for a read that does not say which keys it wants.

import { sourceOf, withValue } from '../../core/cursor.js';
import type { Cursor, Want } from '../../core/types.js';
import { askSource, resolveCursor, WHOLE } from '../../core/wants.js';
import type { Guard } from '../../guards/guard.js';
import { BIGINT, BOOL, NUMBER } from '../../guards/scalars.js';
import { childCursor, mapChildren } from '../../navigation/children.js';
import { put } from '../../utils/properties.js';
import { classNameOf, isString } from '../../utils/type-checks.js';
import { convertedBy } from '../convert.js';
import { hasIndexedNames, listAt } from './lists.js';
import { answerNothing, readOffer, standIn } from './mount.js';
import { Place, placeAt } from './place.js';
import { isUnfilled, offerOf, offersOf, topOffer, winnerOf } from './precedence.js';
import { flatKeys, isNamesAlone, listKeys, refuseStrays, type Listing } from './records.js';
import { fillsAnyKey, fillsKeys, orAnyName, settleSection, type Fills } from './sections.js';
import { isNamedValue } from './variable-names.js';

/** The keys that a schema has asked for, and below each those that it asked for there. */
export type Asked = Map<string, Asked>;

/** What a whole read knows besides the layers. */
interface Reading {
  readonly want: Want;
  readonly asked: Asked | undefined;
  /** For an item, the first of a lower layer's list, whose type it takes. */
  readonly model: unknown;
}

const GUARDS_BY_TYPE = new Map<string, Guard>([
  ['number', NUMBER],
  ['bigint', BIGINT],
  ['boolean', BOOL],
]);

function convertLike(cursor: Cursor, model: unknown): unknown {
  const guard = GUARDS_BY_TYPE.get(typeof model);
  return guard ? convertedBy(cursor, [guard]) : cursor.value;
}

function isCoercedText({ value, context }: Cursor): boolean {
  return isString(value) && context.coerce !== false;
}

/** The topmost value that has a type of its own, which text above it takes. */
export function modelAt(place: Place): unknown {
  const lower = offersOf(place, 'scalar').find(
    ({ cursor, state }) =>
      state === 'value' && !isNamedValue(cursor) && !isCoercedText(resolveCursor(cursor)),
  );
  return lower?.cursor.value;
}

/** Reads a child as `open` would, with what is known of it. */
function wholeChild(at: Cursor, reading: Reading): unknown {
  const answer = wholeAt(at, placeAt(at) as Place, reading);
  at.context.settings.watcher?.note({ kind: 'used', cursor: at, answer, result: answer.value });
  return answer.value;
}

/** Each item of a list of places, as plain data. */
export function wholeItems(list: Cursor, want: Want, asked?: Asked, model?: unknown): Cursor {
  const read = (item: Cursor): unknown =>
    placeAt(item)
      ? wholeChild(item, { want, asked: asked?.get(String(item.key)), model })
      : item.value;
  return standIn(list, mapChildren(list, list.value as unknown[], read));
}

function wholeList(at: Cursor, place: Place, { want, asked }: Reading, model: unknown): Cursor {
  const [first] = Array.isArray(model) ? (model as unknown[]) : [];
  const list = listAt(at, place);
  if (sourceOf(list).kind === 'stack' && Array.isArray(list.value)) {
    return wholeItems(list, want, asked, first);
  }
  const { cursor, value: items } = askSource(list, { need: 'value', shape: 'array' });
  if (!Array.isArray(items) || !cursor.context.coerce) return cursor;
  return withValue(
    cursor,
    mapChildren(cursor, items, (item) => convertLike(item, first)),
  );
}

/** The keys of those that a schema has asked for that a name has a value for. */
function keysFilled(place: Place, asked: Asked | undefined): string[] {
  return [...(asked ?? [])].flatMap(([key, below]) => {
    const child = place.child(key);
    const isGiven = child.named.some(
      (entry) => entry.isDeliberate && offerOf(child, entry, 'scalar')?.state === 'value',
    );
    return isGiven ||
      hasIndexedNames(child) ||
      child.named.some((entry) => entry.isDeliberate && entry.hasHardKeys) ||
      keysFilled(child, below).length > 0
      ? key
      : [];
  });
}

function listingFor(at: Cursor, place: Place, filled: readonly string[]): Listing {
  if (!isNamesAlone(place)) {
    return listKeys(at, place, [...new Set([...place.mergedKeys(), ...filled])]);
  }
  // A name that has reached a key of the schema is no key itself.
  return { keys: [...new Set([...flatKeys(place, filled), ...filled])], strays: [] };
}

function mergeSections(
  at: Cursor,
  section: Place,
  filled: readonly string[],
  { want, asked }: Reading,
): Cursor {
  const place = section.with({ keys: filled });
  const listing = listingFor(at, place, filled);
  if (want.need !== 'unchecked') refuseStrays(at, place, listing);
  const result = {};
  for (const key of listing.keys) {
    const below = asked?.get(String(key));
    const child = childCursor(at, key, place.child(key, undefined, below !== undefined));
    const value = wholeChild(child, { want, asked: below, model: undefined });
    if (value !== undefined) put(result, key, value);
  }
  return standIn(at, result);
}

/** Whether a settled place is taken whole as a new object. A `Date` or another instance stays what it is. */
export function merges(at: Cursor, section: Place): boolean {
  const offer = winnerOf(section, 'container');
  if (at.depth === 0) return offer?.state !== 'null';
  return offer?.state === 'section' && !classNameOf(offer.cursor.value as object);
}

/** Text is JSON, or gives way to any longer name, only where a lower layer says that this is a section. */
function sectionIfAny(at: Cursor, place: Place, filled: readonly string[]): Place | undefined {
  const fills: Fills = (entry, value) => fillsAnyKey(entry, value) || fillsKeys(entry, filled);
  const hasNames = filled.length > 0 || place.named.some(({ hasHardKeys }) => hasHardKeys);
  const hasSections = place.sections.length > 0 || at.depth === 0;
  if (!hasNames && !hasSections) return undefined;
  const section = settleSection(at, place, hasSections ? orAnyName(fills) : fills);
  if (!(section instanceof Place)) return undefined;
  return merges(at, section) || (hasNames && isUnfilled(winnerOf(section, 'container')))
    ? section
    : undefined;
}

function wholeAt(at: Cursor, place: Place, reading: Reading): Cursor {
  const { want, asked } = reading;
  const filled = keysFilled(place, asked);
  const section = sectionIfAny(at, place, filled);
  if (section) return mergeSections(at, section, filled, reading);

  const model = modelAt(place) ?? reading.model;
  const top = topOffer(place);
  const takesBlank = model === undefined || isString(model) || Array.isArray(model);
  const offer = takesBlank || top?.state === 'section' ? top : winnerOf(place, 'scalar');
  const isText =
    offer?.state === 'value' &&
    (isNamedValue(offer.cursor) || isCoercedText(resolveCursor(offer.cursor)));
  const isList = isText
    ? Array.isArray(model) && isNamedValue(offer.cursor)
    : Array.isArray(offer?.cursor.value);
  if (isList || ((isText || isUnfilled(offer)) && hasIndexedNames(place))) {
    return wholeList(at, place, reading, isText ? model : offer?.cursor.value);
  }
  if (want.need !== 'unchecked' && offer?.state !== 'value') {
    refuseStrays(at, place, listKeys(at, place, []));
  }
  if (!offer) return answerNothing(at, place);
  const answer = readOffer(at, place, offer, want);
  return isText || isCoercedText(answer) ? withValue(answer, convertLike(answer, model)) : answer;
}

export function readWhole(at: Cursor, place: Place, want: Want, asked?: Asked): Cursor {
  return wholeAt(at, place, {
    want: want.need === 'unchecked' ? want : WHOLE,
    asked,
    model: undefined,
  });
}
