// Reads a place as a list. Lists do not merge: the highest layer's list replaces the others.
//
// - `APP_HOSTS=a,b` replaces the whole list (../parse-text.ts splits it).
// - `APP_HOSTS__1=c` overrides one item, or appends one.
// - `APP_DBS_0_PORT=1` overrides one field of an item, if the spec names that field.

import { asPlainData, sourceOf, withValue } from '../../core/cursor.js';
import type { Answer, Cursor, WantOf } from '../../core/types.js';
import { answerWith, askSource, ITEMS, WHOLE } from '../../core/wants.js';
import { throwProblem } from '../../errors/throw.js';
import { childCursor, childOrMissing } from '../../navigation/children.js';
import type { Spec } from '../../specs/types.js';
import type { Key } from '../../utils/path.js';
import { parseList, withItems } from '../parse-text.js';
import { DocumentEntry } from './documents.js';
import { exactNames } from './exact-names.js';
import { isVariableOrOption } from './flat-names.js';
import { mountOffer, readOffer, syntheticCursor } from './mount.js';
import { namesReadBy, type Place } from './place.js';
import { winnerOf, type Offer } from './precedence.js';
import { NamesEntry } from './variable-names.js';

/** Whether a key such as `0` is a list index here, rather than an object's key. */
export function takesIndex(place: Place): boolean {
  const offer = winnerOf(place, 'container');
  return offer?.state !== 'section' || sourceOf(offer.cursor).readsSingleAsList;
}

/** Whether a name such as `APP_HOSTS__0` sets an item here. */
export function hasIndexedNames(place: Place): boolean {
  return place.namesEntries.some((entry) => entry.indexes('hard').length > 0);
}

interface ParsedList {
  readonly text: unknown;
  readonly items: readonly unknown[];
}

/**
 * For each layer and name, the list that was parsed to read one item. Without it, `get('hosts').get(i)`
 * in a loop would split the text once for each item. A read of the whole list gets an array of its own.
 */
const parsedLists = new WeakMap<Cursor, Map<Key, ParsedList>>();

function parseListOnce(layer: Cursor, named: Cursor): Cursor {
  const lists = parsedLists.get(layer) ?? new Map<Key, ParsedList>();
  parsedLists.set(layer, lists);
  const known = lists.get(named.key);
  if (known && known.text === named.value) return withItems(named, known.items);
  const list = parseList(named);
  if (Array.isArray(list.value)) lists.set(named.key, { text: named.value, items: list.value });
  return list;
}

/** Reads the winning offer as a list, and returns its layer's own cursor. */
function readWinner(at: Cursor, place: Place, offer: Offer, isForItem: boolean): Cursor {
  // XML would take `null` for a list of one.
  if (offer.state === 'null') return asPlainData(mountOffer(at, offer));
  if (!isVariableOrOption(offer.cursor)) return readOffer(at, place, offer, ITEMS);
  const named = readOffer(at, place, offer, WHOLE);
  if (place.state.shape === 'text') return parseList(named, false);
  return isForItem ? parseListOnce(offer.entry.cursor, named) : parseList(named);
}

/** The winning list, before names override any of its items. */
interface BaseList {
  readonly list: Cursor;
  readonly length: number;
  /**
   * The list together with the names that may override its items. None if it can be used as it is.
   */
  readonly itemsPlace: Place | undefined;
}

function baseListAt(at: Cursor, place: Place, isForItem = false): BaseList {
  const offer = winnerOf(place, 'list');
  const list = offer ? readWinner(at, place, offer, isForItem) : syntheticCursor(at, undefined);
  const items = list.value == null ? [] : askSource(list, ITEMS).value;
  if (!Array.isArray(items)) return { list, length: 0, itemsPlace: undefined };

  const end = offer ? place.entries.indexOf(offer.entry) + 1 : place.entries.length;
  const names = place.entries.slice(0, end).filter((entry) => entry instanceof NamesEntry);
  const isFromCode =
    offer?.entry instanceof DocumentEntry && offer.entry.isFromCode && list.value !== null;
  const own = isFromCode ? offer.entry : new DocumentEntry(list);
  const itemsPlace = place.withEntries(items.length > 0 ? [...names, own] : names, end);
  const hasItemOverrides = [...names, ...itemsPlace.state.shadowed].some(
    (entry) => entry.indexes('hard').length + entry.indexes('soft').length > 0,
  );
  return {
    list,
    length: items.length,
    itemsPlace: isFromCode || hasItemOverrides ? itemsPlace : undefined,
  };
}

/** Throws if an index skips an item, as `APP_HOSTS__5` does on a list of two. */
function refuseGap(
  at: Cursor,
  itemsPlace: Place,
  length: number,
  isItem: (index: number) => boolean,
): void {
  for (const entry of itemsPlace.entries.filter((one) => one instanceof NamesEntry)) {
    const index = [...entry.indexes('hard'), ...entry.indexes('soft')].find(
      (one) => one > length && isItem(one),
    );
    if (index === undefined) continue;
    const item = entry.item(index);
    const name =
      exactNames(item, false)[0]?.cursor ??
      childOrMissing(entry.cursor, item.longerNames[0] as string);
    itemsPlace.markAsPresent();
    const message = `item ${index} leaves a gap: the next index is ${length}`;
    throwProblem({
      cursor: mountOffer(at, { entry, cursor: name }),
      code: 'type',
      message,
      isFatal: true,
    });
  }
}

/**
 * Returns the list with its overrides applied.
 *
 * @param spec The spec of an item. `APP_DBS_1_PORT` appends an item only if this spec reads it.
 */
export function listAt(at: Cursor, place: Place, spec?: Spec): Cursor {
  const { list, length, itemsPlace } = baseListAt(at, place);
  if (!itemsPlace) return list;
  const named = itemsPlace.entries.filter((entry) => entry instanceof NamesEntry);
  const [hard, soft] = (['hard', 'soft'] as const).map(
    (kind) => new Set(named.flatMap((entry) => entry.indexes(kind))),
  ) as [Set<number>, Set<number>];
  const isRead = (index: number): boolean =>
    spec !== undefined &&
    soft.has(index) &&
    namesReadBy(childCursor(at, index, itemsPlace.item(index)), [spec]).size > 0;
  const items: Place[] = [];
  while (items.length < length || hard.has(items.length) || isRead(items.length)) {
    items.push(itemsPlace.item(items.length));
  }
  refuseGap(at, itemsPlace, items.length, (index) => hard.has(index) || isRead(index));
  return items.length > 0 ? withValue(at, items) : list;
}

/** Without it, `get(i)` in a loop would list the indexes of all names once for each item. */
const baseLists = new WeakMap<Cursor, BaseList>();

/** Answers a read of one index, with a container that has that item. */
export function answerItem(at: Cursor, place: Place, want: WantOf<'child'>): Answer {
  const { key } = want;
  const base = baseLists.get(at) ?? baseListAt(at, place, true);
  baseLists.set(at, base);
  const { list, itemsPlace } = base;
  if (itemsPlace) return answerWith(at, { [key]: itemsPlace.item(key) });
  return list.value == null
    ? answerWith(at, { [key]: place.withEntries([]).item(key) })
    : askSource(list, want);
}
