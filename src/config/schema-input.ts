// Builds the input of a schema by asking for the keys and types that it wants.

import { isPlainObject } from '../base/kind.js';
import { isKey, type Key } from '../base/path.js';
import { keysOf, put } from '../base/properties.js';
import { wrongShape } from '../failures/problem.js';
import { throwProblem } from '../failures/raise.js';
import { DATE } from '../guards/dates/guard.js';
import { requireSynchronous, type Guard } from '../guards/guard.js';
import { BIGINT, BOOL, INT, NUMBER, STRING } from '../guards/scalars.js';
import { childOrMissing, mapChildren } from '../navigation/children.js';
import { isNullish, open } from '../navigation/open.js';
import { guideFor, type Guide } from '../sources/guide/guide.js';
import { readIfThere } from '../specs/absence.js';
import { LEFT_OUT, type Read } from '../specs/plan.js';
import type { StandardResult, StandardSchema } from '../specs/standard-types.js';
import type { Cursor } from '../types.js';
import { askSource, ITEMS, PRESENCE, SCALAR, UNCHECKED, WHOLE } from '../wants.js';
import { convertedBy } from './convert.js';
import { keysAt, mergedKeys } from './stack/keys.js';
import { isNamedValue } from './stack/names-entry.js';
import { isUnfilled } from './stack/offers.js';
import { overScalar } from './stack/over-scalar.js';
import { placeAt, type StackPlace } from './stack/place.js';
import { refuseStrays } from './stack/strays.js';
import { merges } from './stack/whole.js';

const GUARDS_FOR_TYPES: readonly (readonly [type: string, guard: Guard])[] = [
  ['integer', INT],
  ['number', NUMBER],
  ['boolean', BOOL],
  ['bigint', BIGINT],
  ['date', DATE],
];

function takesScalars(guide: Guide): boolean {
  return guide.takes('string') || GUARDS_FOR_TYPES.some(([type]) => guide.takes(type));
}

/** Text is converted, unless the schema takes it as it is. */
function scalarFor(cursor: Cursor, guide: Guide): unknown {
  const { cursor: answer, value, state } = open(cursor, SCALAR);
  if (answer.value !== null && state !== 'present') return undefined;
  if (typeof value === 'object' && answer.value !== null) {
    return open(cursor, UNCHECKED).value;
  }
  const text = convertedBy(answer, [STRING]);
  const isMember = guide.members.includes(text);
  const guards = GUARDS_FOR_TYPES.filter(([type]) => guide.takes(type)).map(([, guard]) => guard);
  const isText = guide.takesAnyText || isMember || !answer.context.coerce;
  const result = isText ? text : convertedBy(answer, [...guards, STRING]);
  cursor.context.settings.watcher?.note({
    kind: 'used',
    cursor,
    answer,
    guardName: isMember ? 'enum' : undefined,
    result,
  });
  return result;
}

function itemsFor(cursor: Cursor, guide: Guide): unknown {
  const { cursor: list, value: items } = open(cursor, ITEMS);
  if (Array.isArray(items)) {
    return mapChildren(list, items, (item, index) =>
      valueFor(item, guide.item(index as number), false),
    );
  }
  // Our hint, on JSON in a variable, is worth more than the schema's message.
  if (isNamedValue(list)) throwProblem(wrongShape(list, 'array', items));
  return open(cursor, UNCHECKED).value;
}

function keysGiven(cursor: Cursor, wantsOtherKeys: boolean): Key[] {
  const place = placeAt(cursor);
  if (!place) return keysOf(cursor.value as object).filter(isKey);
  return wantsOtherKeys ? keysAt(place) : mergedKeys(place);
}

function fieldsFor(cursor: Cursor, guide: Guide): object {
  const { keys: wanted, wantsOtherKeys } = guide;
  const place = placeAt(cursor);
  const keys = [...new Set([...keysGiven(cursor, wantsOtherKeys), ...wanted])];
  if (place && wantsOtherKeys) refuseStrays(cursor, place, keys);
  const fieldMap = Object.fromEntries(wanted.map((key) => [key, undefined]));
  const result = {};
  for (const key of keys) {
    const child = childOrMissing(cursor, key, fieldMap);
    const isWanted = wantsOtherKeys || Object.hasOwn(fieldMap, key);
    const value = isWanted
      ? valueFor(child, guide.child(key), guide.requires(key))
      : open(child, UNCHECKED).value;
    if (value !== undefined) put(result, key, value);
  }
  return result;
}

/** A section that no file has. If the schema can do without it, a variable has to fill one of its keys. */
function unwrittenSection(
  cursor: Cursor,
  place: StackPlace,
  guide: Guide,
  isRequired: boolean,
): unknown {
  if (isRequired && !takesScalars(guide) && !guide.takes('null')) return fieldsFor(cursor, guide);
  if (!place.isTentative) return LEFT_OUT;
  const read: Read = (at) => fieldsFor(at, guide);
  return readIfThere(cursor, open(cursor, PRESENCE), [], read, () => LEFT_OUT);
}

function sectionFor(asked: Cursor, guide: Guide, isRequired: boolean): unknown {
  const cursor = overScalar(asked, guide.keys) ?? asked;
  const place = placeAt(cursor);
  if (!place) return isPlainObject(cursor.value) ? fieldsFor(cursor, guide) : LEFT_OUT;
  const winner = place.winner('section');
  if (winner?.state === 'section' || merges(cursor, place)) return fieldsFor(cursor, guide);
  return isUnfilled(winner) ? unwrittenSection(cursor, place, guide, isRequired) : LEFT_OUT;
}

function valueFor(cursor: Cursor, guide: Guide, isRequired: boolean): unknown {
  const place = placeAt(cursor);
  if (guide.saysNothing) return open(cursor, WHOLE).value;
  const section = guide.takes('object') ? sectionFor(cursor, guide, isRequired) : LEFT_OUT;
  if (section !== LEFT_OUT) return section;

  const found = askSource(cursor, takesScalars(guide) ? PRESENCE : ITEMS).cursor;
  // In a stack, `null` takes a value away, so that the schema's default applies.
  if (found.value === null) return place && !guide.takes('null') ? undefined : null;
  if (isNullish(found)) return undefined;
  const isList = guide.takes('array') && (Array.isArray(found.value) || !takesScalars(guide));
  return isList ? itemsFor(cursor, guide) : scalarFor(cursor, guide);
}

/** Whether a schema refuses to go without a value. JSON Schema can say that only of a key. */
function needsValue(schema: object): boolean {
  const { validate } = (schema as { '~standard': Partial<StandardSchema['~standard']> })[
    '~standard'
  ];
  return (
    !validate ||
    requireSynchronous<StandardResult<unknown>>(validate(undefined)).issues !== undefined
  );
}

/** The input for a schema. */
export function inputFor(cursor: Cursor, schema: object): unknown {
  const guide = guideFor(schema);
  const isRequired =
    guide.takes('object') && !placeAt(cursor)?.sections.length && needsValue(schema);
  return valueFor(cursor, guide, isRequired);
}
