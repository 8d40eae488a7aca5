// `set` and `or` on a stack. Each adds a layer at one place.

import { rootCursor, sourceOf, withSettings, withValue } from '../../core/cursor.js';
import type { Change, Cursor } from '../../core/types.js';
import { cursorOf, Extractor, wrap } from '../../extractor.js';
import { childCursor, mapChildren } from '../../navigation/children.js';
import { copyWith, rewriteChild, writeAt } from '../../navigation/set.js';
import type { Key, Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isPlainObject } from '../../utils/type-checks.js';
import { DocumentEntry } from './documents.js';
import { hasIndexedNames, listAt, takesIndex } from './lists.js';
import { syntheticCursor } from './mount.js';
import { placeAt, type Place } from './place.js';
import { hasOnlyLongerNames, isUnset, winnerOf } from './precedence.js';
import { isIndex } from './variable-names.js';

/** Turns off the key style: an object from code already has the spec's own keys. */
function asLayer(cursor: Cursor): Cursor {
  return withSettings(cursor, { keys: false });
}

/** The cursor for a layer, which is given as an Extractor or as a plain value. */
export function layerOf(source: unknown): Cursor {
  return source instanceof Extractor ? cursorOf(source) : asLayer(rootCursor(source));
}

function writeInItem(item: unknown, path: Path, value: unknown): unknown {
  return path.length === 0 ? value : wrap(writeAt(layerOf(item), path, value));
}

/** Copies a list with one value changed. The other items stay lazy. */
function rewriteList(at: Cursor, place: Place, path: Path, value: unknown): unknown {
  const [key, ...rest] = path;
  const { entry, cursor } = winnerOf(place, 'list') ?? {};
  const isFromCode =
    entry instanceof DocumentEntry && entry.isFromCode && Array.isArray(cursor?.value);
  if (isFromCode && !hasIndexedNames(place)) {
    return rewriteChild(cursor, key as Key, (item) => writeInItem(item.value, rest, value));
  }
  const list = listAt(at, place);
  if (sourceOf(list).kind !== 'stack' || !Array.isArray(list.value)) {
    return wrap(writeAt(list, path, value));
  }
  const places = mapChildren(list, list.value, (item) => (placeAt(item) ? wrap(item) : item.value));
  return rewriteChild(syntheticCursor(list, places), key as Key, (item) =>
    writeInItem(item.value, rest, value),
  );
}

/**
 * Returns the path and value to write. Lists do not merge, so a write to `hosts[1]` becomes a write
 * of a changed copy to `hosts`.
 */
function planWrite(start: Cursor, path: Path, value: unknown): [path: Path, value: unknown] {
  let at = start;
  for (const [index, key] of path.entries()) {
    const place = placeAt(at) as Place;
    if (isIndex(key) && takesIndex(place)) {
      return [path.slice(0, index), rewriteList(at, place, path.slice(index), value)];
    }
    if (!path.slice(index).some(isIndex)) break;
    at = childCursor(at, key, place.child(key));
  }
  return [path, value];
}

function nestValue(path: Path, value: unknown): unknown {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value);
}

/**
 * Adds a value to the object that earlier calls of `set` built. Returns `undefined` if the value
 * needs a layer of its own, as an object does that must merge with an earlier one.
 */
function mergeWrites(earlier: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (earlier === undefined) return nestValue(key === undefined ? [] : [key, ...rest], value);
  if (key === undefined) {
    return new DocumentEntry(layerOf(value)).hidesLowerLayers ? value : undefined;
  }
  if (!isPlainObject(earlier)) return undefined;
  const child = mergeWrites(childOf(earlier, key), rest, value);
  return child === undefined ? undefined : copyWith(earlier, key, child);
}

function writeInStack(at: Cursor, place: Place, given: Path, written: unknown): Cursor {
  const [path, value] = planWrite(at, given, written);
  if (path.length === 0) return withValue(at, place.withLayer(layerOf(value), 0));
  // Reuse the last `set`'s layer if possible, since each layer slows every later lookup.
  const [top, ...lower] = place.entries;
  const merged =
    top instanceof DocumentEntry && top.isFromSet
      ? mergeWrites(top.cursor.value, path, value)
      : undefined;
  const layer = new DocumentEntry(layerOf(merged ?? nestValue(path, value)), true);
  return withValue(
    at,
    place.with({ entries: [layer, ...(merged ? lower : place.entries)], shape: undefined }),
  );
}

/**
 * Adds the fallback as a layer, since it is not yet known how the place will be read. It goes just
 * above the first `null`, or else at the bottom.
 *
 * Returns `undefined` to leave it to the ordinary `or`. That is done where possible for a fallback
 * that is another Extractor, so that it keeps its own path.
 */
function orInStack(at: Cursor, place: Place, fallback: Cursor): Cursor | undefined {
  const isDefault = fallback.depth === 0 && fallback.marks?.isDefault;
  if (!isDefault && !hasOnlyLongerNames(place)) return undefined;
  const hasValue = !isUnset(winnerOf(place, 'container'));
  // An object would merge, but `or` picks one whole value.
  if (hasValue && typeof fallback.value === 'object') return at;
  const { entries } = place;
  const firstNull = entries.findIndex(
    (entry) => entry instanceof DocumentEntry && entry.state === 'null',
  );
  const layer = isDefault ? asLayer(fallback) : fallback;
  return withValue(at, place.withLayer(layer, firstNull < 0 ? entries.length : firstNull));
}

export function changeInStack(at: Cursor, change: Change): Cursor | undefined {
  const place = placeAt(at);
  if (!place) return undefined;
  return change.kind === 'or'
    ? orInStack(at, place, change.fallback)
    : writeInStack(at, place, change.path, change.value);
}
