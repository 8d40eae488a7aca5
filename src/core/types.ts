// The cursor, and what a source or a watcher can hook into. These types all refer to each other.

import type { Frame } from '../errors/frame.js';
import type { Issue, IssueLocation } from '../errors/issue.js';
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

export type Need =
  /** Whether the value is there, and where. This fetches nothing, and never throws. */
  | 'presence'
  /** The value, for a guard or a test for `null`. */
  | 'value'
  /** All of it as plain data: for the user's code to check, for `value()`, or for the `spec`. */
  | 'whole'
  | 'unchecked'
  | 'schema'
  /** A container, all of whose children will be read: by `spec`, if there is one. */
  | 'children'
  /** An object for the field map `spec`, or one that leaves out what the `keys` stand for. */
  | 'fields'
  /** A container that holds the child under the one of `keys`. */
  | 'child'
  /** A cursor for the alternatives `spec`, if the value could take the shape of several. */
  | 'choice'
  /** The objects that the value is merged from. */
  | 'parts';

/** What a read asks of a value, and who asks. */
export interface Want {
  readonly need: Need;
  readonly shape: Shape | undefined;
  readonly guardName: string | undefined;
  readonly spec: unknown;
  readonly keys: Path;
  /** A field map's name for the key of a child, which the source may spell in its own style. */
  readonly name: string | undefined;
}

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
      readonly end: object;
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
