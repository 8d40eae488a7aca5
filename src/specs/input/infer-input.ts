// Interprets the recipes that `recipe.ts` lists.
//
// A hover shows the name of an alias for a union or an object type, but not for a branch of a conditional type.
// So each union and object that can end up in an input type is written in a branch.

import type { KeyStyle } from '../../utils/key-styles.js';
import type { Key } from '../../utils/path.js';
import type { RecordOf, ValueOfTag } from '../types.js';
import type { Helper, InputKey, IsDeep } from './keys.js';
import type { Recipe } from './recipe.js';

/**
 * The type of what a spec takes, where `Infer` is that of what it gives.
 *
 * @example
 * const search = { since: 'date', page: defaulted('int', 1) } satisfies Spec;
 * type Search = InferInput<typeof search>; // { since: Date | string; page?: number | undefined }
 */
// The test is only there to make TypeScript wait while `S` holds a type parameter, as in
// `<S extends Spec>(s: S) => toSchema({ data: s })`. A declaration then says `InferInput<…>`. Otherwise it
// would spell out the recursive types below, until the compiler runs out of memory.
export type InferInput<S> = [Recipe<S>] extends [Concrete]
  ? Input<Recipe<S>, never>
  : Input<Recipe<S>, never>;

/** Any recipe without a type parameter in it. */
type Concrete =
  | Key
  | readonly Concrete[]
  | { readonly [key: string]: Concrete }
  | ['type' | 'enum', object | Key | bigint | boolean | symbol | null | undefined];

/**
 * What the recipe `R` takes. `Settings` is a union of what is passed down to it: `'coerce'`, a key style, or
 * `'shallow'`, which stops at a field map. A union of recipes gives the union of their inputs.
 *
 * @example
 * Input<{ pageSize: 'int' }, 'coerce' | 'snake_case'>; // { page_size: number | string }
 */
type Input<R, Settings> = R extends string
  ? NameInput<R, Settings>
  : R extends [infer Item]
    ? Input<Item, Settings>[]
    : R extends [infer Kind, infer Inner, ...infer Rest]
      ? Kind extends Helper | 'chain'
        ? WrapperInput<Kind, Inner, Rest[0], Settings>
        : EndInput<Kind, Inner, Rest, Settings>
      : FieldsInput<R, Settings>;

/** What each guard takes. `Text` is `string` under coercion, and otherwise `never`. */
interface GuardInputs<Text> {
  bool: boolean | Text;
  int: number | Text;
  number: number | Text;
  float: number | Text;
  intOrFloat: number | Text;
  bigint: bigint | number | Text;
  string: string;
  array: unknown[];
  object: Record<string, unknown>;
  date: Date | string;
}

/** The last branch is for `'unknown'`, and for a name such as `'tryInt'`, which refuses nothing. */
type NameInput<Name, Settings> = Name extends keyof GuardInputs<never>
  ? GuardInputs<'coerce' extends Settings ? string : never>[Name]
  : Name extends `${infer Guard}OrNull`
    ? NameInput<Guard, Settings> | null | undefined
    : unknown;

// Wrappers

/** For a recipe `[Kind, Inner, Extra]` that reads the same value as the recipe `Inner` does. */
type WrapperInput<Kind, Inner, Extra, Settings> = Kind extends 'chain' | 'compile'
  ? StepsInput<Inner, Extra, Settings>
  : Kind extends 'optional' | 'defaulted'
    ? Input<Inner, Settings> | undefined
    : Kind extends 'nullable'
      ? Has<Inner, 'optional' | 'defaulted'> extends true
        ? Input<Inner, Settings> | null
        : NonNullable<Input<Inner, Settings>> | null
      : Kind extends 'described'
        ? Input<Extra, Settings> | (Has<Inner, 'optional'> extends true ? undefined : never)
        : Input<Inner, Settings>;

/**
 * Whether a helper of some kind is among those around a spec. A chain hides them, as it does at run time:
 * `refine(optional('int'))` has `'optional'`, and `the.read(optional('int'))` has not.
 */
type Has<R, Kind> = R extends [Kind, unknown]
  ? true
  : R extends [Helper, infer Inner, ...unknown[]]
    ? Has<Inner, Kind>
    : false;

