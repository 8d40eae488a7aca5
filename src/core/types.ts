// The core types. A cursor is a value and how it was reached. A read asks the cursor's source for
// what it needs (a `Want`), and gets an `Answer`. A watcher can record each step.

import type { Frame } from '../errors/frame.js';
import type { Issue, IssueLocation } from '../errors/issue.js';
import type { Problem } from '../errors/problem.js';
import type { NodeOf, Read } from '../specs/node.js';
import type { FieldMap, Spec } from '../specs/types.js';
import type { Key, Path } from '../utils/path.js';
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
  /**
   * The field map that asked for this value. Its other keys are never suggested as typos of this
   * one.
   */
  readonly fieldMap: object | undefined;
  /** Caches a true result of `holdsPlainObject`. */
  isPlain: boolean;
}

/** Metadata of one value. Unlike `Settings`, children do not inherit it. */
export interface Marks {
  readonly message?: string | ((issue: Issue) => string);
  /** The value is a key of a record or Map, so messages say "expected the key to be …". */
  readonly isKey?: boolean;
  /**
   * Keys that `exact()` accepts although no field map names them, such as the `type` that `match`
   * read.
   */
  readonly extraKnownKeys?: readonly Key[];
  /** The value is a default, as in `or(8080)`. */
  readonly isDefault?: boolean;
  /** The other cursors that `a.or(b)` found empty, for the hint "tried a and b". */
  readonly tried?: readonly Cursor[];
  /**
   * Stands in for the value in scalar reads only. `or` and the text steps set it where the value is
   * more than its scalar: an element such as `<port unit="tcp"/>`, or a repeated key.
   */
  readonly scalarFallback?: Cursor | undefined;
  readonly reshaped?: Reshaped;
}

/**
 * Records that `set`, `transform`, `split` or parsing JSON replaced the value that the source
 * holds.
 */
interface Reshaped {
  readonly before: unknown;
  /**
   * The earlier values, if a step may have moved parts to other keys. After
   * `transform((v) => v.password)`, the path tells neither the position in the file nor that the
   * value is secret.
   */
  readonly movedFrom: readonly unknown[] | undefined;
}

/** The options that the user set. Children inherit them. */
export interface Settings {
  readonly name: string | undefined;
  readonly createError: ExtractorOptions['createError'];
  readonly messages: ExtractorOptions['messages'];
  readonly maxIssues: number;
  /** `undefined` means the source's default. */
  readonly coerce: CoerceOptions | false | undefined;
  readonly keys: ExtractorOptions['keys'];
  /**
   * `true` after `secret()`. `'byName'` if it is only inferred from a name that is not on the path,
   * as when `APP_PASSWORD` supplies the value.
   */
  readonly secret: boolean | 'byName';
  readonly exact: boolean;
  /** Makes `or` do nothing. `partial` sets it for a blank field. */
  readonly skipsDefaults: boolean;
  /**
   * Stops a source from reading a list as a scalar, as it does with a key that is repeated in
   * `.npmrc`. `oneOf` and the `try…` forms set it, since programs use them to tell the two apart.
   */
  readonly keepsLists: boolean;
  readonly mount: Mount | undefined;
  readonly watcher: Watcher | undefined;
}

/** What children inherit: the settings, the source, and flags computed from the two. */
export interface Context {
  readonly settings: Settings;
  readonly source: Source;
  /** The coercion in force. */
  readonly coerce: CoerceOptions | false;
  /** Fast paths may read a scalar directly: there is no lazy source, watcher or `prepare`. */
  readonly allowsFastScalars: boolean;
  /** Fast paths may index objects and arrays directly, without `Source.open`. */
  readonly allowsFastContainers: boolean;
  /** The source is lazy or there is a watcher, so every read must go through `open`. */
  readonly isIndirect: boolean;
}

/** What a read needs a value to be. The last is for iteration. */
export type Shape = 'scalar' | 'array' | 'object' | 'array or object';

/**
 * What a read asks of a value. A source may answer differently for each: an XML element gives its
 * text when a scalar is wanted, and its children when an object is.
 */
