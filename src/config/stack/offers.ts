import { isBlank } from '../../base/text.js';
import { isNullish } from '../../navigation/open.js';
import type { Cursor } from '../../types.js';
import { askSource, resolveCursor, wantFor } from '../../wants.js';
import { DocumentEntry, type LayerState } from './document-entry.js';
import type { NamesEntry } from './names-entry.js';

export type LayerEntry = DocumentEntry | NamesEntry;

/** The value that one layer has for a read. */
export interface Offer {
  readonly entry: LayerEntry;
  readonly cursor: Cursor;
  readonly state: LayerState;
  /** Another spelling in the same layer, with another value. */
  readonly clash?: Cursor | undefined;
}

/**
 * What a read is after. Only a `scalar` is looked for in a secret file. A variable is no answer for a
 * `section` if longer names, in its layer or above, fill that section.
 */
export type Wanted = 'scalar' | 'container' | 'section';

/** The entry behind an offer, if that is a list which was written in code. */
export function plainListOf(offer: Offer | undefined): DocumentEntry | undefined {
  const entry = offer?.entry;
  const isPlainList =
    entry instanceof DocumentEntry && entry.isPlain && Array.isArray(entry.cursor.value);
  return isPlainList ? entry : undefined;
}

/** Whether a place with this winner has no value: no layer offers one, or a `null` hides them. */
export function isUnfilled(winner: Offer | undefined): boolean {
  return !winner || winner.state === 'null';
}

function areSame(one: Cursor, other: Cursor): boolean {
  const [first, second] = [one, other].map((cursor) => [resolveCursor(cursor).value].flat()) as [
    unknown[],
    unknown[],
  ];
  return first.length === second.length && first.every((item, index) => item === second[index]);
}

function namedOffer(entry: NamesEntry, wanted: Wanted): Offer | undefined {
  const given = entry
    .values(wanted === 'scalar')
    .filter((one) => resolveCursor(one).value !== undefined);
  const [cursor, ...others] = given.filter((one) => !isNullish(one));
  if (cursor) {
    return {
      entry,
      cursor,
      state: 'value',
      clash: others.find((other) => !areSame(cursor, other)),
    };
  }
  return given[0] && { entry, cursor: given[0], state: 'empty' };
}

function documentOffer(entry: DocumentEntry, wanted: Wanted): Offer | undefined {
  const { cursor, state } = entry;
  if (state === 'absent') return undefined;
  // An XML element with only attributes.
  const hasNoText =
    state === 'section' &&
    wanted === 'scalar' &&
    isBlank(askSource(cursor, wantFor('presence', 'scalar')).value);
  return { entry, cursor, state: hasNoText ? 'empty' : state };
}

/** What each layer has, from the top. Empty values are among them. */
export function offersOf(entries: readonly LayerEntry[], wanted: Wanted): Offer[] {
  let isFilled = false;
  return entries.flatMap((entry) => {
    if (entry instanceof DocumentEntry) return documentOffer(entry, wanted) ?? [];
    isFilled ||= wanted === 'section' && entry.hasLongerNames;
    return isFilled ? [] : (namedOffer(entry, wanted) ?? []);
  });
}
