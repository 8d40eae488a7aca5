// What a stack gives for each want.

import { sourceOf, withValue } from '../../core/cursor.js';
import { keysNamedBy } from '../../core/field-keys.js';
import type { Answer, Cursor, State, Trial, Want, WantOf } from '../../core/types.js';
import { answerWith, askSource, ENTRIES, resolveCursor, SCALAR, WHOLE } from '../../core/wants.js';
import { resolveChoice } from './choices.js';
import { DocumentEntry } from './documents.js';
import { answerItem, hasIndexedNames, listAt, takesIndex } from './lists.js';
import { emptyCursor, mountOffer, readOffer, syntheticCursor } from './mount.js';
import { Place, placeAt, type LayerEntry } from './place.js';
import { readWhole, wholeItems } from './plain-data.js';
import { hasOnlyLongerNames, isUnset, winnerOf, winnerOfAnyShape } from './precedence.js';
import { recordAt } from './records.js';
import { orAnyLongerName, resolveSection, sectionAt, setsHardKey } from './sections.js';
import { isIndex } from './variable-names.js';

/** A section that only longer names make is there if a read uses one of them. */
function trialAt(at: Cursor, place: Place, otherwise: State): Trial {
  const names = new Set<string>();
  const tried = place.with({ readLogs: [...place.state.readLogs, names] });
  return { cursor: withValue(at, tried), outcome: () => (names.size > 0 ? 'present' : otherwise) };
}

function answerPresence(at: Cursor, given: Place, want: WantOf<'presence'>): Answer {
  const isAllUnset = (entry: LayerEntry): boolean =>
    at.depth > 0 && entry instanceof DocumentEntry && entry.isAllUnset;
  const place = given.with({ entries: given.entries.filter((entry) => !isAllUnset(entry)) });
  const offer = winnerOfAnyShape(place);
  const isOnTrial = at.depth > 0 && hasOnlyLongerNames(place);
  const trial = isOnTrial
    ? trialAt(at, given, winnerOf(place, 'container') ? 'null' : 'absent')
    : undefined;
  if (isUnset(offer) && (place.hasLongerNames || (at.depth === 0 && !offer))) {
    return { ...askSource(syntheticCursor(at, {}), want), trial };
  }
  const cursor = offer ? resolveCursor(mountOffer(at, offer)) : emptyCursor(at, place);
  // `null` is how a layer takes a value away, unless the spec has a use for it.
  const isRemoved = cursor.value === null && want.nullIsAbsent;
  return { ...askSource(isRemoved ? syntheticCursor(at, undefined) : cursor, want), trial };
}

function scalarAt(at: Cursor, place: Place, guardName = 'string'): Cursor {
  if (place.state.shape === 'container') return syntheticCursor(at, {});
  const offer = winnerOf(place, guardName === 'string' ? 'text' : 'scalar');
  return offer ? readOffer(at, place, offer, SCALAR) : emptyCursor(at, place);
}

function listOrRecordAt(at: Cursor, place: Place): Cursor {
  // Longer names alone do not outweigh a variable, unless they say where their keys start.
  const section = resolveSection(
    at,
    place,
    place.sections.length > 0 ? orAnyLongerName(setsHardKey) : setsHardKey,
  );
  if (!(section instanceof Place)) return listAt(at, place);
  const offer = winnerOf(section, 'container');
  const isList =
    offer?.state === 'section'
      ? Array.isArray(askSource(offer.cursor, ENTRIES).value)
      : hasIndexedNames(place) && !place.namesEntries.some(({ hasHardKeys }) => hasHardKeys);
  return isList ? listAt(at, place) : recordAt(at, section);
}

function answerChild(at: Cursor, place: Place, want: WantOf<'child'>): Answer {
  const { key } = want;
  // `{ 80: … }` asks a section for text, and `get(0)` a list for a number.
  const isItem = isIndex(key) && place.state.shape !== 'section' && takesIndex(place);
  if (isItem && (typeof key === 'number' || !isUnset(winnerOf(place, 'list')))) {
    return answerItem(at, place, want);
  }
  const cursor = sectionAt(at, place, [key]);
  const child = placeAt(cursor)?.child(key, want.name);
  return child ? answerWith(cursor, { [key]: child }) : askSource(cursor, want);
}

function answerParts(at: Cursor, place: Place): Answer {
  const cursor = sectionAt(at, place, []);
  const sections = placeAt(cursor)?.sections.reverse();
  const parts = sections?.map((entry) => mountOffer(at, { entry, cursor: entry.cursor }));
  return { ...answerWith(cursor, cursor.value), parts: parts ?? [cursor] };
}

/** A cursor of the stack's own is the answer. That of a layer is asked in turn. */
function answerBy(cursor: Cursor, want: Want): Answer {
  return sourceOf(cursor).kind === 'stack' && !Array.isArray(cursor.value)
    ? answerWith(cursor, cursor.value)
    : askSource(cursor, want);
}

/** Besides places, the cursors of a stack can hold keys, and containers of places. */
export function answerInStack(at: Cursor, want: Want): Answer {
  const { need, shape } = want;
  const place = placeAt(at);
  if (!place) {
    const wantsPlainData =
      need === 'whole' || need === 'unchecked' || (need === 'value' && shape !== 'scalar');
    const cursor =
      wantsPlainData && Array.isArray(at.value)
        ? wholeItems(at, need === 'unchecked' ? want : WHOLE)
        : at;
    return answerWith(cursor, cursor.value);
  }
  switch (need) {
    case 'presence':
      return answerPresence(at, place, want);
    case 'value':
      if (shape === 'scalar') return answerBy(scalarAt(at, place, want.guardName), want);
      return answerBy(shape ? listAt(at, place) : readWhole(at, place, want), want);
    case 'whole':
    case 'unchecked':
    case 'schema':
      return answerBy(readWhole(at, place, want), want);
    case 'children':
      if (shape === 'array') return answerBy(listAt(at, place, want.item), want);
      return answerBy(
        shape === 'object' ? recordAt(at, place, want.item) : listOrRecordAt(at, place),
        want,
      );
    case 'fields':
      return answerBy(
        sectionAt(at, place, keysNamedBy(want.fields ?? {}, at.context.settings.keys), want.fields),
        want,
      );
    case 'child':
      return answerChild(at, place, want);
    case 'choice':
      return answerBy(withValue(at, resolveChoice(at, place, want.alternatives)), want);
    case 'parts':
      return answerParts(at, place);
  }
}
