import { pathOf, withContext, withOptions, withOwn, type Context, type Cursor } from './cursor.js';
import type { Issue } from './errors/issue.js';
import { mismatch, raise } from './errors/problem.js';
import type { CoerceOptions, ExtractorOptions } from './options.js';
import { parsePath, type Key, type Path } from './path.js';
import type { Rule } from './rules/rule.js';
import { match, oneOf } from './specs/choices.js';
import { list, onlyKeys, record, tuple } from './specs/collections.js';
import { convert, read, safeRead, tryRead } from './specs/forms.js';
import { GUARD_FORMS, isAlready, namedGuard } from './specs/names.js';
import type { FieldMap, Given, Infer, ReadResult, RecordOf, Spec } from './specs/types.js';
import { check } from './values/check.js';
import { get, has, isNullish, mapEntries } from './values/children.js';
import { checkDate, type DateArguments } from './values/dates.js';
import type { Class, EnumMember, EnumValues, Instance, Test } from './values/guards.js';
import { json, orCursor, orValue, split, transform } from './values/reshape.js';
import { writeAll } from './values/write.js';

// The doors to the private state. The class sets them; no entry exports them.

/** The Extractor for a cursor. */
export let wrap: (cursor: Cursor) => Extractor;
/** The cursor of a value that is an Extractor. Any other value is not touched. */
let unwrap: (value: unknown) => Cursor | undefined;

/**
 * An immutable view of a value that nobody has checked yet. Walk it with `get` and `at`; a guard
 * such as `int` returns the narrowed value, or throws an `ExtractorError` that says where it is wrong.
 *
 * @example
 * const port = Extractor.for(config).at('mailer.port').or(587).int();
 */
export class Extractor {
  readonly #cursor: Cursor;

  private constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  static {
    wrap = (cursor) => new Extractor(cursor);
    unwrap = (value) =>
      typeof value === 'object' && value !== null && #cursor in value ? value.#cursor : undefined;
    // The guards that are only declared below share this body, which keeps the bundle small.
    const methods = this.prototype as unknown as Record<string, unknown>;
    for (const [name, [guard, form]] of GUARD_FORMS) {
      methods[name] ??= function (this: Extractor, ...args: never[]): unknown {
        const cursor = this.#cursor;
        return !args.length && isAlready(cursor, name, cursor.value)
          ? cursor.value
          : check(cursor, guard, form, args);
      };
    }
  }

  /**
   * Wraps a value, without copying or inspecting it. Given an Extractor, it keeps all that one
   * knows, and the options override one by one.
   */
  static for(value: unknown, options?: ExtractorOptions): Extractor {
    const cursor = unwrap(value) ?? {
      value,
      parent: undefined,
      key: 0,
      depth: 0,
      context: DEFAULTS,
      own: undefined,
      plain: false,
    };
    return new Extractor(options ? withOptions(cursor, options) : cursor);
  }

