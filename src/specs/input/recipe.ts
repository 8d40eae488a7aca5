// The type of a spec says what it gives. To say what it takes, it also carries a recipe: a small type that
// records how the spec was built. `InferInput` interprets it. Nothing in this folder exists at run time.
//
// The input type itself cannot be carried, since it depends on what is put around the spec later:
// `the.int()` takes `number`, but `number | string` below `the.coerce()`.
//
//   Spec                                  Recipe
//   'int', the.int()                      'int'
//   (e) => e.int()                        'unknown'
//   ['int'], the.list('int')              ['int']
//   { id: 'int' }                         { id: 'int' }
//   the.enum(['a', 'b'])                  ['enum', 'a' | 'b']
//   the.instanceOf(URL), a schema         ['type', URL]
//   the.tuple('int', 'bool')              ['tuple', ['int', 'bool']]
//   the.record('int', 'string')           ['record', 'int', 'string']
//   the.match('type', { a: {} })          ['match', { a: {} }, 'type', never], with `otherwise` last
//   the.or(1).coerce().int()              ['chain', 'int', 'or' | 'coerce']
//   the.oneOf('int', 'bool')              ['chain', 'int' | 'bool', never]
//   compile('int', { coerce: true })      ['compile', 'int', 'coerce']
//   optional('int')                       ['optional', 'int'], and so for `nullable` and `defaulted`
//   field('a.b', 'int')                   ['field', 'int', 'a.b']
//   described(reader, { input: 'int' })   ['described', 'unknown', 'int']
//
// A recipe is made of literals, and never holds a spec. It is written out in a user's declarations, which
// could not name the types inside a Zod schema, for example.

import type { CoerceOptions } from '../../core/options.js';
import type { KeyStyle } from '../../utils/key-styles.js';
import type { StandardSchema } from '../standard-types.js';
import type { Inline, IsUnknown, Reader } from '../types.js';

/**
 * A reader whose type also tells `InferInput` what it takes, as each chain and helper gives. It is exported
 * for generated declarations: annotate with `Reader<T>`, since the form of `How` may change.
 */
export interface TypedReader<T, How> extends Reader<T> {
  /** Only types have it. Any recipe fits `object`, so a variable that holds one reader of `T` takes any other. */
  readonly '~input'?: readonly [How] | object;
}

/**
 * What `compile` gives: a function of any input, whose type also tells `InferInput` what it is meant to take.
 * It is exported for generated declarations: the form of `How` may change.
 */
// To stay the very type `(input: unknown) => T`, it has no property for `How`. TypeScript remembers the
// arguments of an alias, and `Reduced` infers the recipe from those.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type CompiledReader<T, How> = (input: unknown) => T;

/**
 * How the spec `S` was built, as `InferInput` needs to know it. It is exported for the generated declarations
 * of generic functions, and its form may change.
 */
// This is just `Reduced<S>`, but TypeScript infers nothing through the index. Without it, the assignment
// `list = the.list((e) => e.int())` would take the recipe that `list` had before as a guess for `S`.
export type Recipe<S> = [Reduced<S>][S extends unknown ? 0 : never];

/** A schema is tested before a function, since one of ArkType is both. The last branch maps lists and field maps. */
type Reduced<S> = S extends string
  ? S
  : IsUnknown<S> extends true
    ? 'unknown'
    : S extends StandardSchema
      ? TypeRecipe<NonNullable<S['~standard']['types']>['input']>
      : S extends CompiledReader<unknown, infer How>
        ? OrUnknown<How>
        : S extends TypedReader<unknown, infer How>
          ? OrUnknown<How>
          : { -readonly [K in keyof S]: Recipe<S[K]> };

/** A plain reader has no recipe. It gets a name, since the type `unknown` would swallow the rest of a union. */
type OrUnknown<How> = unknown extends How ? 'unknown' : How;

/** The recipe of a spec that takes just `T`, whatever is around it. The first test is for `any`. */
export type TypeRecipe<T> = Inline<
  0 extends 1 & T ? ['type', T] : unknown extends T ? 'unknown' : ['type', T]
>;

/**
 * The recipe of a chain: `After<'or', 'int'>` for `the.or(1).int()`. Without steps it is that of the end.
 * `Steps` is a union of those that change what it takes: `'or'`, which also stands for `…OrNull`; `'text'`, for
 * `split` and `json`; and those of the two options below.
 */
export type After<Steps, End> = [Steps] extends [never] ? End : ['chain', End, Steps];

/** The option `coerce` as a step. A value that the compiler does not know, such as a `boolean`, gives none. */
export type CoerceStep<Coerce> = Inline<
  [Coerce] extends [true | CoerceOptions] ? 'coerce' : [Coerce] extends [false] ? 'noCoerce' : never
>;

/** The option `keys` as a step: its style, or `'noKeys'` for `false`. A union of styles gives none. */
export type KeysStep<Keys> = Inline<
  [Keys] extends [false]
    ? 'noKeys'
    : { [Style in KeyStyle]: [Keys] extends [Style] ? Style : never }[KeyStyle]
>;
