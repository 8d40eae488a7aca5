// What sources, and those who watch a read, can hook into.

import type { Key, Path } from './base/path.js';
import type { Cursor } from './cursor.js';
import type { Frame } from './errors/frame.js';
import type { IssueLocation } from './errors/issue.js';
import type { CoerceOptions } from './options.js';

/** What a read needs a value to be. The last is for iteration. */
export type Shape = 'scalar' | 'array' | 'object' | 'array or object';

/** All that the core knows of where a value came from. */
export interface Source {
  /** `text` is a document in a format; `parameters` are those of a query or form. */
  readonly kind: 'data' | 'text' | 'variables' | 'options' | 'parameters' | 'stack';
  readonly file: string | undefined;
  /** The file is optional, and was not found. */
  readonly isAbsent: boolean;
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
  /** Whether the `null` at a path is a key with nothing after it. */
  readonly isLeftEmpty: ((path: Path) => boolean) | undefined;
  readonly resolver: Resolver | undefined;
  /** The text of the secrets that it has given out, under whatever key. */
  readonly secrets: Set<string> | undefined;
  /** Whether what it was parsed from is, or is within, some text. */
  readonly wasParsedFrom: ((text: string) => boolean) | undefined;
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

/**
 * What a read needs of a value: a shape, or
 * - `presence`: whether it is there, and where. This fetches nothing, and never throws;
 * - `fields`, `item`: a place in which to look for some names, or for an index;
 * - `whole`, `unchecked`: all of it as plain data, for a check or for `value()`.
 */
export type Need = Shape | 'presence' | 'fields' | 'item' | 'whole' | 'unchecked';

/** For a source that works a value out only when it is read. */
export interface Resolver {
  /**
   * The cursor to read in the place of this one. It may be of another source.
   *
   * @param keys For `fields`, the keys that will be looked for.
   */
  answer(cursor: Cursor, need: Need, keys?: Path): Cursor;
  /** The whole value, made to suit a Standard Schema. */
  forSchema?(cursor: Cursor, schema: object): unknown;
  /** The value of a child, if it is not found in the usual way. `name` is the field map's for it. */
  childOf?(cursor: Cursor, key: Key, name: string | undefined): unknown;
  /** The objects that a value is merged from, each with keys of its own. */
  partsOf?(cursor: Cursor): Cursor[];
  /** The value with a fallback, if it takes that in its own way. */
  or?(cursor: Cursor, fallback: Cursor): Cursor | undefined;
  /** For a value that is there only if a read finds something in it: whether one has since. */
  probe?(cursor: Cursor): (() => boolean) | undefined;
  write?(cursor: Cursor, path: Path, value: unknown): Cursor | undefined;
  /** `NAME` also stands for the file that `NAME_FILE` names. */
  readonly readsFiles?: boolean;
}

/** Where a cursor of one source stands in for a value of another. */
export interface Mount {
  /** The place that was read, which issues report. */
  readonly at: Cursor;
  /** The depth, in its own source, of the cursor that stands there. */
  readonly depth: number;
  /** How to give that place a value. */
  readonly howToSet: () => string | undefined;
}

/** A step of a read. `answer` is the cursor that gave the value, which mostly is `cursor` itself. */
export type ReadEvent =
  | { readonly kind: 'asked' | 'tested'; readonly cursor: Cursor }
  | { readonly kind: 'entered'; readonly cursor: Cursor; readonly spec: unknown }
  | {
      readonly kind: 'listed';
      readonly cursor: Cursor;
      readonly answer: Cursor;
      readonly shape: Shape;
    }
  | {
      readonly kind: 'used';
      readonly cursor: Cursor;
      readonly answer: Cursor;
      /** None for a value that was taken whole. */
      readonly guardName?: string | undefined;
      readonly result: unknown;
    }
  | { readonly kind: 'named'; readonly variable: string };

/** Is told each step of one read. */
export interface Watcher {
  note(event: ReadEvent): void;
  /** Gives a function that takes back all that is noted from now until it is called. */
  mark(): () => void;
}