  /**
   * Wraps the structure that some paths describe.
   *
   * @example
   * Extractor.fromPaths({ 'a.b.0': 1 }).value(); // { a: { b: [1] } }
   */
  static fromPaths(
    values: Readonly<Record<string, unknown>>,
    options?: ExtractorOptions,
  ): Extractor {
    const writes = Object.entries(values);
    return new Extractor(
      writeAll(Extractor.for(writes.length ? null : {}, options).#cursor, writes),
    );
  }

  // Navigating

  /** The child under one key or index. A dot is just a dot. The child of nullish is missing. */
  get(key: Key): Extractor {
    return new Extractor(get(this.#cursor, key));
  }

  /** The value several steps down: `'a.b[0].c'`, `'labels["app.io/name"]'` or `['a', 'b', 0]`. */
  at(path: string | Path): Extractor {
    return new Extractor(parsePath(path).reduce(get, this.#cursor));
  }

  /** The keys that led here. An array index is a number. */
  getPath(): Key[] {
    return pathOf(this.#cursor);
  }

  /** Whether that child is there, even as `null`. Never throws. */
  has(key: Key): boolean {
    return has(this.#cursor, key);
  }

  /** Whether the value is absent or `undefined`. */
  isMissing(): boolean {
    return this.#cursor.value === undefined;
  }

  /** Whether the value is missing or `null`, or blank text under coercion. */
  isNullish(): boolean {
    return isNullish(this.#cursor);
  }

  /**
   * This Extractor, or a `missing` issue when the value is absent. `null` passes.
   *
   * @example
   * row.get('deleted_at').present().dateOrNull(); // a misspelt column is no NULL
   */
  present(): this {
    return this.isMissing() ? raise(mismatch(this.#cursor, 'a value', undefined)) : this;
  }

  /**
   * This value, or the fallback when it is nullish. An Extractor brings its own path and source.
   *
   * @example
   * env.get('PORT').or(file.at('server.port')).or(8080).int();
   */
  or(fallback: unknown): Extractor {
    const other = unwrap(fallback);
    return new Extractor(other ? orCursor(this.#cursor, other) : orValue(this.#cursor, fallback));
  }

  /** The wrapped value, unchecked. */
  value(): unknown {
    return this.#cursor.value;
  }

  /** Each key and child, both as Extractors. Nullish yields nothing; a scalar throws. */
  [Symbol.iterator](): IterableIterator<[key: Extractor, value: Extractor]> {
    return mapEntries<[Extractor, Extractor]>(this.#cursor, (child, key) => [
      wrap(withOwn(child, { isKey: true }, key)),
      wrap(child),
    ]).values();
  }

  /** The children. Nullish has none; a scalar throws. */
  values(): Extractor[] {
    return mapEntries(this.#cursor, wrap);
  }

  /** This Extractor, or an `unknown_key` issue for each key that is not among `names`. */
  onlyKeys(names: readonly Key[]): this {
    onlyKeys(this.#cursor, names);
    return this;
  }

  /** The same value, whose own failures carry this sentence. Children keep theirs. */
  withMessage(message: string | ((issue: Issue) => string)): Extractor {
    return new Extractor(withOwn(this.#cursor, { message }));
  }

  /** The same value. At and below it, errors show types and no values. */
  secret(): Extractor {
    return new Extractor(withContext(this.#cursor, { secret: true }));
  }

  /** Throws a `custom` issue at this path. The message is shown as it is. */
  fail(message: string): never {
    return raise({ cursor: this.#cursor, code: 'custom', message });
  }

  // Guards

  /** `true` or `false`. */
  declare readonly bool: () => boolean;

  /** Like `bool`, but nullish gives `null`. */
  declare readonly boolOrNull: () => boolean | null;

  /** Like `bool`, but gives `null` instead of throwing. */
  declare readonly tryBool: () => boolean | null;

  /** A safe integer. For larger ones, use `bigint`. */
  declare readonly int: (...rules: Rule<number>[]) => number;

  /** Like `int`, but nullish gives `null`. */
  declare readonly intOrNull: (...rules: Rule<number>[]) => number | null;

  /** Like `int`, but gives `null` instead of throwing. */
  declare readonly tryInt: (...rules: Rule<number>[]) => number | null;

  /** A finite number. */
  declare readonly number: (...rules: Rule<number>[]) => number;

  /** Like `number`, but nullish gives `null`. */
  declare readonly numberOrNull: (...rules: Rule<number>[]) => number | null;

  /** Like `number`, but gives `null` instead of throwing. */
  declare readonly tryNumber: (...rules: Rule<number>[]) => number | null;

  /** Another name for `number`. */
  declare readonly float: (...rules: Rule<number>[]) => number;

  /** Like `float`, but nullish gives `null`. */
  declare readonly floatOrNull: (...rules: Rule<number>[]) => number | null;

  /** Like `float`, but gives `null` instead of throwing. */
  declare readonly tryFloat: (...rules: Rule<number>[]) => number | null;

  /** Another name for `number`. */
  declare readonly intOrFloat: (...rules: Rule<number>[]) => number;

  /** Like `intOrFloat`, but nullish gives `null`. */
  declare readonly intOrFloatOrNull: (...rules: Rule<number>[]) => number | null;

  /** Like `intOrFloat`, but gives `null` instead of throwing. */
  declare readonly tryIntOrFloat: (...rules: Rule<number>[]) => number | null;

  /** A bigint, or a safe integer as one. */
  declare readonly bigint: (...rules: Rule<bigint>[]) => bigint;

  /** Like `bigint`, but nullish gives `null`. */
  declare readonly bigintOrNull: (...rules: Rule<bigint>[]) => bigint | null;

  /** Like `bigint`, but gives `null` instead of throwing. */
  declare readonly tryBigint: (...rules: Rule<bigint>[]) => bigint | null;

  /** A string. */
  declare readonly string: (...rules: Rule<string>[]) => string;

  /** Like `string`, but nullish gives `null`. */
  declare readonly stringOrNull: (...rules: Rule<string>[]) => string | null;

  /** Like `string`, but gives `null` instead of throwing. */
  declare readonly tryString: (...rules: Rule<string>[]) => string | null;

  /** An array, as it is. To read its items, use `list`. */
  declare readonly array: (...rules: Rule<readonly unknown[]>[]) => readonly unknown[];

  /** Like `array`, but nullish gives `null`. */
  declare readonly arrayOrNull: (...rules: Rule<readonly unknown[]>[]) => readonly unknown[] | null;

  /** Like `array`, but gives `null` instead of throwing. */
  declare readonly tryArray: (...rules: Rule<readonly unknown[]>[]) => readonly unknown[] | null;

  /** An object, as it is, but no array or Map. To read its values, use `read` or `record`. */
  declare readonly object: () => Readonly<Record<string, unknown>>;

  /** Like `object`, but nullish gives `null`. */
  declare readonly objectOrNull: () => Readonly<Record<string, unknown>> | null;

  /** Like `object`, but gives `null` instead of throwing. */
  declare readonly tryObject: () => Readonly<Record<string, unknown>> | null;

  /**
   * A member of an array of literals, or of a TypeScript `enum`.
   *
   * @example
   * e.enum(['smtp', 'sendmail']); // 'smtp' | 'sendmail'
   */
  declare readonly enum: <const E extends EnumValues>(values: E) => EnumMember<E>;

  /** Like `enum`, but nullish gives `null`. */
  declare readonly enumOrNull: <const E extends EnumValues>(values: E) => EnumMember<E> | null;

  /** Like `enum`, but gives `null` instead of throwing. */
  declare readonly tryEnum: <const E extends EnumValues>(values: E) => EnumMember<E> | null;

  /** An instance of a class, which may be abstract or have a private constructor. */
  declare readonly instanceOf: <C extends Class>(type: C) => Instance<C>;

  /** Like `instanceOf`, but nullish gives `null`. */
  declare readonly instanceOfOrNull: <C extends Class>(type: C) => Instance<C> | null;

  /** Like `instanceOf`, but gives `null` instead of throwing. */
  declare readonly tryInstanceOf: <C extends Class>(type: C) => Instance<C> | null;

  /** Whatever `test` accepts, narrowed if it is a type predicate. Messages call it `expected`. */
  declare readonly custom: <T = unknown>(test: Test<T>, expected?: string) => T;

  /** Like `custom`, but nullish gives `null`. */
  declare readonly customOrNull: <T = unknown>(test: Test<T>, expected?: string) => T | null;

  /** Like `custom`, but gives `null` instead of throwing. */
  declare readonly tryCustom: <T = unknown>(test: Test<T>, expected?: string) => T | null;

  /**
   * A valid `Date`, or ISO 8601, RFC 3339 or SQL text as one. Text without an offset is UTC.
   *
   * @example
   * e.date({ format: 'dd.MM.yyyy', timeZone: 'Europe/Berlin' }, max(new Date()));
   */
  date(...optionsAndRules: DateArguments): Date {
    return checkDate(this.#cursor, undefined, optionsAndRules) as Date;
  }

  /** Like `date`, but nullish gives `null`. */
  dateOrNull(...optionsAndRules: DateArguments): Date | null {
    return checkDate(this.#cursor, 'orNull', optionsAndRules);
  }

  /** Like `date`, but gives `null` instead of throwing. */
  tryDate(...optionsAndRules: DateArguments): Date | null {
    return checkDate(this.#cursor, 'try', optionsAndRules);
  }

  // Specs

  /**
   * Reads the value by a spec. One error holds every issue.
   *
   * @example
   * e.read({ id: 'int', tags: ['string'], age: (age) => age.intOrNull(min(0)) });
   */
  read<const S extends Spec>(spec: S): Infer<S> {
    return read(this.#cursor, spec) as Infer<S>;
  }

  /** Like `read`, but nullish gives `null`. */
  readOrNull<const S extends Spec>(spec: S): Infer<S> | null {
    return isNullish(this.#cursor, typeof spec === 'string' ? namedGuard(spec)[0].shape : undefined)
      ? null
      : this.read(spec);
  }

  /** Like `read`, but bad data gives `null`. Only a `limit` issue is still thrown. */
  tryRead<const S extends Spec>(spec: S): Infer<S> | null {
    return tryRead(this.#cursor, spec) as Infer<S> | null;
  }

  /** Like `read`, but gives `{ ok: true, value }` or `{ ok: false, error }`. */
  safeRead<const S extends Spec>(spec: S): ReadResult<Infer<S>> {
    return safeRead(this.#cursor, spec) as ReadResult<Infer<S>>;
  }

  /** An array with each item read by `spec`. The rules judge the list, once its items are good. */
  list<const S extends Spec>(spec: S, ...rules: Rule<Given<S>[]>[]): Infer<S>[] {
    return list(this.#cursor, spec, rules) as Infer<S>[];
  }

  /** Like `list`, but nullish gives `null`. */
  listOrNull<const S extends Spec>(spec: S, ...rules: Rule<Given<S>[]>[]): Infer<S>[] | null {
    return this.isNullish() ? null : (list(this.#cursor, spec, rules) as Infer<S>[]);
  }

  /** An object of any keys, with each value read by `spec` and each key by `keySpec`. */
  record<const S extends Spec, const K extends Spec = Spec>(
    spec: S,
    keySpec?: K,
  ): RecordOf<Infer<K>, Infer<S>> {
    return record(this.#cursor, spec, keySpec) as RecordOf<Infer<K>, Infer<S>>;
  }

  /** An array with exactly one item for each spec. */
  tuple<const S extends readonly Spec[]>(...specs: S): { -readonly [I in keyof S]: Infer<S[I]> } {
    return tuple(this.#cursor, specs) as { -readonly [I in keyof S]: Infer<S[I]> };
  }

  /** The result of the first spec that fits. If none does, the issues of the one that got deepest. */
  oneOf<const S extends readonly Spec[]>(...specs: S): Infer<S[number]> {
    return oneOf(this.#cursor, specs) as Infer<S[number]>;
  }

  /**
   * Reads this value with the spec that the value at `key` selects.
   *
   * @example
   * e.match('type', { circle: { radius: 'number' }, square: { side: 'number' } });
   */
  match<const C extends FieldMap>(key: Key, cases: C): Infer<C[keyof C]> {
    return match(this.#cursor, key, cases) as Infer<C[keyof C]>;
  }

  /**
   * `fn(read(spec))`, for value objects. What `fn` throws becomes a `custom` issue here.
   *
   * @example
   * e.convert('int', Quantity.of);
   */
  convert<const S extends Spec, T>(spec: S, fn: (value: Given<S>) => T): T {
    return convert(this.#cursor, spec, fn);
  }

  /** The same value. Field maps at or below it report the keys that they do not name. */
  exact(): Extractor {
    return new Extractor(withContext(this.#cursor, { exact: true }));
  }

  // Converting and reshaping

  /**
   * The same value. Guards at and below it accept text, as found in database rows and CSV cells;
   * blank text is nullish. Options add to those in force, and `false` turns coercion off.
   */
  coerce(options: boolean | CoerceOptions = true): Extractor {
    return Extractor.for(this, { coerce: options });
  }

  /** What `fn` makes of the value, at the same path. Nullish is left as it is. */
  transform(fn: (value: unknown) => unknown): Extractor {
    return new Extractor(transform(this.#cursor, fn));
  }

  /**
   * A string as a list of its trimmed parts. Nullish is left as it is.
   *
   * @example
   * env.get('PORTS').split().list('int');
   */
  split(separator: string | RegExp = ','): Extractor {
    return new Extractor(split(this.#cursor, separator));
  }

  /** A string parsed as JSON, with this path in front of those inside. Nullish is left as it is. */
  json(): Extractor {
    return new Extractor(json(this.#cursor));
  }

  /** A copy with `value` written at `path`. Containers on the path are copied, or made if missing. */
  set(path: string | Path, value: unknown): Extractor {
    return new Extractor(writeAll(this.#cursor, [[path, value]]));
  }
}

/** Every member is its own, so that nothing put on `Object.prototype` becomes a setting. */
const DEFAULTS: Context = {
  name: undefined,
  createError: undefined,
  maxIssues: 100,
  coerce: false,
  secret: false,
  exact: false,
  locate: undefined,
  view: undefined,
  wrap,
};

/** The cursor that `Extractor.for` would hold. */
export const cursorOf = (value: unknown, options?: ExtractorOptions): Cursor =>
  unwrap(Extractor.for(value, options)) as Cursor;
