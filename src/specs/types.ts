import type { ExtractorError } from '../errors/error.js';
import type { Extractor } from '../extractor.js';
import type { Key } from '../utils/path.js';
import type { StandardSchema } from './standard-types.js';

export interface GuardTypes {
  bool: boolean;
  int: number;
  number: number;
  float: number;
  intOrFloat: number;
  bigint: bigint;
  string: string;
  array: readonly unknown[];
  object: Readonly<Record<string, unknown>>;
  date: Date;
}

type GuardResults = GuardTypes & {
  [K in keyof GuardTypes as `${K}OrNull` | `try${Capitalize<K>}`]: GuardTypes[K] | null;
};

/** The name of a guard that needs no argument. */
export type GuardName = Extract<keyof GuardResults, string>;

/**
 * Any function of an Extractor. As an annotation, it lets a spec refer to itself.
 *
 * @example
 * const tree: Reader<Tree> = (e) => e.read({ kids: [tree] });
 */
export type Reader<T = unknown> = (extractor: Extractor) => T;

/**
 * An array of one spec. Not written as a tuple, whose methods would leave the reader of a field
 * named `filter` or `sort` without a parameter type.
 */
interface ListSpec<S = Spec> {
  readonly 0: S;
  readonly length: 1;
}

/** An object of specs. It reads those keys, and gives a new object. */
export interface FieldMap {
  readonly [key: string]: Spec;
}

/**
 * Says how to read a value: a guard's name, a reader, `[spec]`, a field map or a Standard Schema.
 *
 * @example
 * const user = { id: 'int', tags: ['string'] } satisfies Spec;
 */
export type Spec =
  | GuardName
  | Reader
  | ListSpec
  | FieldMap
  // Texts, functions and lists must have a `length`. An optional one here lets TypeScript rule those out
  // for an object literal, so that a field named `link` or `call` is not taken for their method.
  | (StandardSchema & { readonly length?: unknown });

/**
 * The conditional type `T`, without the name of its alias. A user's declarations then spell the type out, where
 * they would otherwise need a name of ours that is not exported, as for `<S extends Spec>(s: S) => optional(s)`.
 */
export type Inline<T> = T;

/** Whether all that is known of a spec is that it is one. An empty field map does not count. */
export type IsUnknown<S> = Inline<Spec extends S ? (object extends S ? false : true) : false>;

/** The type of what a spec reads: `Infer<typeof spec>`. */
export type Infer<S> =
  IsUnknown<S> extends true
    ? unknown
    : S extends GuardName
      ? GuardResults[S]
      : S extends StandardSchema
        ? NonNullable<S['~standard']['types']>['output']
        : S extends (extractor: Extractor) => infer Result
          ? Result
          : S extends ListSpec<infer Item>
            ? Infer<Item>[]
            : HasOptional<S> extends true
              ? {
                  -readonly [K in keyof (Partial<S> & Omit<S, OptionalKeys<S>>)]: Present<
                    S[K & keyof S]
                  >;
                }
              : { -readonly [K in keyof S]: Infer<S[K]> };

// An optional spec is a reader with a mark that only types have. The mark is spelled out wherever a
// helper returns it, since a user's declarations could not name a type of ours that is not exported.

export type IsOptional<S> = Inline<
  0 extends 1 & S ? false : S extends { readonly '~optional': unknown } ? true : false
>;

type OptionalKeys<S> = { [K in keyof S]: true extends IsOptional<S[K]> ? K : never }[keyof S];

/* eslint-disable @typescript-eslint/no-unnecessary-type-parameters -- U is what makes it identity */

/** Two of these fit each other only if their `T`s are identical. */
type Identity<T> = <U>() => U extends { is: T } ? 1 : 0;

/**
 * Identity is settled even while a field's spec is a type parameter, so that a result has its keys
 * inside a generic function too. The inner test only makes it wait until `S` is a field map.
 */
type HasOptional<S> =
  (S extends object ? Identity<Extract<IsOptional<S[keyof S]>, true>> : never) extends <
    U,
  >() => U extends { is: true } ? 1 : 0
    ? true
    : false;

/* eslint-enable @typescript-eslint/no-unnecessary-type-parameters */

/** What a spec gives when its value is not left out. */
export type Present<S> = Inline<
  S extends { readonly '~optional': { readonly value: infer T } } ? T : Infer<S>
>;

/**
 * `Infer` for the parameter of a function given beside the spec. TypeScript checks that function once
 * before it has looked into the spec's inline readers, and `never` lets that first pass succeed.
 */
export type Given<S> = NoInfer<IsUnknown<S> extends true ? never : Infer<S>>;

export type GivenPresent<S> = NoInfer<IsUnknown<S> extends true ? never : Present<S>>;

/** What `record` gives. Of a fixed set of keys, any may be absent. */
export type RecordOf<K, V> = string extends K
  ? Record<string, V>
  : number extends K
    ? Record<number, V>
    : { [P in K & PropertyKey]?: V };

/** What `safeRead` gives. */
export type ReadResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: ExtractorError };

type WithTag<R, K extends Key, T> = R extends object
  ? { [P in keyof (Record<K, T> & Omit<R, K>)]: P extends K ? T : R[P & keyof R] }
  : never;

/** What `match` gives with options `O`. TypeScript expands a conditional type, so a user's `.d.ts` never has to name it. */
export type Matched<K extends Key, C, O> = O extends { readonly keepTag: true | 'value' }
  ? | { [T in keyof C]: WithTag<Infer<C[T]>, K, KeptTag<`${T & Key}`, O['keepTag']>> }[keyof C]
    | Otherwise<O>
  : Infer<C[keyof C]> | Otherwise<O>;

/** The boolean or number that text spells, or else the text: `true` for `'true'`, `1` for `'1'`, but `'01'` for `'01'`. */
export type ValueOfTag<Name> = Inline<
  Name extends `${infer Value extends boolean | number}`
    ? `${Value}` extends Name
      ? Value
      : Name
    : Name
>;

type KeptTag<Name, Keep> = Keep extends 'value' ? ValueOfTag<Name> : Name;

type Otherwise<O> = 'otherwise' extends keyof O ? Infer<NonNullable<O['otherwise']>> : never;
