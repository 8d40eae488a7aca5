// Reads a place as plain data, for a read that names no keys or types, such as `value()`. Text from
// a variable takes the type of the value that it overrides: `APP_PORT=80` over `port: 1` gives the
// number 80.

import { sourceOf, withSettings, withValue } from '../../core/cursor.js';
import type { Cursor, Want } from '../../core/types.js';
import { askSource, resolveCursor, WHOLE } from '../../core/wants.js';
import type { Guard } from '../../guards/guard.js';
import { BIGINT, BOOL, NUMBER } from '../../guards/scalars.js';
import { childCursor, mapChildren } from '../../navigation/children.js';
import type { Key } from '../../utils/path.js';
import { put } from '../../utils/properties.js';
import { classNameOf, isString } from '../../utils/type-checks.js';
import { tryConvert } from '../convert.js';
import { outlineOfKeys } from '../outline.js';
import { isVariableOrOption } from './flat-names.js';
import { hasIndexedNames, listAt } from './lists.js';
import { emptyCursor, readOffer, syntheticCursor } from './mount.js';
import { Place, placeAt } from './place.js';
import { isUnset, offerOf, offersOf, winnerOf, winnerOfAnyShape } from './precedence.js';
import { flatKeys, isRootOfNamesOnly, listKeys, refuseUnmatched, type Listing } from './records.js';
import {
  orAnyLongerName,
  resolveSection,
  setsHardKey,
  setsOneOfKeys,
  withUnsetSections,
  type OverrideTest,
} from './sections.js';

/** The keys that a schema accessed, as a tree. See ../schema-keys.ts. */
export interface RequestedKeys extends Map<string, RequestedKeys> {
  /** The schema asked for keys and never listed the others, so it would drop them. */
  isClosed?: boolean;
  /** Set by the read of a closed section: the names whose keys the schema will drop. */
  dropped?: {
    readonly at: Cursor;
    readonly keys: readonly Key[];
    readonly names: Listing['adding'];
  };
}

/** What is passed down while a value is read as plain data. */
interface WholeRead {
  readonly want: Want;
  readonly requested: RequestedKeys | undefined;
  /** For a list item: the first item of a lower layer's list, whose type it takes. */
  readonly typeSample: unknown;
}

const GUARDS_BY_TYPE = new Map<string, Guard>([
  ['number', NUMBER],
  ['bigint', BIGINT],
  ['boolean', BOOL],
]);

/** Converts text to the type of `typeSample`. Text that does not convert stays as it is. */
function convertLike(cursor: Cursor, typeSample: unknown): unknown {
  const guard = GUARDS_BY_TYPE.get(typeof typeSample);
  return guard ? tryConvert(cursor, [guard]) : cursor.value;
}

function isCoercedText({ value, context }: Cursor): boolean {
  return isString(value) && context.coerce !== false;
}

/**
 * The highest value that is not text from a variable or the like, and so shows the intended type.
 */
export function typeSampleAt(place: Place): unknown {
  const lower = offersOf(place, 'scalar').find(
    ({ cursor, state }) =>
      state === 'value' && !isVariableOrOption(cursor) && !isCoercedText(resolveCursor(cursor)),
  );
  return lower?.cursor.value;
}

/** Reads a child as plain data, and notifies the watcher as `open` would. */
function wholeChild(at: Cursor, reading: WholeRead): unknown {
  const answer = wholeAt(at, placeAt(at) as Place, reading);
  at.context.settings.watcher?.note({ kind: 'used', cursor: at, answer, result: answer.value });
  return answer.value;
}

/** Turns an array of places into an array of plain data. */
export function wholeItems(
  list: Cursor,
  want: Want,
  requested?: RequestedKeys,
  typeSample?: unknown,
): Cursor {
  const read = (item: Cursor): unknown =>
    placeAt(item)
      ? wholeChild(item, { want, requested: requested?.get(String(item.key)), typeSample })
      : item.value;
  return syntheticCursor(list, mapChildren(list, list.value as unknown[], read));
}

function wholeList(
  at: Cursor,
  place: Place,
  { want, requested }: WholeRead,
  typeSample: unknown,
): Cursor {
  const [first] = Array.isArray(typeSample) ? (typeSample as unknown[]) : [];
  const list = listAt(at, place);
  if (sourceOf(list).kind === 'stack' && Array.isArray(list.value)) {
    return wholeItems(list, want, requested, first);
  }
  const { cursor, value: items } = askSource(list, { need: 'value', shape: 'array' });
  if (!Array.isArray(items) || !cursor.context.coerce) return cursor;
  return withValue(
    cursor,
    mapChildren(cursor, items, (item) => convertLike(item, first)),
  );
}

/** The requested keys that a variable or option sets, directly or further down. */
function keysSetByNames(place: Place, requested: RequestedKeys | undefined): string[] {
  return [...(requested ?? [])].flatMap(([key, below]) => {
    const child = place.child(key);
    const isGiven = child.namesEntries.some(
      (entry) => entry.isAppSpecific && offerOf(child, entry, 'scalar')?.state === 'value',
    );
    return isGiven ||
      hasIndexedNames(child) ||
      child.namesEntries.some((entry) => entry.isAppSpecific && entry.hasHardKeys) ||
      keysSetByNames(child, below).length > 0
      ? key
      : [];
  });
}

