import type { ExtractorError } from '../errors/error.js';
// eslint-disable-next-line no-restricted-imports -- the one arrow upward: a reader takes the class
import type { Extractor } from '../extractor.js';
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
type GuardName = keyof GuardResults;

/** Any function of an Extractor. */
export type Reader<T = unknown> = (extractor: Extractor) => T;

/**
 * An array of one spec. Not written as a tuple, whose methods would leave the reader of a field
 * named `filter` or `sort` without a parameter type.
 */
interface ListSpec<S = Spec> {
  readonly 0: S;
  readonly length: 1;
}

export interface FieldMap {
  readonly [key: string]: Spec;
}

/**
 * Says how to read a value: a guard's name, a reader, `[spec]`, a field map or a Standard Schema.
 *
 * @example
 * const user = { id: 'int', tags: ['string'] } satisfies Spec;
 */
export type Spec = GuardName | Reader | ListSpec | FieldMap | StandardSchema;

/** Whether all that is known of a spec is that it is one. An empty field map does not count. */
type IsUnknown<S> = Spec extends S ? (object extends S ? false : true) : false;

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
            : { -readonly [K in keyof S]: Infer<S[K]> };

/**
 * `Infer` for the parameter of a function given beside the spec. TypeScript checks that function once
 * before it has looked into the spec's inline readers, and `never` lets that first pass succeed.
 */
export type Given<S> = NoInfer<IsUnknown<S> extends true ? never : Infer<S>>;

/** What `record` gives. Of a fixed set of keys, any may be absent. */
export type RecordOf<K, V> = string extends K
  ? Record<string, V>
  : number extends K
    ? Record<number, V>
    : { [P in K & PropertyKey]?: V };

/** What `safeRead` gives. */
export type ReadResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: ExtractorError };
