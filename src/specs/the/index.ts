// The type has the name of the value, so that a user's declarations can name it without another export.

import type { CoerceOptions } from '../../core/options.js';
import type { Issue } from '../../errors/issue.js';
import type { DateOptions } from '../../guards/dates/guard.js';
import type { EnumMember, EnumValues } from '../../guards/enum.js';
import type { Class, Instance, Test } from '../../guards/objects.js';
import type { Rule } from '../../rules/rule.js';
import type { Key } from '../../utils/path.js';
import type { After, Recipe, TypedReader, TypeRecipe } from '../input/recipe.js';
import type { MatchOptions } from '../match.js';
import type { FieldMap, Given, Infer, Matched, RecordOf, Spec } from '../types.js';
import { OpenChain } from './builder.js';

/** With a `unit`, a date may be given as a number. */
type DateRecipe<Unit> = [Unit] extends [string] ? 'date' | 'number' : 'date';

/**
 * Writes a chain of an Extractor's methods as data. Each step gives a new chain, and an end gives a spec.
 * `Steps` records for `InferInput` the steps that change what the chain takes. An annotation can leave it out.
 */
export interface the<Steps = never> {
  /** This value, or the default when it is nullish. A plain array or object is copied at each use. */
  or(fallback: unknown): the<Steps | 'or'>;
  /** Guards at and below the value accept text. */
  coerce(options?: true | CoerceOptions): the<Exclude<Steps, 'noCoerce'> | 'coerce'>;
  /** Turns coercion off at and below the value. */
  coerce(options: false): the<Exclude<Steps, 'coerce'> | 'noCoerce'>;
  /** Guards at and below the value accept text. `false` turns that off. */
  coerce(options?: boolean | CoerceOptions): the<Steps>;
  /** At and below the value, errors show types and no values. */
  secret(): the<Steps>;
  /** The value's own failures carry this sentence. */
  withMessage(message: string | ((issue: Issue) => string)): the<Steps>;
  /** Field maps at or below the value report the keys that they do not name. */
  exact(): the<Steps>;
  /** A string as a list of its trimmed parts. */
  split(separator?: string | RegExp): the<Steps | 'text'>;
  /** A string parsed as JSON. */
  json(): the<Steps | 'text'>;
  /** Text without the white space around it. Any other value is left as it is. */
  trim(): the<Steps>;
  /** Text in lower case. Any other value is left as it is. */
  lowerCase(): the<Steps>;
  /** Text in upper case. Any other value is left as it is. */
  upperCase(): the<Steps>;
  /** What `fn` makes of the value. Nullish is left as it is. */
  transform(fn: (value: unknown) => unknown): the<Steps>;