export type Want =
  /** Whether the value is there, and where. This loads no file, and never throws. */
  | {
      readonly need: 'presence';
      readonly shape: Shape | undefined;
      /** Set by `optional('int')`, for which a `null` in a config layer means "not set". */
      readonly nullIsAbsent?: boolean;
    }
  /** The value for a guard. Without `guardName`, it is only tested for `null`. */
  | {
      readonly need: 'value';
      readonly shape: Shape | undefined;
      readonly guardName?: string | undefined;
    }
  /** The value as plain data: `whole` for code that goes on to check it, `unchecked` for `value()`. */
  | { readonly need: 'whole' | 'unchecked'; readonly shape: undefined }
  /** The value as plain data for a schema of another library, which may say what keys and types it takes. */
  | { readonly need: 'schema'; readonly shape: undefined; readonly schema: object }
  /** A list or record. `item` is the spec that will read each child, if there is one. */
  | { readonly need: 'children'; readonly shape: Shape; readonly item: Spec | undefined }
  /** An object for a field map. When looking for unknown keys, the source may omit `knownKeys`. */
  | {
      readonly need: 'fields';
      readonly shape: 'object';
      readonly fields: FieldMap | undefined;
      readonly knownKeys: Path;
    }
  /** A container that has the child `key`. With the field's `name`, a layer can spell the key in its own style. */
  | {
      readonly need: 'child';
      readonly shape: 'object';
      readonly key: Key;
      readonly name: string | undefined;
    }
  /** Lets the source choose between scalar and object before `oneOf` runs. */
  | { readonly need: 'choice'; readonly shape: undefined; readonly alternatives: readonly Spec[] }
  /** The objects that are merged into this one, such as the section `db` of each config file. */
  | { readonly need: 'parts'; readonly shape: undefined };

export type WantOf<Need extends Want['need']> = Extract<Want, { need: Need }>;

export type State = 'absent' | 'null' | 'present';

/** A source's reply to a `Want`. */
export interface Answer {
  /**
   * The cursor that issues are reported at. In a config stack, it is that of the layer which had
   * the value.
   */
  readonly cursor: Cursor;
  /** The value, converted to the wanted shape if the source can do that. */
  readonly value: unknown;
  /** The keys to use in the children's paths, if they differ from the keys or indexes of `value`. */
  readonly keys: Path | undefined;
  readonly parts: readonly Cursor[] | undefined;
  /** Set if only reading the value can tell whether it exists. */
  readonly trial: Trial | undefined;
}

/**
 * Runs a read that also decides whether its value exists. Given only `APP_REDIS_*`, `redis` exists if the
 * spec reads one of them. If it reads none, its problems are dropped, and `instead` gives the result.
 */
export type Trial = (
  read: Read,
  problems: Problem[],
  instead: (state: State) => unknown,
) => unknown;

/** A call of `set` or `or`, for a source that implements them itself. */
export type Change =
  | { readonly kind: 'set'; readonly path: Path; readonly value: unknown }
  | { readonly kind: 'or'; readonly fallback: Cursor };

/**
 * Returns a hint about a value. `wanted` is a guard's name or a shape, such as `'int'` or
 * `'array'`.
 */
export type FindHint = (value: unknown, wanted: string, cursor: Cursor) => string | undefined;

/**
 * Where a value came from, and the hooks by which a format or a config stack changes how it is
 * read.
 */
export interface Source {
  /** `text` is a document in a format, and `parameters` are those of a query or form. */
  readonly kind: 'data' | 'text' | 'variables' | 'options' | 'parameters' | 'stack';
  /** The name of its file, as messages show it. */
  readonly file: string | undefined;
  /** The absolute path of the folder that `fromFile` read it from. */
  readonly folder: string | undefined;
  /** The file is optional, and was not found. */
  readonly isAbsent: boolean;
  /** Whether the `null` at a path is a key with nothing after it, as `db:` in YAML. */
  readonly isLeftEmpty: ((path: Path) => boolean) | undefined;
  /** An object also reads as a list of itself, as an XML element does. */
  readonly readsSingleAsList: boolean;
  /**
   * The value to use when it is a config layer. It has extra names, such as `no-delay` for
   * `noDelay`.
   */
  readonly valueAsLayer: object | undefined;
  /** The variable `NAME` can also be read from the file whose path is in `NAME_FILE`. */
  readonly readsFiles: boolean;
  /** Its variables are the files of a folder. Their names need no prefix, and `origin` gives their paths. */
  readonly isSecretFolder: boolean;

