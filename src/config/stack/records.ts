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
import { childOf, put } from '../../utils/properties.js';
import { hasKeys } from '../../utils/type-checks.js';
import { holdsJson } from '../parse-text.js';
import { exactNames } from './exact-names.js';
import { withoutPrefix } from './flat-names.js';
import { serviceVariablesIn } from './kubernetes.js';
import { mountOffer, readOffer, syntheticCursor, writtenName } from './mount.js';
import { normalizeWord, type Branch, type NameFilter } from './name-trie.js';
import { Place, placeAt, probe, type LayerEntry } from './place.js';
import { offersOf, winnerOf, type Offer } from './precedence.js';
import { printedName } from './printed-names.js';
import {
  orAnyLongerName,
  resolveSection,
  setsHardKey,
  withoutShellText,
  withUnsetSections,
} from './sections.js';
import { unmatchedNames, type Unmatched } from './unmatched-names.js';
import { NamesEntry } from './variable-names.js';

/** A variable or option, with its layer. */
type GivenName = Pick<Offer, 'entry' | 'cursor'>;

export interface Listing {
  /** The place, in which each name that was given to one key is hidden from the others. */
  readonly place: Place;
  readonly keys: readonly Key[];
  readonly unmatched: readonly GivenName[];
  /** The options and prefixed variables that have added a key. */
  readonly adding: readonly GivenName[];
}

/** Whether the place is the root of a stack that has only variables and options. */
export function isRootOfNamesOnly({ entries }: Place): boolean {
  return entries.every((entry) => entry instanceof NamesEntry && entry.isRoot);
}

/** True at the map `logFile` for `APP_LOG__FILE__A`, if the spec reads that as `log.file.a`. */
function isForOtherPath(place: Place, { cursor, spansHardSeparator }: Unmatched): boolean {
  return spansHardSeparator && place.isReadLiterally(cursor.key);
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

/** Whether the letters spell a path that a document has below the place, such as `pool` or `hosts0`. */
function spellsPath(place: Place, letters: string): boolean {
  if (Array.isArray(winnerOf(place, 'container')?.cursor.value)) return /^_?\d/.test(letters);
  return place.mergedKeys().some((key) => {
    const own = normalizeWord(key);
    return (
      letters === own ||
      (own !== '' &&
        letters.startsWith(own) &&
        spellsPath(place.child(key, undefined, false), letters.slice(own.length)))
    );
  });
}

/**
 * The names that go to the key between their hard separators, and to no shorter one:
 * `APP_DBS__EU_WEST__URL` is for `eu_west` although `eu` exists. A name that spells a path which
 * `eu` has, or which its spec reads, stays with `eu`, as `APP_DBS__EU_POOL__SIZE` may.
 */
function enclosedNames(
  at: Cursor,
  place: Place,
  entry: NamesEntry,
  known: readonly Key[],
  spec?: Spec,
): Unmatched[] {
  const isClaimed = (branch: Branch): boolean => place.isClaimed(entry, branch);
  const enclosed = new Map(
    unmatchedNames(entry, [], () => 'all', isClaimed, false)
      .filter((one) => one.isEnclosed && !isForOtherPath(place, one))
      .map((one) => [String(one.cursor.key), one]),
  );
  const taken = once(() => new Set(known.map(normalizeWord)));
  for (const key of enclosed.size > 0 ? known : []) {
    const child = place.child(key, undefined, false);
    const read = once(
      () => spec && probe(childCursor(at, key, child), spec, { isLiteral: true }).names,
    );
    const below = entry.child(key, false);
    const own = normalizeWord(key);
    for (const { cursor } of exactNames(below, true)) enclosed.delete(String(cursor.key));
    for (const name of below.longerNames) {
      const letters = normalizeWord(enclosed.get(name)?.newKey ?? '');
      const isSpelled = (): boolean | undefined =>
        place.state.keys.includes(key) ||
        spellsPath(child, letters.slice(own.length)) ||
        read()?.has(name);
      // A key may have a hard separator in it, as `10.1` has.
      const isForThisKey =
        own.length > letters.length
          ? /\.|__/.test(String(key))
          : !taken().has(letters) && isSpelled();
      if (isForThisKey) enclosed.delete(name);
    }
  }
  return [...enclosed.values()];
}

/** To a record, `APP_TOKENS__GITHUB_FILE` adds `github`, whose value is in that file. */
function withoutFileSuffix({ cursor, newKey, isEnclosed }: Unmatched): string | undefined {
  return !isEnclosed && String(cursor.key).endsWith('_FILE')
    ? newKey?.replace(/_file$/i, '')
    : newKey;
}

/**
 * Returns the known keys and those that names add, with the names that match no key.
 *
 * @param known The keys that exist without any name.
 * @param spec The spec of each value.
 */
export function listKeys(at: Cursor, given: Place, known: readonly Key[], spec?: Spec): Listing {
  const added = new Map<string, Key>();
  const unmatched: GivenName[] = [];
  const adding: GivenName[] = [];
  const taken = once(() => new Set(known.map(normalizeWord)));
  const withFiles = given.namesEntries.some(({ readsFiles }) => readsFiles);
  const listed = new Map<LayerEntry, NamesEntry>();
  for (const entry of given.namesEntries.reverse()) {
    const owners = new Map<string, string>();
    listed.set(entry, entry.with({ owners, isRecord: spec !== undefined }));
    const marksKeys = entry.hasHardKeys || entry.indexes('hard').length > 0;
    if (!entry.hasLongerNames || !(entry.isAppSpecific || marksKeys)) continue;
    const filterFor = (key: Key): NameFilter => filterBelow(at, given, key, spec);
    const isClaimed = (branch: Branch): boolean => given.isClaimed(entry, branch);
    const ofServices = once(() => serviceVariablesIn(entry.cursor.value as object));
    const add = (key: string, cursor: Cursor): void => {
      const letters = normalizeWord(key);
      added.set(letters, added.get(letters) ?? key);
      if (entry.isAppSpecific) adding.push({ entry, cursor });
    };
    const enclosed = new Map<Key, [newKey: string, cursor: Cursor]>();
    for (const { cursor, newKey = '' } of enclosedNames(at, given, entry, known, spec)) {
      const letters = normalizeWord(newKey);
      owners.set(String(cursor.key), letters);
      if (!taken().has(letters)) enclosed.set(cursor.key, [newKey, cursor]);
    }
    for (const name of unmatchedNames(
      entry,
      known,
      filterFor,
      isClaimed,
      withFiles && !entry.isOptions,
    )) {
      const { cursor } = name;
      if (isForOtherPath(given, name)) continue;
      const newKey = spec && entry.readsFiles ? withoutFileSuffix(name) : name.newKey;
      if (newKey !== undefined && !taken().has(normalizeWord(newKey))) add(newKey, cursor);
      else if (
        entry.isAppSpecific &&
        !enclosed.has(cursor.key) &&
        !ofServices().has(String(cursor.key))
      ) {
        unmatched.push({ entry, cursor });
      }
    }
    for (const [newKey, cursor] of enclosed.values()) add(newKey, cursor);
  }
  const place = given.with({ entries: given.entries.map((entry) => listed.get(entry) ?? entry) });
  return { place, keys: [...known, ...added.values()], unmatched, adding };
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
        ...exactNames(one, false).map(({ cursor }) => cursor.key),
      ]),
    );
    return entry.longerNames
      .filter((name) => !taken.has(name))
      .map((name) => withoutPrefix(name, entry.prefix));
  });
  return [...new Set(names)];
}