  /** `true` or `false`. */
  bool(): TypedReader<boolean, After<Steps, 'bool'>>;
  /** Like `bool`, but nullish gives `null`. */
  boolOrNull(): TypedReader<boolean | null, After<Steps, 'boolOrNull'>>;
  /** A safe integer. */
  int(...rules: Rule<number>[]): TypedReader<number, After<Steps, 'int'>>;
  /** Like `int`, but nullish gives `null`. */
  intOrNull(...rules: Rule<number>[]): TypedReader<number | null, After<Steps, 'intOrNull'>>;
  /** A finite number. */
  number(...rules: Rule<number>[]): TypedReader<number, After<Steps, 'number'>>;
  /** Like `number`, but nullish gives `null`. */
  numberOrNull(...rules: Rule<number>[]): TypedReader<number | null, After<Steps, 'numberOrNull'>>;
  /** A bigint, or a safe integer as one. */
  bigint(...rules: Rule<bigint>[]): TypedReader<bigint, After<Steps, 'bigint'>>;
  /** Like `bigint`, but nullish gives `null`. */
  bigintOrNull(...rules: Rule<bigint>[]): TypedReader<bigint | null, After<Steps, 'bigintOrNull'>>;
  /** A string. */
  string(...rules: Rule<string>[]): TypedReader<string, After<Steps, 'string'>>;
  /** Like `string`, but nullish gives `null`. */
  stringOrNull(...rules: Rule<string>[]): TypedReader<string | null, After<Steps, 'stringOrNull'>>;
  /** An array, as it is. */
  array(
    ...rules: Rule<readonly unknown[]>[]
  ): TypedReader<readonly unknown[], After<Steps, 'array'>>;
  /** Like `array`, but nullish gives `null`. */
  arrayOrNull(
    ...rules: Rule<readonly unknown[]>[]
  ): TypedReader<readonly unknown[] | null, After<Steps, 'arrayOrNull'>>;
  /** An object, as it is. */
  object(): TypedReader<Readonly<Record<string, unknown>>, After<Steps, 'object'>>;
  /** Like `object`, but nullish gives `null`. */
  objectOrNull(): TypedReader<
    Readonly<Record<string, unknown>> | null,
    After<Steps, 'objectOrNull'>
  >;
  /** A valid `Date`, or text as one. */
  date<Unit extends DateOptions['unit'] = undefined>(
    options?: (DateOptions & { readonly unit?: Unit }) | Rule<Date>,
    ...rules: Rule<Date>[]
  ): TypedReader<Date, After<Steps, DateRecipe<Unit>>>;
  /** Like `date`, but nullish gives `null`. */
  dateOrNull<Unit extends DateOptions['unit'] = undefined>(
    options?: (DateOptions & { readonly unit?: Unit }) | Rule<Date>,
    ...rules: Rule<Date>[]
  ): TypedReader<Date | null, After<Steps | 'or', DateRecipe<Unit>>>;
  /** A member of an array of literals, or of a TypeScript `enum`. */
  enum<const E extends EnumValues>(
    values: E,
  ): TypedReader<EnumMember<E>, After<Steps, ['enum', EnumMember<E>]>>;
  /** Like `enum`, but nullish gives `null`. */
  enumOrNull<const E extends EnumValues>(
    values: E,
  ): TypedReader<EnumMember<E> | null, After<Steps | 'or', ['enum', EnumMember<E>]>>;
  /** An instance of a class. */
  instanceOf<C extends Class>(
    type: C,
  ): TypedReader<Instance<C>, After<Steps, TypeRecipe<Instance<C>>>>;
  /** Like `instanceOf`, but nullish gives `null`. */
  instanceOfOrNull<C extends Class>(
    type: C,
  ): TypedReader<Instance<C> | null, After<Steps | 'or', TypeRecipe<Instance<C>>>>;
  /** Whatever `test` accepts, narrowed if it is a type predicate. Messages call it `expected`. */
  custom<T = unknown>(
    test: Test<T>,
    expected?: string,
  ): TypedReader<T, After<Steps, TypeRecipe<T>>>;
  /** Like `custom`, but nullish gives `null`. */
  customOrNull<T = unknown>(
    test: Test<T>,
    expected?: string,
  ): TypedReader<T | null, After<Steps | 'or', TypeRecipe<T>>>;
  /** Any value, unchecked. It may be absent. */
  value(): TypedReader<unknown, After<Steps, 'unknown'>>;
  /** The value, read by a spec. */
  read<const S extends Spec>(spec: S): TypedReader<Infer<S>, ['chain', Recipe<S>, Steps]>;
  /** Like `read`, but nullish gives `null`. */
  readOrNull<const S extends Spec>(
    spec: S,
  ): TypedReader<Infer<S> | null, ['chain', Recipe<S>, Steps | 'or']>;
  /** An array with each item read by `spec`. The rules judge the list. */
  list<const S extends Spec>(
    spec: S,
    ...rules: Rule<Given<S>[]>[]
  ): TypedReader<Infer<S>[], After<Steps, [Recipe<S>]>>;
  /** Like `list`, but nullish gives `null`. */
  listOrNull<const S extends Spec>(
    spec: S,
    ...rules: Rule<Given<S>[]>[]
  ): TypedReader<Infer<S>[] | null, After<Steps | 'or', [Recipe<S>]>>;
  /** An object of any keys, with each value read by `spec` and each key by `keySpec`. */
  record<const S extends Spec, const K extends Spec = Spec>(
    spec: S,
    keySpec?: K,
  ): TypedReader<RecordOf<Infer<K>, Infer<S>>, After<Steps, ['record', Recipe<S>, Recipe<K>]>>;
  /** Like `record`, but nullish gives `null`. */
  recordOrNull<const S extends Spec, const K extends Spec = Spec>(
    spec: S,
    keySpec?: K,
  ): TypedReader<
    RecordOf<Infer<K>, Infer<S>> | null,
    After<Steps | 'or', ['record', Recipe<S>, Recipe<K>]>
  >;
  /** An array with exactly one item for each spec. */
  tuple<const S extends readonly Spec[]>(
    ...specs: S
  ): TypedReader<{ -readonly [I in keyof S]: Infer<S[I]> }, After<Steps, ['tuple', Recipe<S>]>>;
  /** The result of the first spec that fits. */
  oneOf<const S extends readonly Spec[]>(
    ...specs: S
  ): TypedReader<Infer<S[number]>, ['chain', Recipe<S[number]>, Steps]>;
  /** Reads the value with the spec that the value at `key` selects. */
  match<const C extends FieldMap, const K extends Key = Key>(
    key: K,
    cases: C,
  ): TypedReader<Infer<C[keyof C]>, After<Steps, ['match', Recipe<C>, K, never]>>;
  /** `keepTag` adds the name of the case to its result, and `otherwise` reads an unknown tag. */
  match<const C extends FieldMap, const K extends Key, const O extends MatchOptions>(
    key: K,
    cases: C,
    options: O & Record<Exclude<keyof O, keyof MatchOptions>, never>,
  ): TypedReader<
    Matched<K, C, O>,
    After<Steps, ['match', Recipe<C>, K, Recipe<NonNullable<O[keyof O & 'otherwise']>>]>
  >;
  /** `fn(read(spec))`, for value objects. What `fn` throws becomes a `custom` issue. */
  convert<const S extends Spec, T>(
    spec: S,
    fn: (value: Given<S>) => T,
  ): TypedReader<T, ['chain', Recipe<S>, Steps]>;
  /** The spec that `get` gives, for one that holds itself. It is asked for once, at the first read. */
  lazy<const S extends Spec>(get: () => S): TypedReader<Infer<S>, ['chain', Recipe<S>, Steps]>;
}

/**
 * A spec written as a chain: `the.or(80).int()` reads as `(e) => e.or(80).int()` does. Since it is
 * data, it fails without a throw, and `compile` and `toJsonSchema` can look into it.
 *
 * @example
 * const server = { port: the.or(3000).int(between(1, 65535)), mode: the.enum(['dev', 'prod']) };
 */
export const the = /* @__PURE__ */ new OpenChain([]) as the;
