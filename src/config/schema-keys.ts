// A schema without JSON Schema does not say which keys it wants. So it is first run on stand-ins that
// note what it asks for, and then gets plain data with those keys.

import { withSettings, withValue } from '../core/cursor.js';
import type { Cursor, Watcher } from '../core/types.js';
import { ITEMS, UNCHECKED } from '../core/wants.js';
import { childOrMissing, mapChildren } from '../navigation/children.js';
import { open } from '../navigation/open.js';
import type { StandardSchema } from '../specs/standard-types.js';
import { requireSynchronous } from '../utils/mistake.js';
import { isString } from '../utils/type-checks.js';
import { hasIndexedNames } from './stack/lists.js';
import { placeAt, type Place } from './stack/place.js';
import { modelAt, type Asked } from './stack/plain-data.js';

function standInForSection(at: Cursor, asked: Asked): object {
  const known = placeAt(at)?.mergedKeys().map(String) ?? [];
  const values = new Map<string, unknown>();
  function get(_: object, key: string | symbol): unknown {
    if (!isString(key)) return undefined;
    if (!values.has(key)) {
      const below: Asked = new Map();
      asked.set(key, below);
      values.set(key, standInFor(childOrMissing(at, key), below));
    }
    return values.get(key);
  }
  const target = Object.fromEntries(known.map((key) => [key, undefined]));
  return new Proxy(target, { get, has: (holder, key) => get(holder, key) !== undefined });
}

function standInFor(at: Cursor, asked: Asked): unknown {
  const place = placeAt(at);
  const goesOn = place?.named.some(({ longerNames }) => longerNames.length > 0);
  if (!place || !goesOn) return open(at, UNCHECKED).value;
  if (!Array.isArray(modelAt(place)) && !hasIndexedNames(place)) {
    return standInForSection(at, asked);
  }
  const { cursor, value } = open(at, ITEMS);
  if (!Array.isArray(value)) return value;
  return mapChildren(cursor, value, (item) => {
    const below: Asked = new Map();
    asked.set(String(item.key), below);
    return standInFor(item, below);
  });
}

/** Hears which keys are asked for, so that a blank variable for one is not called unknown. */
function withoutUses(watcher: Watcher): Watcher {
  return {
    note(event) {
      if (event.kind === 'tested') watcher.note(event);
    },
    mark: () => watcher.mark(),
  };
}

/** The keys that a schema asks for, if an option or a prefixed variable could be meant for one. */
export function keysAskedBy(schema: StandardSchema, at: Cursor, place: Place): Asked | undefined {
  if (!place.named.some((entry) => entry.isDeliberate && entry.longerNames.length > 0)) {
    return undefined;
  }
  const asked: Asked = new Map();
  const { watcher } = at.context.settings;
  const unheard = withSettings(withValue(at, place.with({ listeners: [] })), {
    watcher: watcher && withoutUses(watcher),
  });
  try {
    requireSynchronous(schema['~standard'].validate(standInFor(unheard, asked)));
  } catch {
    // Whatever is wrong shows when the schema gets the real data.
  }
  return asked;
}
