import { isKeyStyle } from '../utils/key-styles.js';
import { throwInvalid } from '../utils/mistake.js';
import type { Key } from '../utils/path.js';
import type { ExtractorOptions } from './options.js';
import type { Context, Cursor, Marks, Settings, Source } from './types.js';

// These defaults list every member, so that a polluted `Object.prototype` cannot supply one.

const PLAIN_DATA: Source = {
  kind: 'data',
  file: undefined,
  folder: undefined,
  isAbsent: false,
  isLeftEmpty: undefined,
  readsSingleAsList: false,
  valueAsLayer: undefined,
  readsFiles: false,
  isSecretFolder: false,
  coerce: undefined,
  open: undefined,
  isLazy: false,
  checkAmbiguity: undefined,
  enter: undefined,
  change: undefined,
  locate: undefined,
  frame: undefined,
  origin: undefined,
  label: undefined,
  hint: undefined,
  hintSuffix: undefined,
  wasParsedFrom: undefined,
  isSecret: undefined,
  secrets: undefined,
};

const DEFAULT_SETTINGS: Settings = {
  name: undefined,
  createError: undefined,
  messages: undefined,
  maxIssues: 100,
  coerce: undefined,
  keys: undefined,
  secret: false,
  exact: false,
  skipsDefaults: false,
  keepsLists: false,
  mount: undefined,
  watcher: undefined,
};

export function contextOf(settings: Settings, source: Source): Context {
  const isIndirect = source.isLazy || settings.watcher !== undefined;
  const isCoerced = (settings.coerce ?? source.coerce ?? false) !== false;
  const coerce = isCoerced && Object.assign({}, source.coerce, settings.coerce);
  return {
    settings,
    source,
    coerce,
    allowsFastScalars: !isIndirect && !(coerce && coerce.prepare),
    allowsFastContainers: !isIndirect && !source.open,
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

/** A child cursor. Unlike `childCursor`, it does not check the depth limit. */
export function cursorBelow(parent: Cursor, key: Key, value: unknown, fieldMap?: object): Cursor {
  const depth = parent.depth + 1;
  const { context } = parent;
  return { value, parent, key, depth, context, marks: undefined, fieldMap, isPlain: false };
}

/** A cursor with the same path, and a new value, context and marks. */
export function withSamePath(
  { parent, key, depth, fieldMap }: Cursor,
  value: unknown,
  context: Context,
  marks: Marks | undefined,
): Cursor {
  return { value, parent, key, depth, context, marks, fieldMap, isPlain: false };
}

export function withValue(cursor: Cursor, value: unknown): Cursor {
  return withSamePath(cursor, value, cursor.context, cursor.marks);
}

export function withMarks(cursor: Cursor, changes: Marks): Cursor {
  return withSamePath(cursor, cursor.value, cursor.context, { ...cursor.marks, ...changes });
}

const DEFAULT_MARKS: Marks = { isDefault: true };

export function withDefault(cursor: Cursor, value: unknown): Cursor {
  const marks = cursor.marks ? { ...cursor.marks, ...DEFAULT_MARKS } : DEFAULT_MARKS;
  return withSamePath(cursor, value, cursor.context, marks);
}

/**
 * Replaces the value with one derived from it, and remembers the original. `mayMove` says that
 * parts may now be under other keys, as after `transform`.
 */
export function withReshaped(cursor: Cursor, value: unknown, mayMove: boolean): Cursor {
  const { before, movedFrom } = cursor.marks?.reshaped ?? { before: cursor.value };
  const reshaped = {
    before,
    movedFrom: mayMove ? [...(movedFrom ?? [before]), cursor.value] : movedFrom,
  };
  return withSamePath(cursor, value, cursor.context, {
    ...cursor.marks,
    reshaped,
    scalarFallback: undefined,
  });
}

/** A cursor with the same path whose value is the key, so that a spec can check the key. */
export function keyCursor(cursor: Cursor, key: unknown): Cursor {
  return withSamePath(cursor, key, cursor.context, { isKey: true });
}

function replaceSettings(cursor: Cursor, settings: Settings): Cursor {
  return withSamePath(
    cursor,
    cursor.value,
    contextOf(settings, cursor.context.source),
    cursor.marks,
  );
}

export function withSettings(cursor: Cursor, changes: Partial<Settings>): Cursor {
  return replaceSettings(cursor, { ...cursor.context.settings, ...changes });
}

/** Sets `keepsLists`, unless the source is plain data, where it makes no difference. */
export function withListsKept(cursor: Cursor): Cursor {
  const { settings, source } = cursor.context;
  return source.open && !settings.keepsLists ? withSettings(cursor, { keepsLists: true }) : cursor;
}

// This and `withOptions` are on hot paths, where a second spread would be slow.
export function withExact(cursor: Cursor): Cursor {
  return replaceSettings(cursor, { ...cursor.context.settings, exact: true });
}

// Node 20 takes several times as long for a second spread as for `Object.assign`.
export function withSource(cursor: Cursor, changes: Partial<Source>): Cursor {
  const { settings, source } = cursor.context;
  const context = contextOf(settings, Object.assign({ ...source }, changes));
  return withSamePath(cursor, cursor.value, context, cursor.marks);
}

/**
 * Removes the source's read hooks, for a value that is now plain data, such as the result of
 * `split`.
 */
export function asPlainData(cursor: Cursor): Cursor {
  return withSource(cursor, {
    open: undefined,
    isLazy: false,
    checkAmbiguity: undefined,
    change: undefined,
    hint: undefined,
  });
}

export function addCoercion(
  before: Settings['coerce'],
  given: ExtractorOptions['coerce'],
): Settings['coerce'] {
  if (given === undefined) return before;
  if (!given) return false;
  // Once coercion has been turned off, the source's own `trim` no longer applies.
  const kept = before === false ? { trim: undefined } : before;
  return given === true ? { ...kept } : { ...kept, ...given };
}

/** Overrides the settings with each option that is given. */
export function withOptions(cursor: Cursor, options: ExtractorOptions): Cursor {
  const { settings } = cursor.context;
  const {
    name = settings.name,
    createError = settings.createError,
    messages = settings.messages,
    maxIssues = settings.maxIssues,
    keys = settings.keys,
  } = options;
  if (!(maxIssues >= 1)) throwInvalid('maxIssues');
  if (keys !== undefined && keys !== false && !isKeyStyle(keys)) {
    throwInvalid("keys: use 'snake_case', 'kebab-case', 'CONSTANT_CASE', 'PascalCase' or false");
  }
  const coerce = addCoercion(settings.coerce, options.coerce);
  return replaceSettings(cursor, {
    ...settings,
    name,
    createError,
    messages,
    maxIssues,
    coerce,
    keys,
  });
}

export function sourceOf(cursor: Cursor): Source {
  return cursor.context.source;
}
