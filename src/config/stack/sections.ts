// A place that is read as an object.

import { withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { FIELDS, resolveCursor, SCALAR } from '../../core/wants.js';
import { isNullish } from '../../navigation/open.js';
import type { Spec } from '../../specs/types.js';
import type { Key } from '../../utils/path.js';
import { parseSection } from '../parse-text.js';
import { DocumentEntry } from './documents.js';
import { readOffer } from './mount.js';
import { Place, type LayerEntry } from './place.js';
import { offerOf, type Offer } from './precedence.js';
import { isIndex, isVariableOrOption, NamesEntry } from './variable-names.js';

/** Whether the longer names of a layer make a section, in the place of a value that is none. */
export type OverrideTest = (entry: NamesEntry, value: Offer) => boolean;

export function setsOneOfKeys(entry: NamesEntry, keys: readonly Key[]): boolean {
  if (!entry.hasLongerNames) return false;
  return keys.some((key) => {
    const below = entry.child(key);
    return (
      !isIndex(key) &&
      (below.hasLongerNames || below.exactNames(false).some(({ cursor }) => !isNullish(cursor)))
    );
  });
}

/** For a read that does not say which keys it wants. */
export function setsHardKey(entry: NamesEntry, value: Offer): boolean {
  return entry.hasHardKeys && !Array.isArray(value.cursor.value);
}

/** A variable gives way to any longer name, for a read that may go on to other keys. */
export function orAnyLongerName(overrides: OverrideTest): OverrideTest {
  return (entry, value) =>
    (value.entry instanceof NamesEntry && entry.hasLongerNames) || overrides(entry, value);
}

function parseOffer(at: Cursor, place: Place, offer: Offer): DocumentEntry | undefined {
  if (place.state.shape === 'text' || !isVariableOrOption(offer.cursor)) return undefined;
  if (!parseSection(resolveCursor(offer.cursor))) return undefined;
  const section = parseSection(readOffer(at, place, offer, SCALAR));
  return section && new DocumentEntry(section);
}

/**
 * The place with only what merges into an object there, or else the value that stands in the way.
 * Text that is a JSON object becomes a layer, below the longer names of its own.
 */
export function resolveSection(at: Cursor, place: Place, overrides: OverrideTest): Place | Offer {
  if (place.state.shape === 'section') return place;
  const entries: LayerEntry[] = [];
  for (const [position, entry] of place.entries.entries()) {
    const offer = offerOf(place, entry, 'container');
    const isNames = entry instanceof NamesEntry;
    if (offer?.state !== 'value') {
      entries.push(entry);
      if (offer?.state === 'null') {
        return place.withEntries(entries, position + 1).with({ shape: 'section' });
      }
      continue;
    }
    if (isNames) entries.push(entry.with({ keepsExactNames: false }));
    const parsed = parseOffer(at, place, offer);
    if (parsed) {
      entries.push(parsed);
      continue;
    }
    const isReplaced = entries.some((above) =>
      above instanceof NamesEntry ? overrides(above, offer) : above.state === 'section',
    );
    if (!isReplaced) return offer;
    // A file's scalar ends the merge. A variable may share its name with a section, and does not.
    if (!isNames) return place.withEntries(entries, position + 1).with({ shape: 'section' });
  }
  return place.with({ entries, shape: 'section' });
}

/** The stack goes on to the children, unless a value stands here that is no section. */
export function sectionAt(at: Cursor, place: Place, keys: readonly Key[], spec?: Spec): Cursor {
  const byKeys: OverrideTest = (entry) => setsOneOfKeys(entry, keys);
  // Without a prefix, the shell's own `USER` should not stand in the way of more than it must.
  const overrides: OverrideTest = (entry, value) =>
    (spec && entry.isAppSpecific ? byKeys : orAnyLongerName(byKeys))(entry, value);
  const section = resolveSection(at, place, overrides);
  if (!(section instanceof Place)) return readOffer(at, place, section, FIELDS);
  return withValue(
    at,
    spec ? section.with({ keys, sectionSpec: section.state.sectionSpec ?? { at, spec } }) : section,
  );
}
