// Which key of the input a field reads: that of its `field` helper, or else its own name in the key style.

import type { KeyStyle } from '../../utils/key-styles.js';
import type { Key, Path } from '../../utils/path.js';
import type { Respell } from './respell.js';

/** The kinds of recipe that keep the path and the optionality of the one inside, which stands second. */
export type Helper = 'optional' | 'nullable' | 'defaulted' | 'field' | 'described' | 'compile';

/**
 * The key that the field `Name` reads, if it has the recipe `R`.
 *
 * @example
 * InputKey<'pageSize', 'int', 'snake_case'>; // 'page_size'
 * InputKey<'team', ['field', 'string', 'org.name'], never>; // 'org'
 */
export type InputKey<Name, R, Settings> =
  PathOf<R> extends [] ? Styled<Name, Extract<Settings, KeyStyle>> : Extract<PathOf<R>[0], Key>;

type Styled<Name, Style extends KeyStyle> = [Style] extends [never]
  ? Name
  : Name extends string
    ? Respell<Name, Style>
    : Name;

/** Whether a field reads further down than one key, or at a path that the compiler does not know. */
export type IsDeep<R> =
  PathOf<R> extends [] | [Key] ? (string extends PathOf<R>[number] ? true : false) : true;

/** The path of a recipe, or `[]` if it has none. That of `optional(field('a', field('b', x)))` is `['a', 'b']`. */
type PathOf<R> = R extends [Helper, infer Inner, ...infer Rest]
  ? R[0] extends 'field'
    ? [...SplitPath<Rest[0]>, ...PathOf<Inner>]
    : PathOf<Inner>
  : [];

/**
 * The first step of a path, and the rest if there is one: `['a']` for `'a'`, and `['a', 'b.c']` for `'a.b.c'`.
 * The empty path reads the object itself, and so any of its keys.
 */
type SplitPath<P> = P extends '' | readonly []
  ? [string]
  : P extends Path
    ? P
    : P extends `["${infer Name}"]${infer Rest}`
      ? WithRest<Name, Rest>
      : P extends `[${infer Index}]${infer Rest}`
        ? WithRest<Index, Rest>
        : P extends `${infer Head}.${infer Rest}`
          ? [SplitPath<Head>[0], Rest]
          : P extends `${infer Head}[${infer Rest}`
            ? [Head, Rest]
            : [P];

type WithRest<First, Rest> = Rest extends '' ? [First] : [First, Rest];
