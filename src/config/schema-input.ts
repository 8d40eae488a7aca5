// Builds the input for another library's schema, such as Zod's. Its JSON Schema says which keys to
// look up and which types to convert text to: `APP_PORT=80` becomes `{ port: 80 }`.

import { withListsKept, withSettings, withValue } from '../core/cursor.js';
import type { Cursor, Want } from '../core/types.js';
import {
  askSource,
  PRESENCE,
  resolveCursor,
  SCALAR,
  UNCHECKED,
  VALUES,
  wantItems,
  WHOLE,
} from '../core/wants.js';
import { wrongShape } from '../errors/problem.js';
import { throwProblem } from '../errors/throw.js';
import { cursorOf } from '../extractor.js';
import { DATE } from '../guards/dates/guard.js';
import type { Guard } from '../guards/guard.js';
import { BIGINT, BOOL, INT, NUMBER, STRING } from '../guards/scalars.js';
import { schemaInfoOf, type SchemaInfo } from '../json-schema/inspect.js';
import { childOrMissing, mapChildren } from '../navigation/children.js';
import { isNullish, open, type Opened } from '../navigation/open.js';
import { isStandard, LEFT_OUT, type Read } from '../specs/node.js';
import { trySchema } from '../specs/read-schema.js';
import type { StandardSchema } from '../specs/standard-types.js';
import type { Reader } from '../specs/types.js';
import { isKey, type Key } from '../utils/path.js';
import { keysOf, put } from '../utils/properties.js';
import {
  hasKeys,
  isBool,
  isNumber,
  isPlainObject,
  isScalar,
  isString,
} from '../utils/type-checks.js';
import { tryConvert } from './convert.js';
import { keysRequestedBy, refuseDroppedNames } from './schema-keys.js';
import { isVariableOrOption } from './stack/flat-names.js';
import { hasIndexedNames } from './stack/lists.js';
import { Place, placeAt } from './stack/place.js';
import { readWhole, typeSampleAt } from './stack/plain-data.js';
import { flatKeys, isRootOfNamesOnly, listKeys, refuseUnmatched } from './stack/records.js';
import {
  orAnyLongerName,
  resolveSection,
  setsHardKey,
  setsOneOfKeys,
  withoutShellText,
  type OverrideTest,
} from './stack/sections.js';

const GUARDS_FOR_TYPES: readonly (readonly [type: string, guard: Guard])[] = [
  ['integer', INT],
  ['number', NUMBER],
  ['boolean', BOOL],
  ['bigint', BIGINT],
  ['date', DATE],
];

function takesScalars(info: SchemaInfo): boolean {
  return info.takes('string') || GUARDS_FOR_TYPES.some(([type]) => info.takes(type));
}

/** Converts text to a type that the schema accepts, unless it accepts the text itself. */
function convertText(cursor: Cursor, answer: Cursor, info: SchemaInfo): unknown {
  const text = tryConvert(answer, [STRING]);
  if (!answer.context.coerce || info.members.includes(text)) return text;
  const guards = GUARDS_FOR_TYPES.filter(([type]) => info.takes(type)).map(([, guard]) => guard);
  const converted = tryConvert(answer, [...guards, STRING]);
  if (!isString(text)) return info.takes('string') ? text : converted;
  if (!info.takesText(text)) return converted;
  // Text that overrides a number or boolean takes that type, unless that would change it: `1.10`
  // stays text.
  const place = placeAt(cursor);
  const like =
    place &&
    [NUMBER, BOOL]
      .map((guard) => tryConvert(answer, [guard]))
      .find((one) => typeof one === typeof typeSampleAt(place));
  return (isNumber(like) || isBool(like)) && String(like) === text && info.takesScalar(like)
    ? like
    : text;
}

