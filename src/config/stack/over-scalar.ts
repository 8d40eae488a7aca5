import { asIndex, type Path } from '../../base/path.js';
import { rootCursor, withValue } from '../../cursor.js';
import { isNullish } from '../../navigation/open.js';
import type { Cursor } from '../../types.js';
import type { NamesEntry } from './names-entry.js';
import { placeAt } from './place.js';

/**
 * The place as a section, where names above a file's scalar fill one of some keys: `APP_CACHE_TTL`
 * over `cache: false`. A name that fills none may be meant for another key, and replaces nothing.
 */
export function overScalar(at: Cursor, keys: Path): Cursor | undefined {
  const place = placeAt(at);
  const offer = place?.winner('section');
  if (!place || offer?.state !== 'value') return undefined;
  const fills = (entry: NamesEntry): boolean =>
    entry.hasLongerNames || entry.values(false).some((named) => !isNullish(named));
  const isFilled = place.named.some(
    (entry) =>
      entry.hasLongerNames &&
      keys.some((key) => typeof asIndex(key) === 'string' && fills(entry.below(key))),
  );
  return isFilled
    ? withValue(at, place.withLayer(rootCursor(null), place.entries.indexOf(offer.entry)))
    : undefined;
}
