import { isKeyStyle } from './base/key-styles.js';
import { throwInvalid } from './base/mistake.js';
import type { Key } from './base/path.js';
import type { Issue } from './errors/issue.js';
import type { Mount, Source, Watcher } from './hooks.js';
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
}

/** How a value came to differ from what its source holds. */
interface Reshaped {
  readonly before: unknown;
  /** What it was before each step in which parts may have left what tells their position and secrecy. */
  readonly movedFrom: readonly unknown[] | undefined;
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
  readonly mount: Mount | undefined;
  readonly watcher: Watcher | undefined;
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
  /** A resolver or a watcher has a part in each read. */
  readonly isIndirect: boolean;
}

// Every member of these is its own, so that nothing put on `Object.prototype` becomes a setting.

const PLAIN_DATA: Source = {
  kind: 'data',
  file: undefined,
  isAbsent: false,
  coerce: undefined,
  views: undefined,
  locate: undefined,
  frame: undefined,
  origin: undefined,
  advise: undefined,
  note: undefined,
  isLeftEmpty: undefined,
  resolver: undefined,
  secrets: undefined,
  wasParsedFrom: undefined,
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
  mount: undefined,
  watcher: undefined,
};

export function contextOf(settings: Settings, source: Source): Context {
  const isIndirect = source.resolver !== undefined || settings.watcher !== undefined;
  const isCoerced = (settings.coerce ?? source.coerce ?? false) !== false;
  const coerce = isCoerced && { ...source.coerce, ...settings.coerce };
  return {
    settings,
    source,
    coerce,
    takesScalars: !isIndirect && !(coerce && coerce.prepare),
    takesContainers: !isIndirect && !source.views,
    isIndirect,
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
  const { before, movedFrom } = cursor.marks?.reshaped ?? { before: cursor.value };
  const reshaped = {
    before,
    movedFrom: mayMove ? [...(movedFrom ?? [before]), cursor.value] : movedFrom,
  };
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

export function addCoercion(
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

/** The cursor that tells whether a value is there, and where. Mostly that is the cursor itself. */
export function located(cursor: Cursor): Cursor {
  return cursor.context.source.resolver?.answer(cursor, 'presence') ?? cursor;
}
