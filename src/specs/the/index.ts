// The type has the name of the value, so that a user's declarations can name it without another export.

import type { CoerceOptions } from '../../core/options.js';
import type { Issue } from '../../errors/issue.js';
import type { DateArguments } from '../../guards/dates/guard.js';
import type { EnumMember, EnumValues } from '../../guards/enum.js';
import type { Class, Instance, Test } from '../../guards/objects.js';
import type { Rule } from '../../rules/rule.js';
import type { Key } from '../../utils/path.js';
import type { MatchOptions } from '../match.js';
import type { FieldMap, Given, Infer, Matched, Reader, RecordOf, Spec } from '../types.js';
import { OpenChain } from './builder.js';

/** Writes a chain of an Extractor's methods as data. Each step gives a new chain, and an end gives a spec. */
export interface the {
  /** This value, or the default when it is nullish. A plain array or object is copied at each use. */
  or(fallback: unknown): the;
  /** Guards at and below the value accept text. `false` turns that off. */
  coerce(options?: boolean | CoerceOptions): the;
  /** At and below the value, errors show types and no values. */
  secret(): the;
  /** The value's own failures carry this sentence. */
  withMessage(message: string | ((issue: Issue) => string)): the;
  /** Field maps at or below the value report the keys that they do not name. */
  exact(): the;
  /** A string as a list of its trimmed parts. */
  split(separator?: string | RegExp): the;
  /** A string parsed as JSON. */
  json(): the;
  /** Text without the white space around it. Any other value is left as it is. */
  trim(): the;
  /** Text in lower case. Any other value is left as it is. */
  lowerCase(): the;
  /** Text in upper case. Any other value is left as it is. */
  upperCase(): the;
  /** What `fn` makes of the value. Nullish is left as it is. */
  transform(fn: (value: unknown) => unknown): the;

  /** `true` or `false`. */
  bool(): Reader<boolean>;
  /** Like `bool`, but nullish gives `null`. */
  boolOrNull(): Reader<boolean | null>;
  /** A safe integer. */
  int(...rules: Rule<number>[]): Reader<number>;
  /** Like `int`, but nullish gives `null`. */
  intOrNull(...rules: Rule<number>[]): Reader<number | null>;
  /** A finite number. */
  number(...rules: Rule<number>[]): Reader<number>;
  /** Like `number`, but nullish gives `null`. */
  numberOrNull(...rules: Rule<number>[]): Reader<number | null>;
  /** A bigint, or a safe integer as one. */
  bigint(...rules: Rule<bigint>[]): Reader<bigint>;
  /** Like `bigint`, but nullish gives `null`. */
  bigintOrNull(...rules: Rule<bigint>[]): Reader<bigint | null>;
  /** A string. */
  string(...rules: Rule<string>[]): Reader<string>;
  /** Like `string`, but nullish gives `null`. */
  stringOrNull(...rules: Rule<string>[]): Reader<string | null>;
  /** An array, as it is. */
  array(...rules: Rule<readonly unknown[]>[]): Reader<readonly unknown[]>;
  /** Like `array`, but nullish gives `null`. */
  arrayOrNull(...rules: Rule<readonly unknown[]>[]): Reader<readonly unknown[] | null>;
  /** An object, as it is. */
  object(): Reader<Readonly<Record<string, unknown>>>;
  /** Like `object`, but nullish gives `null`. */
  objectOrNull(): Reader<Readonly<Record<string, unknown>> | null>;
  /** A valid `Date`, or text as one. */
  date(...optionsAndRules: DateArguments): Reader<Date>;
  /** Like `date`, but nullish gives `null`. */
  dateOrNull(...optionsAndRules: DateArguments): Reader<Date | null>;
  /** A member of an array of literals, or of a TypeScript `enum`. */
  enum<const E extends EnumValues>(values: E): Reader<EnumMember<E>>;
  /** Like `enum`, but nullish gives `null`. */
  enumOrNull<const E extends EnumValues>(values: E): Reader<EnumMember<E> | null>;
  /** An instance of a class. */
  instanceOf<C extends Class>(type: C): Reader<Instance<C>>;
  /** Like `instanceOf`, but nullish gives `null`. */
  instanceOfOrNull<C extends Class>(type: C): Reader<Instance<C> | null>;
  /** Whatever `test` accepts, narrowed if it is a type predicate. Messages call it `expected`. */
  custom<T = unknown>(test: Test<T>, expected?: string): Reader<T>;
  /** Like `custom`, but nullish gives `null`. */
  customOrNull<T = unknown>(test: Test<T>, expected?: string): Reader<T | null>;
  /** Any value, unchecked. It may be absent. */
  value(): Reader;
  /** The value, read by a spec. */
  read<const S extends Spec>(spec: S): Reader<Infer<S>>;
  /** Like `read`, but nullish gives `null`. */
  readOrNull<const S extends Spec>(spec: S): Reader<Infer<S> | null>;
  /** An array with each item read by `spec`. The rules judge the list. */
  list<const S extends Spec>(spec: S, ...rules: Rule<Given<S>[]>[]): Reader<Infer<S>[]>;
  /** Like `list`, but nullish gives `null`. */
  listOrNull<const S extends Spec>(
    spec: S,
    ...rules: Rule<Given<S>[]>[]
  ): Reader<Infer<S>[] | null>;
  /** An object of any keys, with each value read by `spec` and each key by `keySpec`. */
  record<const S extends Spec, const K extends Spec = Spec>(
    spec: S,
    keySpec?: K,
  ): Reader<RecordOf<Infer<K>, Infer<S>>>;
  /** Like `record`, but nullish gives `null`. */
  recordOrNull<const S extends Spec, const K extends Spec = Spec>(
    spec: S,
    keySpec?: K,
  ): Reader<RecordOf<Infer<K>, Infer<S>> | null>;
  /** An array with exactly one item for each spec. */
  tuple<const S extends readonly Spec[]>(
    ...specs: S
  ): Reader<{ -readonly [I in keyof S]: Infer<S[I]> }>;
  /** The result of the first spec that fits. */
  oneOf<const S extends readonly Spec[]>(...specs: S): Reader<Infer<S[number]>>;
  /** Reads the value with the spec that the value at `key` selects. */
  match<const C extends FieldMap>(key: Key, cases: C): Reader<Infer<C[keyof C]>>;
  /** `keepTag` adds the name of the case to its result, and `otherwise` reads an unknown tag. */
  match<const C extends FieldMap, const K extends Key, const O extends MatchOptions>(
    key: K,
    cases: C,
    options: O & Record<Exclude<keyof O, keyof MatchOptions>, never>,
  ): Reader<Matched<K, C, O>>;
  /** `fn(read(spec))`, for value objects. What `fn` throws becomes a `custom` issue. */
  convert<const S extends Spec, T>(spec: S, fn: (value: Given<S>) => T): Reader<T>;
  /** The spec that `get` gives, for one that holds itself. It is asked for once, at the first read. */
  lazy<const S extends Spec>(get: () => S): Reader<Infer<S>>;
}

/**
 * A spec written as a chain: `the.or(80).int()` reads as `(e) => e.or(80).int()` does. Since it is
 * data, it fails without a throw, and `compile` and `toJsonSchema` can look into it.
 *
 * @example
 * const server = { port: the.or(3000).int(between(1, 65535)), mode: the.enum(['dev', 'prod']) };
 */
export const the = /* @__PURE__ */ new OpenChain([]) as the;