function listingAt(at: Cursor, place: Place, spec: Spec | undefined): Listing {
  return isRootOfNamesOnly(place)
    ? { place, keys: flatKeys(place), unmatched: [], adding: [] }
    : listKeys(at, place, place.mergedKeys(wantValues(spec)), spec);
}

/** @param isClosed Whether a schema reads the section, and takes no other keys. */
export function refuseUnmatched(
  at: Cursor,
  place: Place,
  { keys, unmatched }: Pick<Listing, 'keys' | 'unmatched'>,
  isClosed = false,
): void {
  const problems = new Map<Key, Problem>();
  for (const { entry, cursor } of unmatched.slice(0, at.context.settings.maxIssues)) {
    const names = entry as NamesEntry;
    const separator = names.isOptions ? 'a dot' : '__';
    problems.set(cursor.key, {
      cursor: mountOffer(at, { entry, cursor }),
      code: 'unknown_key',
      message: 'matches no key',
      value: writtenName(cursor),
      candidates: keys.slice(0, 500).map((key) => printedName(names.child(key))),
      hint: isClosed
        ? 'the schema does not ask for it'
        : `to add a key, write ${separator} before it; or give it a value in a lower layer, or read it by a field map`,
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
  const place = resolveSection(
    at,
    withUnsetSections(spec ? withoutShellText(at, given) : given),
    orAnyLongerName(setsHardKey),
  );
  if (!(place instanceof Place)) return readOffer(at, given, place, VALUES);
  const listing = listingAt(at, place, spec);
  refuseUnmatched(at, place, listing);
  const offer = winnerOf(place, 'container');
  if (listing.keys.length === 0 && offer?.state === 'null') return mountOffer(at, offer);
  if (listing.keys.length === 0 && !offer && at.depth > 0) {
    return syntheticCursor(at, undefined, false);
  }
  const children = {};
  const listedBy = new Map(
    place.sections.map((entry) => [entry as LayerEntry, new Set(entry.keys(wantValues(spec)))]),
  );
  for (const key of listing.keys) {
    // To a record, `l.org.h` in a .properties file is the one key `org.h`, and no section `org`.
    const entries = listing.place.entries.filter(
      (entry) =>
        (listedBy.get(entry)?.has(key) ?? true) ||
        !hasKeys(childOf(entry.cursor.value as object, key)),
    );
    const holder =
      entries.length < listing.place.entries.length
        ? listing.place.with({ entries })
        : listing.place;
    const child = holder.child(key, undefined, false);
    if (!spec || !isRemoved(childCursor(at, key, child), spec)) put(children, key, child);
  }
  return withValue(at, children);
}
