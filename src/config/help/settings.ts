// The settings of a spec, taken from its JSON Schema. So those of a Zod schema show too.

import { pathLabel } from '../../errors/issue-line.js';
import { looksSecret } from '../../errors/secrets/detect.js';
import type { JsonSchema } from '../../json-schema/write/combine.js';
import { rootScope } from '../../json-schema/write/index.js';
import { valueSchema } from '../../json-schema/write/specs.js';
import type { Spec } from '../../specs/types.js';
import { throwInvalid } from '../../utils/mistake.js';
import { formatPath, type Key, type Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isObject, isString, listOf } from '../../utils/type-checks.js';
import { ANY_KEY } from '../outline.js';

/** False for an index, and for a key of a map. */
export function isFieldKey(key: Key): boolean {
  return isString(key) && key !== ANY_KEY;
}

/** One value that a variable or option can set. */
export interface Setting {
  /** `0` stands for an index, and `ANY_KEY` for a key of a map. */
  readonly path: Path;
  /** The schemas of its alternatives, with the notes of those around them. */
  readonly schemas: readonly JsonSchema[];
  readonly isRequired: boolean;
  readonly isSecret: boolean;
  /** When it applies, such as `when store.type is s3`. */
  readonly conditions: readonly string[];
}

type Position = Omit<Setting, 'schemas'>;

const NOTES = [
  'description',
  'default',
  'deprecated',
  'examples',
  'x-secret',
  'x-guard',
  'x-names',
];

/** The names that `named` gave, in full. Options have no dashes. */
export function givenNames(schemas: readonly JsonSchema[], kind: 'variable' | 'option'): string[] {
  const names = schemas.flatMap(({ 'x-names': given }) =>
    isObject(given) ? listOf(given[kind]) : [],
  );
  return [...new Set(names.filter(isString))];
}

/** The alternatives and parts of a schema, each with the notes of the whole. */
export function partsOfSchema(schema: JsonSchema): JsonSchema[] {
  const inner = [schema.anyOf, schema.oneOf, schema.allOf].flatMap(listOf).filter(isObject);
  if (inner.length === 0 || schema.type) {
    return schema.type === 'null' || schema.not ? [] : [schema];
  }
  const notes = Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => NOTES.includes(keyword)),
  );
  return inner.flatMap((part) => partsOfSchema({ ...part, ...notes }));
}

function propertiesOf(schema: JsonSchema): [string, JsonSchema][] {
  return Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>);
}

export function membersOf(schema: JsonSchema): unknown[] {
  return ('const' in schema ? [schema.const] : listOf(schema.enum)).filter(
    (member) => member !== null,
  );
}

/** What selects one of several sections: a property that has one value. */
function conditionOf(section: JsonSchema, path: Path): string[] {
  for (const [key, schema] of propertiesOf(section)) {
    const texts = new Set(partsOfSchema(schema).flatMap(membersOf).map(String));
    if (texts.size === 1) return [`when ${pathLabel([...path, key])} is ${[...texts].join()}`];
  }
  return [];
}

function sharedConditions([first, ...others]: readonly Setting[]): string[] {
  const isShared = (one: string): boolean =>
    others.every(({ conditions }) => conditions.includes(one));
  return first?.conditions.filter(isShared) ?? [];
}

/** One setting for each path. It is required if each of so many alternatives requires it. */
function joinSettings(settings: readonly Setting[], alternatives: number): Setting[] {
  const byPath = new Map<string, Setting[]>();
  for (const setting of settings) {
    const id = formatPath(setting.path);
    byPath.set(id, [...(byPath.get(id) ?? []), setting]);
  }
  return [...byPath.values()].map((same) => ({
    path: (same[0] as Setting).path,
    schemas: same.flatMap(({ schemas }) => schemas),
    isRequired: same.length === alternatives && same.every(({ isRequired }) => isRequired),
    isSecret: same.some(({ isSecret }) => isSecret),
    conditions:
      same.length === alternatives && alternatives > 1
        ? sharedConditions(same)
        : same.flatMap(({ conditions }) => conditions),
  }));
}

function settingsOfSection(section: JsonSchema, at: Position): Setting[] {
  return propertiesOf(section).flatMap(([key, schema]) => {
    const path = [...at.path, key];
    const isRequired = listOf(section.required).includes(key);
    const isOptionalSection =
      !isRequired && partsOfSchema(schema).some((part) => part.properties && !('default' in part));
    const given = isObject(section.default) ? childOf(section.default, key) : undefined;
    return settingsAt(given === undefined ? schema : { ...schema, default: given }, {
      path,
      isRequired: at.isRequired && isRequired,
      isSecret: at.isSecret || looksSecret(key),
      conditions: isOptionalSection
        ? [...at.conditions, `in the optional section ${pathLabel(path)}`]
        : at.conditions,
    });
  });
}

/** The entries of a map, and the fields of a list's items. Items that are scalars are set at once. */
function settingsInside(
  { items, additionalProperties: values }: JsonSchema,
  at: Position,
): Setting[] {
  const within = (schema: unknown, key: Key): Setting[] =>
    isObject(schema)
      ? settingsAt(schema, { ...at, path: [...at.path, key], isRequired: false })
      : [];
  return [
    ...within(items, 0).filter(({ path }) => path.length > at.path.length + 1),
    ...within(values, ANY_KEY),
  ];
}

/** The setting for the value at this very path. The root has none. */
function ownSetting(schema: JsonSchema, at: Position): Setting[] {
  const names = [...givenNames([schema], 'variable'), ...givenNames([schema], 'option')];
  if (names.length > 0 && !at.path.every(isFieldKey)) {
    throwInvalid(`spec at ${pathLabel(at.path)}: named cannot stand inside a list or record`);
  }
  const isSecret = at.isSecret || names.some((name) => looksSecret(name));
  return at.path.length > 0 ? [{ ...at, isSecret, schemas: [schema] }] : [];
}

function settingsAt(schema: JsonSchema, outer: Position): Setting[] {
  const parts = partsOfSchema(schema);
  const at = { ...outer, isSecret: outer.isSecret || parts.some((part) => part['x-secret']) };
  const isChoice = parts.length > 1 && !schema.allOf;
  const settings = parts.flatMap((part): Setting[] => {
    if (propertiesOf(part).length === 0) {
      return [...ownSetting(part, at), ...settingsInside(part, at)];
    }
    const conditions = isChoice ? [...at.conditions, ...conditionOf(part, at.path)] : at.conditions;
    // A named section can be given whole. Its fields tell what is required, and the defaults.
    const whole = part['x-names']
      ? ownSetting({ ...part, default: undefined }, { ...at, isRequired: false })
      : [];
    return [...whole, ...settingsOfSection(part, { ...at, conditions })];
  });
  return joinSettings(settings, isChoice ? parts.length : 1);
}

export function settingsOf(spec: Spec): Setting[] {
  const schema = valueSchema(spec, rootScope({}, true));
  const settings = settingsAt(schema, {
    path: [],
    isRequired: true,
    isSecret: false,
    conditions: [],
  });
  // The positional arguments have no name.
  return settings.filter(({ path }) => path[0] !== '_');
}