function scalarFor(cursor: Cursor, info: SchemaInfo): unknown {
  const want: Want = {
    need: 'value',
    shape: 'scalar',
    guardName: info.takes('string') ? undefined : 'number',
  };
  const answer = askSource(withListsKept(cursor), want).cursor;
  const { value, state } = open(answer, SCALAR);
  if (answer.value !== null && state !== 'present') return undefined;
  if (typeof value === 'object' && answer.value !== null) return open(cursor, UNCHECKED).value;
  const result = convertText(cursor, answer, info);
  const isRefused = isScalar(result) && typeof result !== 'bigint' && !info.takesScalar(result);
  if (isRefused && info.takes('array') && isVariableOrOption(answer)) {
    return itemsFor(cursor, info);
  }
  const guardName = info.members.includes(result) && isString(result) ? 'enum' : undefined;
  cursor.context.settings.watcher?.note({ kind: 'used', cursor, answer, guardName, result });
  return result;
}

function readerFor(info: SchemaInfo): Reader {
  return (extractor) => valueFor(cursorOf(extractor), info, false);
}

function itemsFor(cursor: Cursor, info: SchemaInfo): unknown {
  const { cursor: list, value: items } = open(cursor, wantItems(readerFor(info.item(0))));
  if (Array.isArray(items)) {
    return mapChildren(list, items, (item, index) =>
      valueFor(item, info.item(index as number), false),
    );
  }
  // Throw here, since our hint on writing a list in a variable helps more than the schema's
  // message.
  if (isVariableOrOption(list)) throwProblem(wrongShape(list, 'array', items));
  return open(cursor, UNCHECKED).value;
}

function keysGiven(cursor: Cursor, info: SchemaInfo): { cursor: Cursor; keys: readonly Key[] } {
  const place = placeAt(cursor);
  if (!place) return { cursor, keys: keysOf(cursor.value as object).filter(isKey) };
  // A source may have more keys for a record, as `.properties` has `b` for `m[b]`.
  const ofRecord = info.wantsOtherKeys ? place.mergedKeys(VALUES) : [];
  const known = [...new Set([...place.mergedKeys(), ...ofRecord, ...info.keys])];
  if (!info.wantsOtherKeys) return { cursor, keys: known };
  if (isRootOfNamesOnly(place)) return { cursor, keys: flatKeys(place) };
  const entryInfo = info.child('');
  const listing = listKeys(
    cursor,
    place,
    known,
    info.keys.length === 0 && !entryInfo.isUnconstrained ? readerFor(entryInfo) : undefined,
  );
  refuseUnmatched(cursor, place, listing);
  return { cursor: withValue(cursor, listing.place), keys: listing.keys };
}

function fieldsFor(cursor: Cursor, whole: SchemaInfo): object {
  const info = whole.narrow((key) => resolveCursor(childOrMissing(cursor, key)).value);
  const { keys: wanted, wantsOtherKeys } = info;
  const fieldMap = Object.fromEntries(wanted.map((key) => [key, undefined]));
  // The schema gets the other keys too, since it may refuse them. They do not count as read.
  const forOthers = info.isClosed ? withSettings(cursor, { watcher: undefined }) : cursor;
  const result = {};
  const given = keysGiven(cursor, info);
  for (const key of new Set([...given.keys, ...wanted])) {
    const isWanted = wantsOtherKeys || Object.hasOwn(fieldMap, key);
    const child = childOrMissing(isWanted ? given.cursor : forOthers, key, fieldMap);
    const value = isWanted
      ? valueFor(child, info.child(key), info.requires(key))
      : open(child, UNCHECKED).value;
    if (value !== undefined) put(result, key, value);
  }
  return result;
}

/**
 * Reads a section that no document has. If it is optional, it exists only if a variable or option
 * sets one of its keys.
 */
function sectionFromNames(
  cursor: Cursor,
  opened: Opened,
  info: SchemaInfo,
  isRequired: boolean,
): unknown {
  const isOnlyShape = !takesScalars(info) && !info.takes('null') && !info.takes('array');
  if (isRequired && isOnlyShape) return fieldsFor(cursor, info);
  if (!opened.trial) return LEFT_OUT;
  const read: Read = (at) => fieldsFor(at, info);
  return opened.trial(read, [], () => LEFT_OUT);
}

