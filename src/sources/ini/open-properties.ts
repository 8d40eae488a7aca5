// Answers the reads of `.properties`. Names in brackets join `m` for a record, an iteration and a
// lookup of a key. Any other read gets `m` as it is written.

import { pathOf } from '../../core/access-path.js';
import { cursorBelow, withValue } from '../../core/cursor.js';
import type { Answer, Cursor, Want, WantOf } from '../../core/types.js';
import { answerWith, guardNameIn } from '../../core/wants.js';
import { throwProblem } from '../../errors/throw.js';
import { schemaInfoOf } from '../../json-schema/inspect.js';
import { traitsOf } from '../../specs/traits.js';
import type { Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { listed, quote } from '../../utils/text.js';
import { isPlainObject, isString } from '../../utils/type-checks.js';
import { isGathered, mapNameOf } from './bracket-keys.js';
import { flatten, isContainer, normalizeName } from './dotted-names.js';
import { partsAt, partsBelow, type Parts } from './name-parts.js';
import { OWN_VALUE } from './tree.js';

/** The ways in which the file writes a name, which is given in its normalized form. */
type SpellingsOf = (name: string) => readonly string[];
type Entry = readonly [key: string, value: unknown];

/** The text of a name, which may also be a section. */
function textOf(part: unknown): string | undefined {
  const own = isPlainObject(part) ? childOf(part, OWN_VALUE) : part;
  return isString(own) ? own : undefined;
}

/** The children of all parts. Within `m`, `m[a][b]` is listed as `a`. */
function entriesOf(parts: Parts): Entry[] {
  return parts.filter(isContainer).flatMap((part) =>
    Object.entries(part).map(([name, child]): Entry => {
      const key = isGathered(part) ? mapNameOf(name) : name;
      return [key, key === name ? child : partsBelow(parts, key)[0]];
    }),
  );
}

/** Makes one object of the entries. It throws if the file gives one key two values. */
function join(cursor: Cursor, entries: readonly Entry[], spellingsOf: SpellingsOf): object {
  const joined = new Map<string, unknown>();
  for (const [key, value] of entries) {
    if (key === OWN_VALUE && cursor.depth > 0) continue;
    const first = joined.get(key);
    if (!joined.has(key)) joined.set(key, value);
    else if (isString(first) && isString(value) && first !== value) {
      const child = cursorBelow(cursor, key, first);
      const names = spellingsOf(pathOf(child).map(String).map(normalizeName).join('.'));
      // With one spelling, the first value came from `set`.
      if (names.length < 2) continue;
      const message = `given twice, as ${listed(
        names.map((name) => quote(name)),
        'and',
      )}`;
      throwProblem({ cursor: child, code: 'type', message });
    }
  }
  return Object.fromEntries(joined);
}

/** Lets `org.hibernate.SQL` be one key of a record of scalars. */
function childrenFor(
  cursor: Cursor,
  parts: Parts,
  { shape, item }: WantOf<'children'>,
  spellingsOf: SpellingsOf,
): unknown {
  const { value } = cursor;
  if (shape !== 'object' && Array.isArray(value)) return value;
  const isFlat = item !== undefined && traitsOf(item).shape === 'scalar';
  const isAsWritten = isFlat
    ? !Object.values(value as object).some(isContainer)
    : !isGathered(value);
  if (parts.length === 1 && isAsWritten) return value;
  const entries = isFlat
    ? parts.filter(isContainer).flatMap((part) => [...flatten(part)])
    : entriesOf(parts);
  return join(cursor, entries, spellingsOf);
}

/**
 * The keys among which `exact()` and `explain` look for unknown ones. If `m` is known, `m[a]` is left
 * to the search within `m`, which only a section gets.
 */
function keysToCheck(parts: Parts, knownKeys: Path): object {
  const known = new Set(knownKeys.map(String));
  const checked = new Map<string, unknown>();
  for (const [name, child] of entriesOf(parts)) {
    const mapName = mapNameOf(name);
    const [section] = known.has(mapName) && !known.has(name) ? partsBelow(parts, mapName) : [];
    if (isPlainObject(section)) checked.set(mapName, section);
    else if (!checked.has(name)) checked.set(name, child);
  }
  // A record of scalars reads `m[k.j].b` as the key `k.j.b`.
  const normalized = new Set([...known].map(normalizeName));
  for (const [name, child] of entriesOf(parts.slice(1))) {
    const flatNames = [...flatten({ [name]: child }).keys()].map(normalizeName);
    const isRead = name === OWN_VALUE || flatNames.every((flat) => normalized.has(flat));
    if (isRead && !known.has(name)) checked.delete(name);
  }
  return Object.fromEntries(checked);
}

function isRecordSchema(schema: object): boolean {
  const info = schemaInfoOf(schema);
  return info.takes('object') && info.wantsOtherKeys;
}

/** For a scalar or list. Names in brackets alone make neither, so `m` is then absent. */
function answerWithoutKeys(cursor: Cursor, want: Want): Answer {
  const { value, context } = cursor;
  const isScalarOfSection = want.shape === 'scalar' && isContainer(value);
  const text = isScalarOfSection ? partsAt(cursor).map(textOf).find(isString) : undefined;
  if (text !== undefined) return answerWith(withValue(cursor, text), text);
  // In a stack, `m` hides the value of a lower layer, which must not be dropped without an issue.
  if (!isGathered(value) || context.settings.mount) return answerWith(cursor, value);
  // `optional` leaves out a section that has no scalar only if this test finds it blank.
  const isNullTest = isScalarOfSection && guardNameIn(want) === undefined;
  return answerWith(withValue(cursor, undefined), isNullTest ? '' : undefined);
}

export function openProperties(cursor: Cursor, want: Want, spellingsOf: SpellingsOf): Answer {
  const { value } = cursor;
  if (want.shape === 'scalar' || want.shape === 'array') return answerWithoutKeys(cursor, want);
  const parts = partsAt(cursor);
  if (want.need === 'children' && parts.some(isPlainObject)) {
    return answerWith(cursor, childrenFor(cursor, parts, want, spellingsOf));
  }
  if (!isPlainObject(value)) return answerWith(cursor, value);
  if (want.need === 'child') {
    return answerWith(cursor, { [want.key]: partsBelow(parts, String(want.key))[0] });
  }
  if (want.need === 'fields' && !want.fields) {
    return answerWith(cursor, keysToCheck(parts, want.knownKeys));
  }
  const joins = want.need === 'schema' && parts.length > 1 && isRecordSchema(want.schema);
  return answerWith(cursor, joins ? join(cursor, entriesOf(parts), spellingsOf) : value);
}
