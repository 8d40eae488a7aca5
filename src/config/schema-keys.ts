// Finds the keys of a schema that has no JSON Schema. The schema is first run on proxies that
// record which keys it accesses. It then gets plain data with those keys.

import { withSettings, withValue } from '../core/cursor.js';
import type { Cursor, Watcher } from '../core/types.js';
import { ITEMS, UNCHECKED } from '../core/wants.js';
import { childOrMissing, mapChildren } from '../navigation/children.js';
import { open } from '../navigation/open.js';
import { trySchema } from '../specs/read-schema.js';
import type { StandardSchema } from '../specs/standard-types.js';
import { requireSynchronous } from '../utils/mistake.js';
import { childOf } from '../utils/properties.js';
import { isString } from '../utils/type-checks.js';
import { hasIndexedNames } from './stack/lists.js';
import { placeAt, type Place } from './stack/place.js';
import { typeSampleAt, type RequestedKeys } from './stack/plain-data.js';
import { refuseUnmatched } from './stack/records.js';

const proxies = new WeakMap<RequestedKeys, object>();

function proxyForSection(at: Cursor, requested: RequestedKeys): object {
  const known = placeAt(at)?.mergedKeys().map(String) ?? [];
  const values = new Map<string, unknown>();
  function get(_: object, key: string | symbol): unknown {
    if (!isString(key)) return undefined;
    // Zod 3 tests any object for `then`, also one that it takes whole.
    if (key !== 'then') requested.isClosed ??= true;
    if (!values.has(key)) {
      const below: RequestedKeys = new Map();
      requested.set(key, below);
      values.set(key, proxyFor(childOrMissing(at, key), below));
    }
    return values.get(key);
  }
  function ownKeys(holder: object): (string | symbol)[] {
    requested.isClosed = false;
    return Reflect.ownKeys(holder);
  }
  const target = Object.fromEntries(known.map((key) => [key, undefined]));
  const proxy = new Proxy(target, {
    get,
    ownKeys,
    has: (holder, key) => get(holder, key) !== undefined,
  });
  proxies.set(requested, proxy);
  return proxy;
}

/** The sections of the tree, from the top down. */
function sectionsIn(requested: RequestedKeys): RequestedKeys[] {
  return [requested, ...[...requested.values()].flatMap(sectionsIn)];
}

/** A section that the schema returns as it got it loses no key, as with `v.custom`. */
function openReturnedSections(requested: RequestedKeys, output: unknown): void {
  if (typeof output !== 'object' || output === null) return;
  if (output === proxies.get(requested)) {
    for (const section of sectionsIn(requested)) section.isClosed = false;
  } else {
    for (const [key, below] of requested) openReturnedSections(below, childOf(output, key));
  }
}

function proxyFor(at: Cursor, requested: RequestedKeys): unknown {
  const place = placeAt(at);
  const hasLongerNames = place?.namesEntries.some(({ longerNames }) => longerNames.length > 0);
  if (!place || !hasLongerNames) return open(at, UNCHECKED).value;
  if (!Array.isArray(typeSampleAt(place)) && !hasIndexedNames(place)) {
    return proxyForSection(at, requested);
  }
  const { cursor, value } = open(at, ITEMS);
  if (!Array.isArray(value)) return value;
  return mapChildren(cursor, value, (item) => {
    const below: RequestedKeys = new Map();
    requested.set(String(item.key), below);
    return proxyFor(item, below);
  });
}

/** Passes on only presence tests, so that `explain` does not call a blank variable unknown. */
function onlyTestEvents(watcher: Watcher): Watcher {
  return {
    note(event) {
      if (event.kind === 'tested') watcher.note(event);
    },
    checkpoint: () => watcher.checkpoint(),
  };
}

/** The keys that a schema accesses. Skipped if no option or prefixed variable could set one. */
export function keysRequestedBy(
  schema: StandardSchema,
  at: Cursor,
  place: Place,
): RequestedKeys | undefined {
  if (!place.namesEntries.some((entry) => entry.isAppSpecific && entry.longerNames.length > 0)) {
    return undefined;
  }
  const requested: RequestedKeys = new Map();
  const { watcher } = at.context.settings;
  const untracked = withSettings(withValue(at, place.with({ readLogs: [] })), {
    watcher: watcher && onlyTestEvents(watcher),
  });
  try {
    const result = requireSynchronous(schema['~standard'].validate(proxyFor(untracked, requested)));
    // Valibot has an output even if there are issues.
    openReturnedSections(requested, childOf(result, 'value'));
  } catch {
    // Any real error is thrown again when the schema gets the real data.
  }
  return requested;
}

/**
 * Throws for a name such as `--db.prot`, whose key the schema would drop without a word. Not if
 * another field reads the name, or if the schema has issues of its own: it may then have stopped
 * before it asked for all its keys.
 */
export function refuseDroppedNames(
  schema: StandardSchema,
  input: unknown,
  place: Place,
  requested: RequestedKeys,
): void {
  const sections = sectionsIn(requested).flatMap(({ dropped }) => dropped ?? []);
  if (sections.length === 0 || place.state.probeKind || !trySchema(schema, input)) return;
  for (const { at, keys, names } of sections) {
    const unmatched = names.filter(({ cursor }) => !place.keptNames?.has(String(cursor.key)));
    refuseUnmatched(at, place, { keys, unmatched }, true);
  }
}