function sectionFor(asked: Cursor, info: SchemaInfo, isRequired: boolean): unknown {
  const given = placeAt(asked);
  if (!given) return isPlainObject(asked.value) ? fieldsFor(asked, info) : LEFT_OUT;
  const overrides: OverrideTest = (entry, value) =>
    setsOneOfKeys(entry, info.keys) || (info.wantsOtherKeys && setsHardKey(entry, value));
  // Text stays text if an alternative takes it.
  const place = info.takesText('{}') ? given.with({ shape: 'text' }) : given;
  const isAppSpecific = place.namesEntries.every((entry) => entry.isAppSpecific);
  const section = resolveSection(
    asked,
    place,
    isAppSpecific ? overrides : orAnyLongerName(overrides),
  );
  if (!(section instanceof Place)) return LEFT_OUT;
  const cursor = withValue(asked, section.with({ keys: info.keys }));
  const opened = open(cursor, PRESENCE);
  const isInDocument = opened.state === 'present' && !opened.trial && hasKeys(opened.value);
  return isInDocument
    ? fieldsFor(cursor, info)
    : sectionFromNames(cursor, opened, info, isRequired);
}

function valueFor(asked: Cursor, info: SchemaInfo, isRequired: boolean): unknown {
  const given = placeAt(asked);
  const isOnlySection = info.takes('object') && !takesScalars(info) && !info.takes('array');
  const place = given && isOnlySection ? withoutShellText(asked, given) : given;
  const cursor = place && place !== given ? withValue(asked, place) : asked;
  if (info.isUnconstrained) return open(cursor, WHOLE).value;
  const section = info.takes('object') ? sectionFor(cursor, info, isRequired) : LEFT_OUT;
  if (section !== LEFT_OUT) return section;

  const wantsList =
    info.takes('array') && (!takesScalars(info) || (place !== undefined && hasIndexedNames(place)));
  const found = askSource(cursor, wantsList ? wantItems(readerFor(info.item(0))) : PRESENCE).cursor;
  // In a stack, `null` unsets a value, so that the schema's default applies.
  if (found.value === null) return place && !info.takes('null') ? undefined : null;
  if (isNullish(found)) return undefined;
  const isList = wantsList || (info.takes('array') && Array.isArray(found.value));
  return isList ? itemsFor(cursor, info) : scalarFor(cursor, info);
}

/** Whether a schema rejects `undefined`. JSON Schema says that for a key, but not for the root. */
function needsValue(schema: object): boolean {
  return !isStandard(schema) || trySchema(schema, undefined) === undefined;
}

/** The input for a schema whose keys and types are unknown. */
function wholeFor(cursor: Cursor, place: Place, schema: StandardSchema): unknown {
  const requested = keysRequestedBy(schema, cursor, place);
  const answer = readWhole(cursor, place, WHOLE, requested);
  if (requested) refuseDroppedNames(schema, answer.value, place, requested);
  cursor.context.settings.watcher?.note({ kind: 'used', cursor, answer, result: answer.value });
  // A blank variable is not set.
  return isVariableOrOption(answer) && isNullish(answer) ? undefined : answer.value;
}

/** The input for a schema. */
export function inputFor(at: Cursor, schema: object): unknown {
  const info = schemaInfoOf(schema);
  const spec = isStandard(schema) ? schema : undefined;
  const place = placeAt(at)?.with(spec ? { sectionSpec: { at, spec } } : {});
  const cursor = place ? withValue(at, place) : at;
  if (place && spec && info.isUnconstrained) return wholeFor(cursor, place, spec);
  const isRequired = info.takes('object') && !place?.sections.length && needsValue(schema);
  return valueFor(cursor, info, isRequired);
}