  /** Its default coercion. */
  readonly coerce: CoerceOptions | undefined;
  /** Answers reads, if its values are not plain data. It throws if the value cannot be loaded. */
  readonly open: ((cursor: Cursor, want: Want) => Answer) | undefined;
  /** `cursor.value` is only a placeholder, even for a scalar. `open` computes the real value. */
  readonly isLazy: boolean;
  /** Returns a hint if the value is ambiguous. The read then fails. */
  readonly checkAmbiguity: FindHint | undefined;
  /** For a lazy source: adapts the cursor to the spec that is about to read it. */
  readonly enter: ((cursor: Cursor, spec: unknown) => Cursor) | undefined;
  /** Overrides `set` and `or`. Returning `undefined` keeps the standard behaviour. */
  readonly change: ((cursor: Cursor, change: Change) => Cursor | undefined) | undefined;

  // The remaining members are used only for errors and reports.

  /**
   * The position of a value, or of its key. For a missing value, that of its nearest
   * container.
   */
  readonly locate: ((cursor: Cursor, atKey: boolean) => IssueLocation) | undefined;
  /** The excerpt that `formatError` shows for a problem. `typo` is the key that was written in the place of a missing one. */
  readonly frame:
    | ((
        problem: Problem,
        typo: Cursor | undefined,
        hasDefaultMessage: boolean,
      ) => Frame | undefined)
    | undefined;
  /** The variable or option that supplied the value at a path, such as `APP_PORT` for `port`. */
  readonly origin: ((path: Path) => string | undefined) | undefined;
  /** Names a formatted path for a message, such as `server.port in app.yaml`. */
  readonly label: ((path: string) => string) | undefined;
  /** Returns a format-specific hint for a rejected value, such as `given twice` for an option. */
  readonly hint: FindHint | undefined;
  /** Returns text to append to the hint of any issue, such as how to set a missing value. */
  readonly hintSuffix: ((cursor: Cursor, isMissing: boolean) => string | undefined) | undefined;
  /** Whether the source was parsed from `text`, or from a part of it. */
  readonly wasParsedFrom: ((text: string) => boolean) | undefined;
  /** Whether a value is secret although no key on its path says so. */
  readonly isSecret: ((cursor: Cursor) => boolean) | undefined;
  /** The secrets read from it so far, so that messages about other values can mask them. */
  readonly secrets: Set<string> | undefined;
}

/**
 * Attaches a cursor of another source to the path that was read. If the variable `APP_DB_PORT`
 * supplies `db.port`, the mount makes its issues say `db.port`.
 */
export interface Mount {
  /** The cursor that was read. */
  readonly at: Cursor;
  /** The depth of the supplying cursor in its own source. */
  readonly depth: number;
}

/**
 * A step of a read. `answer` is the cursor that supplied the value, which is usually `cursor`
 * itself.
 *
 * - `asked`: a child was looked up to be read.
 * - `tested`: a child was only probed, as by `has`.
 * - `entered`: a spec began to read the value.
 * - `listed`: the children were iterated.
 * - `used`: the value was read.
 */
export type ReadEvent =
  | { readonly kind: 'asked' | 'tested'; readonly cursor: Cursor }
  | { readonly kind: 'entered'; readonly cursor: Cursor; readonly spec: unknown }
  | { readonly kind: 'listed'; readonly cursor: Cursor; readonly answer: Answer }
  | {
      readonly kind: 'used';
      readonly cursor: Cursor;
      readonly answer: Cursor;
      /** Absent if no guard read it, as with `value()`. */
      readonly guardName?: string | undefined;
      readonly result: unknown;
    }
  /** A `match` or `oneOf` chain tries its case or alternative number `index`. */
  | {
      readonly kind: 'chose';
      readonly cursor: Cursor;
      readonly node: NodeOf<'oneOf' | 'match'>;
      readonly index: number;
    }
  /** The source itself looked up a variable, as when it expands `${NAME}`. */
  | {
      readonly kind: 'variable';
      /** The string that refers to it. */
      readonly cursor: Cursor;
      readonly name: string;
      readonly state: 'set' | 'blank' | 'unset';
    };

/** Observes each step of one read, as `explain` and `toCover` do. */
export interface Watcher {
  note(event: ReadEvent): void;
  /** Sets a checkpoint. The returned function discards the events noted since. */
  checkpoint(): () => void;
}
