// Which layer wins at a place.

import type { Cursor, Want } from '../../core/types.js';
import { askSource } from '../../core/wants.js';
import { isBlank } from '../../utils/text.js';
import { DocumentEntry, stateOfValue, type LayerState } from './documents.js';
import { exactNames, type ExactName } from './exact-names.js';
import type { LayerEntry, Place } from './place.js';
import type { NamesEntry } from './variable-names.js';

/** The value that one layer has for a read. */
export interface Offer {
  readonly entry: LayerEntry;
  readonly cursor: Cursor;
  readonly state: LayerState;
  /** Other names for the same path in the same layer, as `APP_DB__PORT` beside `APP_DB_PORT`. */
  readonly aliases: readonly Cursor[];
}

/**
 * What the value is read as, which decides what counts as set. A blank variable counts only as
 * `text` or `list`. A `NAME_FILE` variable counts as anything but `container`.
 */
export type ReadAs = 'text' | 'scalar' | 'list' | 'container';

/**
 * False if another key matches the name more exactly. `TLS_KEY_FILE` belongs to `tls.keyFile`
 * rather than `tls.key`, and `LOG__FILE` to `log.file` rather than `logFile`.
 */
function belongsHere(
  place: Place,
  entry: NamesEntry,
  { cursor, spansHardSeparator, file }: ExactName,
): boolean {
  if (file && place.isClaimed(entry, file)) return false;
  return !spansHardSeparator || !place.isReadLiterally(cursor.key);
}

function namesOffer(place: Place, entry: NamesEntry, readAs: ReadAs): Offer | undefined {
  const named = exactNames(entry, readAs !== 'container').filter((one) =>
    belongsHere(place, entry, one),
  );
  const given = named.map(({ cursor }) => ({ cursor, state: stateOfValue(cursor) }));
  const [first, ...aliases] = given.filter(({ state }) => state === 'value' || state === 'section');
  if (first) {
    return {
      entry,
      cursor: first.cursor,
      state: 'value',
      aliases: aliases.map(({ cursor }) => cursor),
    };
  }
  const blank = given.find(({ state }) => state !== 'absent');
  return (
    blank && {
      entry,
      cursor: blank.cursor,
      state: blank.state === 'blank' ? 'blank' : 'empty',
      aliases: [],
    }
  );
}

const SCALAR_PRESENCE: Want = { need: 'presence', shape: 'scalar' };

function documentOffer(entry: DocumentEntry, readAs: ReadAs): Offer | undefined {
  const { cursor, state } = entry;
  if (state === 'absent') return undefined;
  // An XML element with only attributes.
  const hasNoText =
    state === 'section' &&
    (readAs === 'text' || readAs === 'scalar') &&
    isBlank(askSource(cursor, SCALAR_PRESENCE).value);
  return { entry, cursor, state: hasNoText ? 'empty' : state, aliases: [] };
}

export function offerOf(place: Place, entry: LayerEntry, readAs: ReadAs): Offer | undefined {
  const offer =
    entry instanceof DocumentEntry
      ? documentOffer(entry, readAs)
      : namesOffer(place, entry, readAs);
  if (offer?.state !== 'blank') return offer;
  return { ...offer, state: readAs === 'text' || readAs === 'list' ? 'value' : 'empty' };
}

/** The offers of all layers, highest first, including the empty ones. */
export function offersOf(place: Place, readAs: ReadAs): Offer[] {
  return place.entries.flatMap((entry) => offerOf(place, entry, readAs) ?? []);
}

/** The offer of the highest layer that is not empty. */
export function winnerOf(place: Place, readAs: ReadAs): Offer | undefined {
  for (const entry of place.entries) {
    const offer = offerOf(place, entry, readAs);
    if (offer && offer.state !== 'empty') return offer;
  }
  return undefined;
}

/**
 * The winner for a read that accepts any shape. `NAME_FILE` or a blank variable loses to a section.
 */
export function winnerOfAnyShape(place: Place): Offer | undefined {
  const container = winnerOf(place, 'container');
  return container?.state === 'section' ? container : (winnerOf(place, 'text') ?? container);
}

/** Whether no layer has a value, or the winner is `null`. */
export function isUnset(winner: Offer | undefined): boolean {
  return !winner || winner.state === 'null';
}

/** True at `db` if only `APP_DB_URL` is set. That may mean `dbUrl`, so `db` may not exist. */
export function hasOnlyLongerNames(place: Place): boolean {
  return place.hasLongerNames && isUnset(winnerOf(place, 'container'));
}
