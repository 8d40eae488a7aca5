// Reads a value from a stack, which is what `layers` returns. Start here: this file sends each read
// to the file for its shape. Nothing is merged in advance, since only the read can tell whether
// `APP_DB_URL` means `db.url` or `dbUrl`.
//
// The stack's own words:
// - name: a variable or a command-line option, such as `APP_DB_PORT` or `--db-port`. A layer is
//   either a set of names or a document (a file or an object). Seen from the path `db`, `APP_DB` is
//   an exact name and `APP_DB_PORT` a longer name.
// - place: one path in the stack, such as `db.port`. It is the value of the stack's cursors.
// - entry: what one layer has at a place. The layer with the highest precedence comes first.
// - offer: the value that an entry has for one read. The first that is not empty is the winner.
// - mount: the link from a layer's cursor back to the path that was read.
// - probe: a dry run of a spec, to learn which names it reads.
//
// How `config.read({ db: { port: 'int' } })` gets 5432 from `APP_DB_PORT`, over a file that says 1:
// 1. The root cursor holds a place with two entries: the variables that start with `APP`, and the
//    file's root (place.ts).
// 2. The field map asks for the child `db`, and gets a new place. Its entries are the names that
//    start with `APP_DB` (variable-names.ts) and the file's `db` (documents.ts). The same happens
//    for `port`. Neither port has been read yet.
// 3. `int` asks for a scalar. Both entries make an offer, and the variable wins (precedence.ts).
// 4. The stack returns the variable's own cursor, so the value keeps the coercion of its source. A
//    mount on that cursor points back to `db.port` (mount.ts).
// 5. `open` trims `'5432'`, and the guard converts it to a number. Had it been `'x'`, the issue
//    would take its path from the mount, and `APP_DB_PORT` from the variable's source.

import { sourceOf, withSettings, withValue } from '../../core/cursor.js';
import { keysNamedBy } from '../../core/field-keys.js';
import type { Answer, Cursor, State, Trial, Want, WantOf } from '../../core/types.js';
import { answerWith, askSource, ENTRIES, resolveCursor, SCALAR, WHOLE } from '../../core/wants.js';
import type { Problem } from '../../errors/problem.js';
import { isNullish } from '../../navigation/open.js';
import { resolveChoice } from './choices.js';
import { DocumentEntry } from './documents.js';
import { answerItem, hasIndexedNames, listAt, takesIndex } from './lists.js';
import { emptyCursor, mountOffer, readOffer, syntheticCursor } from './mount.js';
import { Place, placeAt } from './place.js';
import { readWhole, wholeItems } from './plain-data.js';
import {
  hasOnlyLongerNames,
  isUnset,
  winnerOf,
  winnerOfAnyShape,
  type Offer,
} from './precedence.js';
import { recordAt } from './records.js';
import { orAnyLongerName, resolveSection, sectionAt, setsHardKey } from './sections.js';
import { isIndex } from './variable-names.js';

/** @param otherwise The state of the section if the read uses none of its names. */
function trialAt(at: Cursor, place: Place, otherwise: State): Trial {
  return (read, problems, instead) => {
    const names = new Set<string>();
    const logged = withValue(at, place.with({ readLogs: [...place.state.readLogs, names] }));
    const own: Problem[] = [];
    const forget = at.context.settings.watcher?.checkpoint();
    // The read must get to its end, however many values are missing on the way.
    const result = read(withSettings(logged, { maxIssues: Infinity }), own);
    if (names.size === 0) {
      forget?.();
      return instead(otherwise);
    }
    for (const problem of own) problems.push(problem);
    return result;
  };
}

function answerPresence(at: Cursor, place: Place, want: WantOf<'presence'>): Answer {
  const offer = winnerOfAnyShape(place);
  const isOnTrial = at.depth > 0 && hasOnlyLongerNames(place);
  const trial = isOnTrial
    ? trialAt(at, place, winnerOf(place, 'container') ? 'null' : 'absent')
    : undefined;
  if (isUnset(offer) && (place.hasLongerNames || (at.depth === 0 && !offer))) {
    return { ...askSource(syntheticCursor(at, {}), want), trial };
  }
  const cursor = offer ? resolveCursor(mountOffer(at, offer)) : emptyCursor(at, place);
  // A layer unsets a value with `null`, unless the spec accepts `null`.
  const isRemoved = cursor.value === null && want.nullIsAbsent;
  return { ...askSource(isRemoved ? syntheticCursor(at, undefined) : cursor, want), trial };
}

/** True for a list that its source reads as a blank scalar, such as `b=1` and then `b=` in `.npmrc`. */
function isBlankAsScalar(at: Cursor, offer: Offer): boolean {
  const isList = offer.entry instanceof DocumentEntry && Array.isArray(offer.cursor.value);
  return isList && isNullish(mountOffer(at, offer), SCALAR);
}

function scalarAt(at: Cursor, place: Place, guardName = 'string'): Cursor {
  if (place.state.shape === 'container') return syntheticCursor(at, {});
  const offer = winnerOf(place, guardName === 'string' ? 'text' : 'scalar');
  if (!offer) return emptyCursor(at, place);
  if (isBlankAsScalar(at, offer)) {
    const rest = place.with({ entries: place.entries.filter((entry) => entry !== offer.entry) });
    if (winnerOf(rest, 'scalar')) return scalarAt(at, rest, guardName);
  }
  return readOffer(at, place, offer, SCALAR);
}

/** For iteration, which accepts both. The layers decide which of the two it is. */
function listOrRecordAt(at: Cursor, place: Place): Cursor {
  // With no section in any layer, `APP_TAGS__A` overrides `APP_TAGS`, but `APP_TAGS_A` does not.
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
  // A key of digits may be a section's key, as in `{ 80: 'string' }`, or an index, as in `get(0)`.
  const isItem = isIndex(key) && place.state.shape !== 'section' && takesIndex(place);
  if (isItem && (typeof key === 'number' || !isUnset(winnerOf(place, 'list')))) {
    return answerItem(at, place, want);
  }
  const cursor = sectionAt(at, place, [key]);
  const child = placeAt(cursor)?.child(key, want.name);
  return child ? answerWith(cursor, { [key]: child }) : askSource(cursor, want);
}

/** Returns each layer's own object at this place, the lowest layer first. */
function answerParts(at: Cursor, place: Place): Answer {
  const cursor = sectionAt(at, place, []);
  const sections = placeAt(cursor)?.sections.reverse();
  const parts = sections?.map((entry) => mountOffer(at, { entry, cursor: entry.cursor }));
  return { ...answerWith(cursor, cursor.value), parts: parts ?? [cursor] };
}

/** Returns the stack's own cursor as it is, and forwards the want to a layer's cursor. */
function answerBy(cursor: Cursor, want: Want): Answer {
  return sourceOf(cursor).kind === 'stack' && !Array.isArray(cursor.value)
    ? answerWith(cursor, cursor.value)
    : askSource(cursor, want);
}

/** Most cursors of a stack hold a place. The others hold a key, or an array or object of places. */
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