/** `the.or(1).coerce().int()` takes what `'int'` does under coercion, and nullish. */
type StepsInput<End, Steps, Settings> = 'or' extends Steps
  ? PresentInput<End, Steps, Settings> | null | undefined
  : PresentInput<End, Steps, Settings>;

type PresentInput<End, Steps, Settings> = 'text' extends Steps
  ? string | NullishOf<Input<End, 'shallow'>>
  : Input<End, SettingsBelow<Steps, Settings>>;

/** `split` and `json` pass nullish on, so `the.split().listOrNull('int')` takes it. */
type NullishOf<T> = Extract<T, null | undefined>;

/** Steps override settings: `SettingsBelow<'noCoerce', 'coerce' | 'snake_case'>` is `'snake_case'`. */
type SettingsBelow<Steps, Settings> =
  Exclude<Settings, TurnedOffBy<Steps>> | Extract<Steps, 'coerce' | KeyStyle>;

type TurnedOffBy<Step> = Step extends 'noCoerce'
  ? 'coerce'
  : Step extends KeyStyle | 'noKeys'
    ? KeyStyle
    : never;

// Ends of chains

/** For any other recipe `[Kind, Of, ...Rest]`. */
type EndInput<Kind, Of, Rest extends unknown[], Settings> = Kind extends 'type'
  ? Of
  : Kind extends 'enum'
    ? Of | ('coerce' extends Settings ? `${Extract<Of, string | number | boolean>}` : never)
    : Kind extends 'tuple'
      ? { [I in keyof Of]: Input<Of[I], Settings> }
      : Kind extends 'record'
        ? RecordOf<Input<Rest[0], 'shallow'>, Input<Of, Settings>>
        : CasesInput<Of, Rest[0], Settings> | OtherwiseInput<Rest[1], Rest[0], Settings>;

/**
 * A union with one member for each case of a `match`. The case `1` takes the tag `1` or `'1'`.
 *
 * @example
 * CasesInput<{ a: { n: 'int' }; 1: {} }, 'type', never>; // { type: 'a'; n: number } | { type: 1 | '1' }
 */
type CasesInput<Cases, TagKey, Settings, Name = keyof Cases> = Name extends keyof Cases & Key
  ? Tagged<
      Input<Cases[Name], Settings>,
      Record<NameOfTag<TagKey>, `${Name}` | ValueOfTag<`${Name}`>>
    >
  : never;

/** `otherwise` takes any tag, or none. Without that option, `R` and so this type are `never`. */
type OtherwiseInput<R, TagKey, Settings> = R extends unknown
  ? Tagged<Input<R, Settings>, Partial<Record<NameOfTag<TagKey>, unknown>>>
  : never;

/** No key is added for an index into an array, or for a name that the compiler does not know. */
type NameOfTag<TagKey> = string extends TagKey ? never : Extract<TagKey, string>;

/** The input of a case with its tag, as one object type. A case that is a reader takes any other keys. */
type Tagged<Case, Tag> = unknown extends Case
  ? Tagged<Record<string, unknown>, Tag>
  : Case extends unknown[]
    ? Case
    : Case extends object
      ? { [K in keyof (Tag & Case)]: (Tag & Case)[K] }
      : never;

// Field maps

/**
 * One plain object type, under the input's names. A mapped type copies each `?` from the type after `keyof`.
 */
type FieldsInput<Fields, Settings> = 'shallow' extends Settings
  ? object
  : {
      [K in keyof Presence<Fields> as InputKey<K, Fields[K & keyof Fields], Settings>]: FieldInput<
        Fields[K & keyof Fields],
        Settings
      >;
    };

/** Of `field('org.name', 'string')`, all that is said is that there may be an `org`. */
type FieldInput<R, Settings> = true extends IsDeep<R> ? unknown : Input<R, Settings>;

/** Each key is optional, unless the second half requires it: `{ a?: unknown; b?: unknown } & { a: unknown }`. */
type Presence<Fields> = { [K in keyof Fields]?: unknown } & {
  [K in keyof Fields as IsRequired<Fields[K]> extends true ? K : never]: unknown;
};

/** Shallow, since the keys of a field map that holds itself would otherwise depend on themselves. */
type IsRequired<R> = undefined extends FieldInput<R, 'shallow'> ? false : true;
