import { isKeyStyle } from './base/key-styles.js';
import { throwInvalid } from './base/mistake.js';
import type { Key, Path } from './base/path.js';
import type { Frame } from './errors/frame.js';
import type { Issue, IssueLocation } from './errors/issue.js';
import type { CoerceOptions, ExtractorOptions } from './options.js';

/**
 * The private state of an Extractor: a value and how it was reached. It links to its parent
 * instead of holding a path, so a step costs one small object and only a failure builds the path.
 */
export interface Cursor {
  readonly value: unknown;
  readonly parent: Cursor | undefined;
  /** Meaningless at the root. */
  readonly key: Key;
  readonly depth: number;
  readonly context: Context;
  readonly marks: Marks | undefined;
  /** The field map that asked for this value, whose other names are no typos of its key. */
  readonly fieldMap: object | undefined;
  /** Remembers that `holdsPlainObject` was true. */
  isPlain: boolean;
}

/** What holds for one value and not for its children. */
export interface Marks {
  readonly message?: string | ((issue: Issue) => string);
  /** The value is the key of an iteration. */
  readonly isKey?: boolean;
  /** Keys that `match` has read, which `exact()` therefore accepts. */
  readonly tags?: readonly Key[];
  /** The value is one that `or` was given. */
  readonly isDefault?: boolean;
  /** The other places in which `or` found nothing. */
  readonly tried?: readonly Cursor[];
  /** What `or` put in the place of a value that is blank only as a scalar. */
  readonly ifScalar?: Cursor | undefined;
  readonly reshaped?: Reshaped;
  /** Of a root: how many readers were running when it was made. */
  readonly openedAt?: number;
}

/** How a value came to differ from what its source holds. */
export interface Reshaped {
  readonly before: unknown;
  /** Whether its parts may have left the keys that tell their position and their secrecy. */
  readonly hasMoved: boolean;
}

/** What the user has asked for, apart from what the source does by itself. */
export interface Settings {
  readonly name: string | undefined;
  readonly createError: ExtractorOptions['createError'];
  readonly maxIssues: number;
  /** `undefined` leaves it to the source. */
  readonly coerce: CoerceOptions | false | undefined;
  readonly keys: ExtractorOptions['keys'];
  readonly secret: boolean;
  readonly exact: boolean;
  /** `or` does nothing, as in a blank field of `partial`. */
  readonly skipsDefaults: boolean;
}

/** What children inherit: settings and source, and what follows from the two. */
export interface Context {
  readonly settings: Settings;
  readonly source: Source;
  /** The coercion in force. */
  readonly coerce: CoerceOptions | false;
  /** Fast paths may take a scalar as it is, since nothing needs to see it first. */
  readonly takesScalars: boolean;
  /** Fast paths may look into objects and arrays themselves. */
  readonly takesContainers: boolean;
}

/** What a read needs a value to be. The last is for iteration. */
export type Shape = 'scalar' | 'array' | 'object' | 'array or object';

/** All that the core knows of where a value came from. */
export interface Source {
  /** `text` is a document in a format; `parameters` are those of a query or form. */
  readonly kind: 'data' | 'text' | 'variables' | 'options' | 'parameters';
  readonly file: string | undefined;
  /** The coercion that it starts with. */
  readonly coerce: CoerceOptions | undefined;
  readonly views: Views | undefined;
  /** Where the value at a path starts, or its key; failing that, its nearest container. */
  readonly locate: ((path: Path, atKey: boolean) => IssueLocation) | undefined;
  /** The text of the key at exactly this path, with or without its scalar value. */
  readonly frame: ((path: Path, withValue: boolean) => Frame | undefined) | undefined;
  /** The variable or option behind a path, as it was written. */
  readonly origin: ((path: Path) => string | undefined) | undefined;
  /** A hint in the terms of the format, for a value that a guard turned down. */
  readonly advise: Advise | undefined;
  /** What every issue's hint should add. */
  readonly note: string | undefined;
}

export type Advise = (value: unknown, guardName: string, cursor: Cursor) => string | undefined;

/** For a source in which one value reads in several ways, as an XML element does. */
export interface Views {
  /** The value in the shape that a read needs, or as it is when it has no such shape. */
  inShape(cursor: Cursor, shape: Shape): unknown;
  /** The container in which to look for one key. */
  holderOf(cursor: Cursor, key: Key): unknown;
  /** The indexes of a list's items, where they do not count from 0. */
  indexesOf?(cursor: Cursor): readonly number[] | undefined;
  /** The value as an object, without the keys that these names stand for in another spelling. */
  unclaimed?(cursor: Cursor, names: readonly string[]): unknown;
  /** Why a read by that guard, or of that shape, would be a guess. */
  readonly doubt?: Advise;
  /** Whether a value is secret although no key on its path says so. */
  isSecret?(cursor: Cursor): boolean;
  /** A copy of the value with a child written under a name, where that is not a plain property. */
  withChild?(cursor: Cursor, name: string, child: unknown): unknown;
  /** The changed copy of a container, made to read in the same ways as the original. */
  likeOriginal?(copy: object, original: object): object;
}

// Every member of these is its own, so that nothing put on `Object.prototype` becomes a setting.

export const PLAIN_DATA: Source = {
  kind: 'data',
  file: undefined,
  coerce: undefined,
  views: undefined,
  locate: undefined,
  frame: undefined,
  origin: undefined,
  advise: undefined,
  note: undefined,
};

