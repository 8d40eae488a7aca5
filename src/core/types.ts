// The cursor, and what a source or a watcher can hook into. These types all refer to each other.

import type { Frame } from '../errors/frame.js';
import type { Issue, IssueLocation } from '../errors/issue.js';
import type { NodeOf } from '../specs/node.js';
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
  /** Keys that `exact()` accepts although no field map names them, such as those that `match` has read. */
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
  readonly messages: ExtractorOptions['messages'];
  readonly maxIssues: number;
  /** `undefined` leaves it to the source. */
  readonly coerce: CoerceOptions | false | undefined;
  readonly keys: ExtractorOptions['keys'];
  /** `'byName'` where only a key that is no longer on the path says so. */
  readonly secret: boolean | 'byName';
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
  readonly allowsFastScalars: boolean;
  /** Fast paths may look into objects and arrays themselves. */
  readonly allowsFastContainers: boolean;
  /** A lazy source or a watcher has a part in each read. */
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
  /** The value for a guard, or without `guardName` for a test for `null`. */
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
  /** An object for a field map. In a search for unknown keys, `knownKeys` may be left out of it. */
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

/** What a source gives for a want. */
export interface Answer {
  /** Whom to blame. It may be of another source than the cursor that was asked. */
  readonly cursor: Cursor;
  /** In the wanted shape, if it has that. */
  readonly value: unknown;
  /** The keys by which to report the children, where those are not the usual ones. */
  readonly keys: Path | undefined;
  readonly parts: readonly Cursor[] | undefined;
  /** For a value that is there only if a read finds something in it. */
  readonly trial: Trial | undefined;
}

export interface Trial {
  /** The cursor to read. */
  readonly cursor: Cursor;
  /** What the value has turned out to be, once it has been read. */
  readonly outcome: () => State;
}

/** What `set` or `or` asks for. */
export type Change =
  | { readonly kind: 'set'; readonly path: Path; readonly value: unknown }
  | { readonly kind: 'or'; readonly fallback: Cursor };

/** A hint on a value that is read by the guard, or in the shape, of that name. */
export type Advise = (value: unknown, wanted: string, cursor: Cursor) => string | undefined;

/** All that the core knows of where a value came from. */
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
  readonly hasLoneItems: boolean;
  /** Its value with the names that only a stack reads, such as `no-delay` for `noDelay`. */
  readonly valueAsLayer: object | undefined;
  /** `NAME` also stands for the file that `NAME_FILE` names. */
  readonly readsFiles: boolean;

  /** The coercion that it starts with. */
  readonly coerce: CoerceOptions | undefined;
  /** For a source whose values are not plain data. It throws for a value that cannot be had. */
  readonly open: ((cursor: Cursor, want: Want) => Answer) | undefined;
  /** Whether a cursor's own value says nothing, not even a scalar, until `open` has worked it out. */
  readonly isLazy: boolean;
  /** Why a read would be a guess. */
  readonly checkAmbiguity: Advise | undefined;
  /** The changed value, if it changes in a way of its own. */
  readonly change: ((cursor: Cursor, change: Change) => Cursor | undefined) | undefined;

  // The rest serves only reports.

  /** Where the value at a path starts, or its key; failing that, its nearest container. */
  readonly locate: ((path: Path, atKey: boolean) => IssueLocation) | undefined;
  /** The text of the key at exactly this path, with or without its scalar value. */
  readonly frame: ((path: Path, withValue: boolean) => Frame | undefined) | undefined;
  /** The name under which the value at a path was given, where the path does not say it. */
  readonly origin: ((path: Path) => string | undefined) | undefined;
  /** What a person calls a formatted path in it, such as `server.port in app.yaml`. */
  readonly label: ((path: string) => string) | undefined;
  /** A hint in the terms of the format, for a value that a read turned down. */
  readonly advise: Advise | undefined;
  /** What the hint of any issue should end with. */
  readonly note: ((cursor: Cursor, isMissing: boolean) => string | undefined) | undefined;
  /** Whether what it was parsed from is, or is within, some text. */
  readonly wasParsedFrom: ((text: string) => boolean) | undefined;
  /** Whether a value is secret although no key on its path says so. */
  readonly isSecret: ((cursor: Cursor) => boolean) | undefined;
  /** The text of the secrets that it has given out, under whatever key. */
  readonly secrets: Set<string> | undefined;
}

/** When `db.port` is answered by a cursor of another source, this makes its issues say `db.port`. */
export interface Mount {
  /** The cursor that was read. */
  readonly at: Cursor;
  /** The depth, in its own source, of the cursor that answers for it. */
  readonly depth: number;
}

/** A step of a read. `answer` is the cursor that gave the value, which mostly is `cursor` itself. */
export type ReadEvent =
  | { readonly kind: 'asked' | 'tested'; readonly cursor: Cursor }
  | { readonly kind: 'entered'; readonly cursor: Cursor; readonly spec: unknown }
  | { readonly kind: 'listed'; readonly cursor: Cursor; readonly answer: Answer }
  | {
      readonly kind: 'used';
      readonly cursor: Cursor;
      readonly answer: Cursor;
      /** None for a value that was taken whole. */
      readonly guardName?: string | undefined;
      readonly result: unknown;
    }
  /** A chain reads by one of the cases or alternatives of its `end`. */
  | {
      readonly kind: 'chose';
      readonly cursor: Cursor;
      readonly node: NodeOf<'oneOf' | 'match'>;
      readonly index: number;
    }
  /** The source has looked up a name of its own accord, as for `${NAME}`. */
  | { readonly kind: 'named'; readonly name: string };

/** Is told each step of one read. */
export interface Watcher {
  note(event: ReadEvent): void;
  /** Gives a function that takes back all that is noted from now until it is called. */
  mark(): () => void;
}
