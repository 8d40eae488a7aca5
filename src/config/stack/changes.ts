// `set` and `or` on a stack. Each adds a layer at one place.

import { asIndex, type Path } from '../../base/path.js';
import { rootCursor, withSettings, withValue } from '../../cursor.js';
import { cursorOf, Extractor, wrap } from '../../extractor.js';
import { childCursor } from '../../navigation/children.js';
import { writeAt } from '../../navigation/write.js';
import type { Change, Cursor } from '../../types.js';
import { takesIndex } from './answers.js';
import { DocumentEntry } from './document-entry.js';
import { listAt } from './lists.js';
import { isUnfilled, plainListOf } from './offers.js';
import { placeAt, type StackPlace } from './place.js';

/** What code gives a stack is read by the names that code uses. */
function asLayer(cursor: Cursor): Cursor {
  return withSettings(cursor, { keys: false });
}

function nestValue(path: Path, value: unknown): unknown {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value);
}

/** The layer that writes a value. Since lists do not merge, one on the way is copied into it. */
function layerWith(start: Cursor, place: StackPlace, path: Path, value: unknown): unknown {
  let at = start;
  let here = place;
  for (const [index, key] of path.entries()) {
    const offer = here.winner('container');
    if (typeof asIndex(key) === 'number' && (offer?.state !== 'section' || takesIndex(offer))) {
      const list = plainListOf(offer)?.cursor ?? listAt(at, here);
      return nestValue(path.slice(0, index), wrap(writeAt(list, path.slice(index), value)));
    }
    here = here.child(key);
    at = childCursor(at, key, here);
  }
  return nestValue(path, value);
}

function writeInStack(at: Cursor, path: Path, value: unknown): Cursor | undefined {
  const place = placeAt(at);
  if (!place) return undefined;
  return withValue(at, place.withLayer(layerOf(layerWith(at, place, path, value)), 0));
}

/** The cursor of an Extractor, or of a value that code has written. */
export function layerOf(source: unknown): Cursor {
  return source instanceof Extractor ? cursorOf(source) : asLayer(rootCursor(source));
}

/**
 * A default is the layer just above the first `null`, or else the lowest, since what will be read is
 * not known yet. Another Extractor keeps its own path where it can, and is left to the core then.
 */
function orInStack(at: Cursor, fallback: Cursor): Cursor | undefined {
  const place = placeAt(at);
  const isDefault = fallback.depth === 0 && fallback.marks?.isDefault;
  if (!place || !(isDefault || place.isTentative)) return undefined;
  const hasValue = !isUnfilled(place.winner('container'));
  // An object would merge, but `or` picks one whole value.
  if (hasValue && typeof fallback.value === 'object') return at;
  const { entries } = place;
  const hider = entries.findIndex(
    (entry) => entry instanceof DocumentEntry && entry.state === 'null',
  );
  const layer = isDefault ? asLayer(fallback) : fallback;
  return withValue(at, place.withLayer(layer, hider < 0 ? entries.length : hider));
}

export function changeInStack(at: Cursor, change: Change): Cursor | undefined {
  return change.kind === 'or'
    ? orInStack(at, change.fallback)
    : writeInStack(at, change.path, change.value);
}