const DEFAULT_SETTINGS: Settings = {
  name: undefined,
  createError: undefined,
  maxIssues: 100,
  coerce: undefined,
  keys: undefined,
  secret: false,
  exact: false,
  skipsDefaults: false,
};

function contextOf(settings: Settings, source: Source): Context {
  const isCoerced = (settings.coerce ?? source.coerce ?? false) !== false;
  const coerce = isCoerced && { ...source.coerce, ...settings.coerce };
  return {
    settings,
    source,
    coerce,
    takesScalars: !(coerce && coerce.prepare),
    takesContainers: !source.views,
  };
}

const DEFAULT_CONTEXT = contextOf(DEFAULT_SETTINGS, PLAIN_DATA);

// Cursors are spelled out in full, since a spread would give them another hidden class.

export function rootCursor(value: unknown, context = DEFAULT_CONTEXT): Cursor {
  return {
    value,
    parent: undefined,
    key: 0,
    depth: 0,
    context,
    marks: undefined,
    fieldMap: undefined,
    isPlain: false,
  };
}

/** The cursor one step down, however deep that is. */
export function cursorBelow(parent: Cursor, key: Key, value: unknown, fieldMap?: object): Cursor {
  const depth = parent.depth + 1;
  const { context } = parent;
  return { value, parent, key, depth, context, marks: undefined, fieldMap, isPlain: false };
}

/** A cursor at the place of another, with all else given. */
export function samePlace(
  { parent, key, depth, fieldMap }: Cursor,
  value: unknown,
  context: Context,
  marks: Marks | undefined,
): Cursor {
  return { value, parent, key, depth, context, marks, fieldMap, isPlain: false };
}

export function withValue(cursor: Cursor, value: unknown): Cursor {
  return samePlace(cursor, value, cursor.context, cursor.marks);
}

export function withMarks(cursor: Cursor, changes: Marks): Cursor {
  return samePlace(cursor, cursor.value, cursor.context, { ...cursor.marks, ...changes });
}

const DEFAULT_MARKS: Marks = { isDefault: true };

export function withDefault(cursor: Cursor, value: unknown): Cursor {
  const marks = cursor.marks ? { ...cursor.marks, ...DEFAULT_MARKS } : DEFAULT_MARKS;
  return samePlace(cursor, value, cursor.context, marks);
}

/** The same place, holding what was made of its value. */
export function withReshaped(cursor: Cursor, value: unknown, mayMove: boolean): Cursor {
  const { before, hasMoved } = cursor.marks?.reshaped ?? { before: cursor.value, hasMoved: false };
  const reshaped = { before, hasMoved: hasMoved || mayMove };
  return samePlace(cursor, value, cursor.context, {
    ...cursor.marks,
    reshaped,
    ifScalar: undefined,
  });
}

/** The same place, holding its key in the place of its value. */
export function keyCursor(cursor: Cursor, key: unknown): Cursor {
  return samePlace(cursor, key, cursor.context, { isKey: true });
}

export function withSettings(cursor: Cursor, changes: Partial<Settings>): Cursor {
  const { settings, source } = cursor.context;
  const context = contextOf({ ...settings, ...changes }, source);
  return samePlace(cursor, cursor.value, context, cursor.marks);
}

export function withSource(cursor: Cursor, changes: Partial<Source>): Cursor {
  const { settings, source } = cursor.context;
  const context = contextOf(settings, { ...source, ...changes });
  return samePlace(cursor, cursor.value, context, cursor.marks);
}

function addCoercion(
  before: Settings['coerce'],
  given: ExtractorOptions['coerce'],
): Settings['coerce'] {
  if (given === undefined) return before;
  if (!given) return false;
  // Turning coercion off also ends the source's own way of trimming.
  const kept = before === false ? { trim: undefined } : before;
  return given === true ? { ...kept } : { ...kept, ...given };
}

/** Lays options over the settings, one by one. */
export function withOptions(cursor: Cursor, options: ExtractorOptions): Cursor {
  const { settings } = cursor.context;
  const {
    name = settings.name,
    createError = settings.createError,
    maxIssues = settings.maxIssues,
    keys = settings.keys,
  } = options;
  if (!(maxIssues >= 1)) throwInvalid('maxIssues');
  if (keys !== undefined && keys !== false && !isKeyStyle(keys)) {
    throwInvalid("keys: use 'snake_case', 'kebab-case', 'CONSTANT_CASE', 'PascalCase' or false");
  }
  const coerce = addCoercion(settings.coerce, options.coerce);
  return withSettings(cursor, { name, createError, maxIssues, coerce, keys });
}

export function pathOf(cursor: Cursor): Key[] {
  const path: Key[] = [];
  for (let at = cursor; at.parent; at = at.parent) path.push(at.key);
  return path.reverse();
}

/** The cursor at the root. */
export function topOf(cursor: Cursor): Cursor {
  let top = cursor;
  while (top.parent) top = top.parent;
  return top;
}

/** The cursors from the root down to this one. */
export function chainOf(cursor: Cursor): [root: Cursor, ...below: Cursor[]] {
  const chain = [cursor];
  for (let at = cursor.parent; at; at = at.parent) chain.push(at);
  return chain.reverse() as [Cursor, ...Cursor[]];
}
