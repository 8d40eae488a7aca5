// Lists the keys of a section, for a read that names none: `record`, `object`, `value()` and
// iteration.
//
// `APP_LABELS__TEAM` adds the key `team`, since its hard separator shows where the key starts.
// `APP_LABELS_TEAM` can only override a key that exists. If there is none, the name is unmatched,
// and the read fails rather than ignore it.

import { withSettings, withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { VALUES, wantValues } from '../../core/wants.js';
import type { Problem } from '../../errors/problem.js';
import { throwIfAny } from '../../errors/throw.js';
import { childCursor } from '../../navigation/children.js';
import { readSpec } from '../../specs/read.js';
import type { Spec } from '../../specs/types.js';
import { once } from '../../utils/once.js';
import type { Key } from '../../utils/path.js';
import { put } from '../../utils/properties.js';
import { holdsJson } from '../parse-text.js';
import { mountOffer, readOffer, syntheticCursor, writtenName } from './mount.js';
import { normalizeWord, type Branch, type NameFilter } from './name-trie.js';
import { Place, placeAt, probe } from './place.js';
import { offersOf, winnerOf, type Offer } from './precedence.js';
import { orAnyLongerName, resolveSection, setsHardKey } from './sections.js';
import { NamesEntry } from './variable-names.js';

export interface Listing {
  readonly keys: readonly Key[];
  readonly unmatched: readonly Pick<Offer, 'entry' | 'cursor'>[];
}

/** Whether the place is the root of a stack that has only variables and options. */
export function isRootOfNamesOnly({ entries }: Place): boolean {
  return entries.every((entry) => entry instanceof NamesEntry && entry.isRoot);
}

/** Which of the names that continue past `key` count as unmatched. */
function filterBelow(at: Cursor, place: Place, key: Key, spec: Spec | undefined): NameFilter {
  const child = place.child(key, undefined, false);
  const winner = winnerOf(child, 'container');
  // A section or list checks the names below it when it is read itself.
  if (winner?.state !== 'value' || child.sections.length > 0 || holdsJson(winner.cursor.value)) {
    return 'none';
  }
  if (
    Array.isArray(winner.cursor.value) &&
    child.namesEntries.some((entry) => entry.indexes('soft').length > 0)
  ) {
    return 'none';
  }
  if (!spec || !child.namesEntries.some(({ hasHardKeys }) => hasHardKeys)) return 'soft';
  const { names } = probe(childCursor(at, key, child), spec);
  return child.namesEntries.some((entry) => entry.longerNames.some((name) => names.has(name)))
    ? 'soft'
    : 'longer';
}

/**
 * Returns the known keys and those that names add, with the names that match no key.
 *
 * @param known The keys that exist without any name.
 * @param spec The spec of each value.
 */
export function listKeys(at: Cursor, place: Place, known: readonly Key[], spec?: Spec): Listing {
  const added = new Map<string, Key>();
  const unmatched: Listing['unmatched'][number][] = [];
  const taken = once(() => new Set(known.map(normalizeWord)));
  const withFiles = place.namesEntries.some(({ readsFiles }) => readsFiles);
  for (const entry of place.namesEntries.reverse()) {
    if (!entry.hasLongerNames || !(entry.isAppSpecific || entry.hasHardKeys)) continue;
    const filterFor = (key: Key): NameFilter => filterBelow(at, place, key, spec);
    const isClaimed = (branch: Branch): boolean => place.isClaimed(entry, branch);
    for (const { cursor, newKey } of entry.unmatched(
      known,
      filterFor,
      isClaimed,
      withFiles && !entry.isOptions,
    )) {
      const letters = normalizeWord(newKey ?? '');
      if (newKey !== undefined && !taken().has(letters)) {
        added.set(letters, added.get(letters) ?? newKey);
      } else if (entry.isAppSpecific) unmatched.push({ entry, cursor });
    }
  }
  return { keys: [...known, ...added.values()], unmatched };
}

/**
 * The keys of a stack that has only names: `APP_DB_PORT` gives `DB_PORT`. Names that match a key in
 * `without` are left out.
 */
export function flatKeys(place: Place, without: readonly Key[] = []): Key[] {
  const names = place.namesEntries.reverse().flatMap((entry) => {
    const matched = without.map((key) => entry.child(key));
    const taken = new Set(
      matched.flatMap((one) => [
        ...one.longerNames,
        ...one.exactNames(false).map(({ cursor }) => cursor.key),
      ]),
    );
    return entry.longerNames
      .filter((name) => !taken.has(name))
      .map((name) => entry.withoutPrefix(name));
  });
  return [...new Set(names)];
}

function listingAt(at: Cursor, place: Place, spec: Spec | undefined): Listing {
  return isRootOfNamesOnly(place)
    ? { keys: flatKeys(place), unmatched: [] }
    : listKeys(at, place, place.mergedKeys(wantValues(spec)), spec);
}

export function refuseUnmatched(at: Cursor, place: Place, { keys, unmatched }: Listing): void {
  const problems = new Map<Key, Problem>();
  for (const { entry, cursor } of unmatched.slice(0, at.context.settings.maxIssues)) {
    const names = entry as NamesEntry;
    const separator = names.isOptions ? 'a dot' : '__';
    problems.set(cursor.key, {
      cursor: mountOffer(at, { entry, cursor }),
      code: 'unknown_key',
      message: 'matches no key',
      value: writtenName(cursor),
      candidates: keys.slice(0, 500).map((key) => names.child(key).spelling),
      hint: `to add a key, write ${separator} before it; or give it a value in a lower layer, or read it by a field map`,
      isFatal: true,
    });
  }
  if (problems.size > 0) place.markAsPresent();
  throwIfAny(at, [...problems.values()]);
}

function givesNullForNull(at: Cursor, spec: Spec): boolean {
  const problems: Problem[] = [];
  const cursor = withSettings(syntheticCursor(at, null), { watcher: undefined });
  return readSpec(cursor, spec, problems) === null && problems.length === 0;
}

/**
 * Whether a `null` deletes a record's key that a lower layer has. Not if the spec accepts `null`.
 */
function isRemoved(at: Cursor, spec: Spec): boolean {
  const place = placeAt(at) as Place;
  const [winner, ...lower] = offersOf(place, 'text').filter(({ state }) => state !== 'empty');
  if (winner?.state !== 'null' || place.hasLongerNames) return false;
  const hidesNames = place.entries.some(
    (entry) => entry instanceof NamesEntry && entry.hasLongerNames,
  );
  return (hidesNames || lower.some(({ state }) => state !== 'null')) && !givesNullForNull(at, spec);
}

/** Returns a cursor on an object that maps each key to its child's place. */
export function recordAt(at: Cursor, given: Place, spec?: Spec): Cursor {
  const place = resolveSection(at, given, orAnyLongerName(setsHardKey));
  if (!(place instanceof Place)) return readOffer(at, given, place, VALUES);
  const listing = listingAt(at, place, spec);
  refuseUnmatched(at, place, listing);
  const offer = winnerOf(place, 'container');
  if (listing.keys.length === 0 && offer?.state === 'null') return mountOffer(at, offer);
  if (listing.keys.length === 0 && !offer && at.depth > 0) {
    return syntheticCursor(at, undefined, false);
  }
  const children = {};
  for (const key of listing.keys) {
    const child = place.child(key, undefined, false);
    if (!spec || !isRemoved(childCursor(at, key, child), spec)) put(children, key, child);
  }
  return withValue(at, children);
}
