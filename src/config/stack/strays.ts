// A read that does not say which keys it wants cannot find a variable that no other layer has a key
// for. Rather than drop such a stray, it fails.

import { keysNamedBy } from '../../base/field-keys.js';
import type { Key } from '../../base/path.js';
import type { Problem } from '../../failures/problem.js';
import { raiseProblems } from '../../failures/raise.js';
import { childOrMissing } from '../../navigation/children.js';
import { isNullish } from '../../navigation/open.js';
import type { Cursor } from '../../types.js';
import { isNamesAlone, mergedKeys, shownNames } from './keys.js';
import { mountOffer, writtenName } from './mount.js';
import { follow, type Branch } from './name-index.js';
import type { NamesEntry } from './names-entry.js';
import { StackPlace } from './place.js';

/** What the keys of an object, and of each field map, claim. Each child asks, so it is remembered. */
const claims = new WeakMap<NamesEntry, Map<object | undefined, Set<Branch>>>();

function branchesFor(entry: NamesEntry, keys: readonly Key[]): Set<Branch> {
  return new Set(keys.flatMap((key) => follow(entry.branches, key)));
}

function keysAround({ value }: Cursor): Key[] {
  return value instanceof StackPlace ? mergedKeys(value) : Object.keys(value as object);
}

/** What belongs to the keys beside and above a place, as `DB_URL` does to `dbUrl` beside `db`. */
function claimedByOthers(cursor: Cursor, entry: NamesEntry): Set<Branch>[] {
  const { parent, fieldMap, context } = cursor;
  if (!parent || !entry.parent) return [];
  const known = claims.get(entry.parent) ?? new Map<object | undefined, Set<Branch>>();
  const claimed =
    known.get(fieldMap) ??
    branchesFor(entry.parent, [
      ...keysAround(parent),
      ...keysNamedBy(fieldMap ?? {}, context.settings.keys),
    ]);
  claims.set(entry.parent, known.set(fieldMap, claimed));
  return [claimed, ...claimedByOthers(parent, entry.parent)];
}

function straysOf(
  cursor: Cursor,
  place: StackPlace,
  entry: NamesEntry,
  keys: readonly Key[],
): Cursor[] {
  const readsFiles = place.named.some((other) => other.readsFiles) && !entry.isOptions;
  const matched = new Map<Branch, 'longer' | 'none'>();
  for (const key of keys) {
    for (const branch of follow(entry.branches, key)) {
      // A section answers for the names below it when it is read.
      const isLeaf = place.child(key).winner('section')?.state === 'value';
      matched.set(branch, isLeaf ? 'longer' : 'none');
      if (readsFiles) for (const file of follow([branch], 'file')) matched.set(file, 'longer');
    }
  }
  const claimed = claimedByOthers(cursor, entry);
  const enter = (branch: Branch): 'all' | 'longer' | 'none' =>
    claimed.some((branches) => branches.has(branch)) ? 'none' : (matched.get(branch) ?? 'all');
  return shownNames(entry, enter)
    .map((name) => childOrMissing(entry.cursor, name))
    .filter((named) => !isNullish(named));
}

/** Throws if an option or a prefixed variable below a place fits none of its keys. */
export function refuseStrays(cursor: Cursor, place: StackPlace, keys: readonly Key[]): void {
  if (isNamesAlone(place)) return;
  const problems = new Map<Key, Problem>();
  for (const entry of place.named) {
    if (!entry.isDeliberate || !entry.hasLongerNames) continue;
    const strays = straysOf(cursor, place, entry, keys);
    const candidates = strays.length > 0 ? keys.map((key) => entry.below(key).spelling) : [];
    for (const stray of strays.slice(0, cursor.context.settings.maxIssues)) {
      problems.set(stray.key, {
        cursor: mountOffer(cursor, { entry, cursor: stray }),
        code: 'unknown_key',
        message: 'matches no key',
        value: writtenName(stray),
        candidates,
        hint: 'give the key a value in a lower layer, or read it by a field map',
        isFinal: true,
      });
    }
  }
  if (problems.size > 0) place.noteFound();
  raiseProblems(cursor, [...problems.values()]);
}