function listingFor(at: Cursor, place: Place, keysSet: readonly string[]): Listing {
  if (!isRootOfNamesOnly(place)) {
    return listKeys(at, place, [...new Set([...place.mergedKeys(), ...keysSet])]);
  }
  // Once `APP_DB_PORT` has matched a requested key, it is not also listed as the key `DB_PORT`.
  return {
    place,
    keys: [...new Set([...flatKeys(place, keysSet), ...keysSet])],
    unmatched: [],
    adding: [],
  };
}

function mergeSections(
  at: Cursor,
  section: Place,
  keysSet: readonly string[],
  { want, requested }: WholeRead,
): Cursor {
  const place = section.with({ keys: keysSet, outline: outlineOfKeys(keysSet) });
  const isClosed = requested?.isClosed ?? false;
  const listing = listingFor(at, place, keysSet);
  if (want.need !== 'unchecked') refuseUnmatched(at, place, listing, isClosed);
  if (requested?.isClosed && listing.adding.length > 0) {
    const keys = listing.keys.filter((key) => requested.has(String(key)));
    requested.dropped = { at, keys, names: listing.adding };
  }
  const result = {};
  for (const key of listing.keys) {
    const below = requested?.get(String(key));
    const isDropped = isClosed && !below;
    if (isDropped && place.state.skipsDroppedKeys) continue;
    const holder = isDropped ? withSettings(at, { watcher: undefined }) : at;
    const child = childCursor(
      holder,
      key,
      listing.place.child(key, undefined, below !== undefined),
    );
    const value = wholeChild(child, { want, requested: below, typeSample: undefined });
    if (value !== undefined) put(result, key, value);
  }
  return syntheticCursor(at, result);
}

/** Whether a resolved section is copied into a new object. A `Date` or other instance is not. */
function isMerged(at: Cursor, section: Place): boolean {
  const offer = winnerOf(section, 'container');
  if (at.depth === 0) return offer?.state !== 'null';
  return offer?.state === 'section' && !classNameOf(offer.cursor.value as object);
}

/**
 * Returns the place as a section, if it is one. A variable's text is parsed as JSON only if a layer
 * has an object here, or a name sets a key inside it.
 */
function sectionIfAny(
  at: Cursor,
  place: Place,
  keysSet: readonly string[],
  want: Want,
): Place | undefined {
  const overrides: OverrideTest = (entry, value) =>
    setsHardKey(entry, value) || setsOneOfKeys(entry, keysSet);
  const hasNames = keysSet.length > 0 || place.namesEntries.some(({ hasHardKeys }) => hasHardKeys);
  const hasSections = place.sections.length > 0 || at.depth === 0;
  if (!hasNames && !hasSections) return undefined;
  const section = resolveSection(
    at,
    place,
    hasSections ? orAnyLongerName(overrides) : overrides,
    want.need !== 'unchecked',
  );
  if (!(section instanceof Place)) return undefined;
  return isMerged(at, section) || (hasNames && isUnset(winnerOf(section, 'container')))
    ? section
    : undefined;
}

function wholeAt(at: Cursor, given: Place, reading: WholeRead): Cursor {
  const place = withUnsetSections(given);
  const { want, requested } = reading;
  const keysSet = keysSetByNames(place, requested);
  const section = sectionIfAny(at, place, keysSet, want);
  if (section) return mergeSections(at, section, keysSet, reading);

  const typeSample = typeSampleAt(place) ?? reading.typeSample;
  const top = winnerOfAnyShape(place);
  const takesBlank = typeSample === undefined || isString(typeSample) || Array.isArray(typeSample);
  const offer = takesBlank || top?.state === 'section' ? top : winnerOf(place, 'scalar');
  const isText =
    offer?.state === 'value' &&
    (isVariableOrOption(offer.cursor) || isCoercedText(resolveCursor(offer.cursor)));
  const isList = isText
    ? Array.isArray(typeSample) && isVariableOrOption(offer.cursor)
    : Array.isArray(offer?.cursor.value);
  if (isList || ((isText || isUnset(offer)) && hasIndexedNames(place))) {
    return wholeList(at, place, reading, isText ? typeSample : offer?.cursor.value);
  }
  if (want.need !== 'unchecked' && offer?.state !== 'value') {
    refuseUnmatched(at, place, listKeys(at, place, []));
  }
  if (!offer) return emptyCursor(at, place);
  const answer = readOffer(at, place, offer, want);
  return isText || isCoercedText(answer)
    ? withValue(answer, convertLike(answer, typeSample))
    : answer;
}

export function readWhole(at: Cursor, place: Place, want: Want, requested?: RequestedKeys): Cursor {
  return wholeAt(at, place, {
    want: want.need === 'unchecked' ? want : WHOLE,
    requested,
    typeSample: undefined,
  });
}
