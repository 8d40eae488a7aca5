// Reads a place by `oneOf` or `match`. The highest layer decides between scalar and object,
// whatever the order of the alternatives: `APP_CACHE_TTL=5` overrides `cache: false` in a file, if
// an alternative reads `ttl`.

import { withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { resolveCursor } from '../../core/wants.js';
import { childOrMissing } from '../../navigation/children.js';
import type { Spec } from '../../specs/types.js';
import { holdsJson, parseSection } from '../parse-text.js';
import { DocumentEntry } from './documents.js';
import { isVariableOrOption } from './flat-names.js';
import { hasIndexedNames } from './lists.js';
import { namesReadBy, probe, type Place } from './place.js';
import { isUnset, winnerOf, type Offer } from './precedence.js';
import { NamesEntry } from './variable-names.js';

/** Removes the scalar, so that longer names can form a section here. */
function dropScalar(place: Place): Place {
  const end = place.entries.findIndex(
    (entry) => entry instanceof DocumentEntry && entry.state === 'value',
  );
  const kept = end < 0 ? place.entries : place.entries.slice(0, end);
  const entries = kept.map((entry) =>
    entry instanceof NamesEntry ? entry.with({ keepsExactNames: false }) : entry,
  );
  return place.withEntries(entries, kept.length).with({ shape: 'container' });
}

/** Removes the longer names, once no alternative has turned out to read them. */
function dropLongerNames(place: Place): Place {
  return place.with({
    entries: place.entries.map((entry) =>
      entry instanceof NamesEntry && entry.isAppSpecific
        ? entry.with({ keepsLongerNames: false })
        : entry,
    ),
  });
}

/** The longer names in layers below the winner that an alternative would have read. */
function namesOverriddenBy(
  at: Cursor,
  place: Place,
  winner: Offer,
  specs: readonly Spec[],
): Cursor[] {
  const lower = place.entries
    .slice(place.entries.indexOf(winner.entry) + 1)
    .filter((entry) => entry instanceof NamesEntry);
  return lower
    .filter(({ hasLongerNames }) => hasLongerNames)
    .flatMap((entry) => {
      const alone = withValue(at, dropScalar(place.with({ entries: [entry] })));
      const read = specs.map((spec) => probe(alone, spec).names);
      return entry.longerNames
        .filter((name) => read.some((names) => names.has(name)))
        .map((name) => childOrMissing(entry.cursor, name));
    });
}

/**
 * Returns the place that the alternatives will read, narrowed to a scalar or a section if need be.
 */
export function resolveChoice(at: Cursor, given: Place, specs: readonly Spec[]): Place {
  const winner = winnerOf(given, 'scalar');
  const isExplained = winner && at.context.settings.watcher;
  const place = isExplained
    ? given.with({ overriddenNames: namesOverriddenBy(at, given, winner, specs) })
    : given;
  const value = winner && resolveCursor(winner.cursor).value;
  if (place.state.shape || at.depth === 0 || (typeof value === 'object' && value !== null)) {
    return place;
  }
  if (winner && isVariableOrOption(winner.cursor) && holdsJson(value)) {
    return specs.some((spec) => probe(at, spec, { shape: 'text' }).fits)
      ? place.with({ shape: 'text' })
      : place;
  }

  const above = place.entries.slice(0, winner && place.entries.indexOf(winner.entry) + 1);
  const longer = above.flatMap((entry) =>
    entry instanceof NamesEntry && entry.hasLongerNames ? entry.longerNames : [],
  );
  if (
    longer.length === 0 ||
    (winner && isVariableOrOption(winner.cursor) && hasIndexedNames(place))
  ) {
    return place;
  }
  // JSON gets here only beside its `NAME_FILE`. It is part of the section, and no scalar to drop.
  const isJson = winner && isVariableOrOption(winner.cursor) && parseSection(winner.cursor);
  const section = isJson ? place.with({ shape: 'container' }) : dropScalar(place);
  const { probeKind } = place.state;
  if (probeKind === 'quick' && isUnset(winner)) return section;
  const read = namesReadBy(withValue(at, section), specs);
  const used = longer.find((name) => read.has(name));
  if (used !== undefined) place.logRead(used);
  const withoutSection = isUnset(winner) ? place : dropLongerNames(place);
  // The choices further down have just been probed, so the rest of a probe can be quick.
  return (used === undefined ? withoutSection : section).with({ probeKind: probeKind && 'quick' });
}
