import { isKey, type Key } from '../../base/path.js';
import { keysOf } from '../../base/properties.js';
import { askSource, FIELDS } from '../../wants.js';
import { namesBelow } from './name-index.js';
import { NamesEntry } from './names-entry.js';
import type { StackPlace } from './place.js';

/** Whether the place is the top of a stack that has only variables and options. */
export function isNamesAlone({ entries }: StackPlace): boolean {
  return entries.every((entry) => entry instanceof NamesEntry && entry.path.length === 0);
}

/** The names below a place that a listing shows. */
export function shownNames(entry: NamesEntry, enter?: Parameters<typeof namesBelow>[1]): string[] {
  const listedKeys = entry.cursor.value as object;
  return namesBelow(entry.branches, enter).filter(
    (name) => !entry.isOptions || Object.prototype.propertyIsEnumerable.call(listedKeys, name),
  );
}

/** The keys of the objects that merge at a place, the lowest layer's first. XML has fewer in a shape. */
export function mergedKeys(place: StackPlace, shape?: 'object'): Key[] {
  const keys = place.sections
    .reverse()
    .flatMap(({ cursor }) => keysOf((shape ? askSource(cursor, FIELDS) : cursor).value as object));
  return [...new Set(keys.filter(isKey))];
}

/** The keys for a read that does not say which it wants. A variable that none of them fits is an issue. */
export function keysAt(place: StackPlace, shape?: 'object'): Key[] {
  if (!isNamesAlone(place)) return mergedKeys(place, shape);
  const names = place.named
    .reverse()
    .flatMap((entry) => shownNames(entry).map((name) => entry.withoutPrefix(name)));
  return [...new Set(names)];
}
