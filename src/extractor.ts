import { accessPath } from './core/access-path.js';
import {
  keyCursor,
  rootCursor,
  withExact,
  withMarks,
  withOptions,
  withSettings,
} from './core/cursor.js';
import type { CoerceOptions, ExtractorOptions } from './core/options.js';
import { refuseOtherCopy, registerCopy } from './core/package-copies.js';
import type { Cursor } from './core/types.js';
import { resolveCursor, UNCHECKED, VALUES, wantItems } from './core/wants.js';
import { pathLabel } from './errors/issue-line.js';
import type { Issue } from './errors/issue.js';
import { mismatch, type Problem } from './errors/problem.js';
import { calledAs, readOrThrow, throwProblem, toThrow } from './errors/throw.js';
import { describeValue } from './errors/to-issue.js';
import { enforce, guardOrNull, guardValue, NO_RULES, tryGuard } from './guards/check.js';
import { dateGuard, type DateArguments } from './guards/dates/guard.js';
import { enumGuard, type EnumMember, type EnumValues } from './guards/enum.js';
import {
  fastBool,
  fastDate,
  fastEnum,
  fastInt,
  fastNumber,
  fastString,
} from './guards/fast-paths.js';
import {
  ARRAY,
  customGuard,
  instanceGuard,
  OBJECT,
  type Class,
  type Instance,
  type Test,
} from './guards/objects.js';
import { BIGINT, BOOL, INT, NUMBER, STRING } from './guards/scalars.js';
import { changeText, parseJson, split, transform } from './guards/transforms.js';
import { getChild, hasChild, mapEntries } from './navigation/children.js';
import { isAbsent, isNullish, open } from './navigation/open.js';
import { orCursor, orValue } from './navigation/or.js';
import { writeAll, writeAt } from './navigation/set.js';
import type { Rule } from './rules/rule.js';
import { readListWithRules, readRecord, readTuple } from './specs/collections.js';
import { readConverted } from './specs/convert.js';
import { matchOf, readMatch, type MatchOptions } from './specs/match.js';
import { nodeOf } from './specs/node.js';
import { readOneOf } from './specs/one-of/read.js';
import { readOrNull } from './specs/or-null.js';
import { onlyKeys } from './specs/read-fields.js';
import { read, readByNode, safeRead, tryRead, withSecretsHidden } from './specs/read-methods.js';
import { wrapCursorsWith } from './specs/readers.js';
import type { FieldMap, Given, Infer, Matched, ReadResult, RecordOf, Spec } from './specs/types.js';
import { parsePath, type Key, type Path } from './utils/path.js';

/* eslint-disable @typescript-eslint/unbound-method -- a method is passed only to say where a stack trace starts */

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

// Other modules reach the private cursor through these two. The class sets them, and no entry exports them.

/** The Extractor for a cursor. */
export let wrap: (cursor: Cursor) => Extractor;
/** The cursor of an Extractor, or `undefined` for any other value, none of whose getters runs. */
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
    unwrap = (value) => {
      if (typeof value !== 'object' || value === null) return undefined;
      if (#cursor in value) return value.#cursor;
      refuseOtherCopy(value);
      return undefined;
    };
    registerCopy((value) => #cursor in value);
    wrapCursorsWith(wrap);
    // Bundlers rename classes.
    Object.defineProperty(this, 'name', { value: 'Extractor' });
  }

  /**
   * Wraps a value, without copying or inspecting it. Given an Extractor, it keeps all that one
   * knows, and the options override one by one.
   */
  static for(value: unknown, options?: ExtractorOptions): Extractor {
    return new Extractor(cursorOf(value, options));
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
    const root = cursorOf(writes.length > 0 ? null : {}, options);
    return calledAs(Extractor.fromPaths, () => new Extractor(writeAll(root, writes)));
  }

  // Navigating

  /** The child under one key or index. A dot is just a dot. The child of nullish is missing. */
  get(key: Key): Extractor {
    return new Extractor(getChild(this.#cursor, key, this.get));
  }

  /** The value several steps down: `'a.b[0].c'`, `'labels["app.io/name"]'` or `['a', 'b', 0]`. */
  at(path: string | Path): Extractor {
    let cursor = this.#cursor;
    for (const key of parsePath(path)) cursor = getChild(cursor, key, this.at);
    return new Extractor(cursor);
  }

  /** The keys that led here. An array index is a number. */
  getPath(): Key[] {
    return accessPath(this.#cursor);
  }

  /** Whether that child is there, even as `null`. Never throws. */
  has(key: Key): boolean {
    return hasChild(this.#cursor, key);
  }

  /** Whether the value is absent or `undefined`. */
  isMissing(): boolean {
    return isAbsent(this.#cursor);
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
    if (this.isMissing()) throwProblem(mismatch(this.#cursor, 'a value', undefined), this.present);
    return this;
  }

  /**
   * This value, or the fallback when it is nullish. An Extractor brings its own path and source.
   *
   * @example
   * env.get('PORT').or(file.at('server.port')).or(8080).int();
   */
  or(fallback: unknown): Extractor {
    const other = unwrap(fallback);
    const cursor = other ? orCursor(this.#cursor, other) : orValue(this.#cursor, fallback);
    return cursor === this.#cursor ? this : new Extractor(cursor);
  }

  /** The wrapped value, unchecked. */
  value(): unknown {
    return open(this.#cursor, UNCHECKED).value;
  }

  /** Each key and child, both as Extractors. Nullish yields nothing; a scalar throws. */
  [Symbol.iterator](): IterableIterator<[key: Extractor, value: Extractor]> {
    const pair = (child: Cursor, key: unknown): [Extractor, Extractor] => [
      wrap(keyCursor(child, key)),
      wrap(child),
    ];
    return mapEntries(this.#cursor, pair, this[Symbol.iterator]).values();
  }

  /** The children. Nullish has none; a scalar throws. */
  values(): Extractor[] {
    return mapEntries(this.#cursor, wrap, this.values);
  }

  /** This Extractor, or an `unknown_key` issue for each key that is not among `names`. */
  onlyKeys(names: readonly Key[]): this {
    calledAs(this.onlyKeys, () => {
      onlyKeys(this.#cursor, names);
    });
    return this;
  }

  /** The same value, whose own failures carry this sentence. Children keep theirs. */
  withMessage(message: string | ((issue: Issue) => string)): Extractor {
    return new Extractor(withMarks(this.#cursor, { message }));
  }

  /** The same value. At and below it, errors show types and no values. */
  secret(): Extractor {
    return new Extractor(withSettings(this.#cursor, { secret: true }));
  }

  /** Throws a `custom` issue at this path. The message is shown as it is. */
  fail(message: string): never {
    return throwProblem({ cursor: this.#cursor, code: 'custom', message }, this.fail);
  }

  /** @internal What `console.log` shows: the path and the type, and no value. */
  [INSPECT](): string {
    const { value, context } = resolveCursor(this.#cursor);
    const path = pathLabel(this.getPath(), context.settings.name) || 'the root';
    return `Extractor { ${path}: ${value === undefined ? 'missing' : describeValue(value, undefined)} }`;
  }

  // Guards

  /** `true` or `false`. */
  bool(): boolean {
    const cursor = this.#cursor;
    return fastBool(cursor.value, cursor.context) ?? guardValue(cursor, BOOL, NO_RULES, this.bool);
  }

  /** Like `bool`, but nullish gives `null`. */
  boolOrNull(): boolean | null {
    const cursor = this.#cursor;
    return (
      fastBool(cursor.value, cursor.context) ?? guardOrNull(cursor, BOOL, NO_RULES, this.boolOrNull)
    );
  }

  /** Like `bool`, but gives `null` instead of throwing. */
  tryBool(): boolean | null {
    return tryGuard(this.#cursor, BOOL, NO_RULES);
  }

  /** A safe integer. For larger ones, use `bigint`. */
  int(...rules: Rule<number>[]): number {
    const cursor = this.#cursor;
    const quick = fastInt(cursor.value, cursor.context);
    return quick === undefined
      ? guardValue(cursor, INT, rules, this.int)
      : enforce(cursor, quick, rules, this.int);
  }

  /** Like `int`, but nullish gives `null`. */
  intOrNull(...rules: Rule<number>[]): number | null {
    const cursor = this.#cursor;
    const quick = fastInt(cursor.value, cursor.context);
    return quick === undefined
      ? guardOrNull(cursor, INT, rules, this.intOrNull)
      : enforce(cursor, quick, rules, this.intOrNull);
  }

  /** Like `int`, but gives `null` instead of throwing. */
  tryInt(...rules: Rule<number>[]): number | null {
    return tryGuard(this.#cursor, INT, rules);
  }

  /** A finite number. */
  number(...rules: Rule<number>[]): number {
    const cursor = this.#cursor;
    const quick = fastNumber(cursor.value, cursor.context);
    return quick === undefined
      ? guardValue(cursor, NUMBER, rules, this.number)
      : enforce(cursor, quick, rules, this.number);
  }

  /** Like `number`, but nullish gives `null`. */
  numberOrNull(...rules: Rule<number>[]): number | null {
    const cursor = this.#cursor;
    const quick = fastNumber(cursor.value, cursor.context);
    return quick === undefined
      ? guardOrNull(cursor, NUMBER, rules, this.numberOrNull)
      : enforce(cursor, quick, rules, this.numberOrNull);
  }

  /** Like `number`, but gives `null` instead of throwing. */
  tryNumber(...rules: Rule<number>[]): number | null {
    return tryGuard(this.#cursor, NUMBER, rules);
  }

  /** Another name for `number`. */
  float(...rules: Rule<number>[]): number {
    return calledAs(this.float, () => this.number(...rules));
  }

  /** Like `float`, but nullish gives `null`. */
  floatOrNull(...rules: Rule<number>[]): number | null {
    return calledAs(this.floatOrNull, () => this.numberOrNull(...rules));
  }

  /** Like `float`, but gives `null` instead of throwing. */
  tryFloat(...rules: Rule<number>[]): number | null {
    return this.tryNumber(...rules);
  }

  /** Another name for `number`. */
  intOrFloat(...rules: Rule<number>[]): number {
    return calledAs(this.intOrFloat, () => this.number(...rules));
  }

  /** Like `intOrFloat`, but nullish gives `null`. */
  intOrFloatOrNull(...rules: Rule<number>[]): number | null {
    return calledAs(this.intOrFloatOrNull, () => this.numberOrNull(...rules));
  }

  /** Like `intOrFloat`, but gives `null` instead of throwing. */
  tryIntOrFloat(...rules: Rule<number>[]): number | null {
    return this.tryNumber(...rules);
  }

  /** A bigint, or a safe integer as one. */
  bigint(...rules: Rule<bigint>[]): bigint {
    return guardValue(this.#cursor, BIGINT, rules, this.bigint);
  }

  /** Like `bigint`, but nullish gives `null`. */
  bigintOrNull(...rules: Rule<bigint>[]): bigint | null {
    return guardOrNull(this.#cursor, BIGINT, rules, this.bigintOrNull);
  }

  /** Like `bigint`, but gives `null` instead of throwing. */
  tryBigint(...rules: Rule<bigint>[]): bigint | null {
    return tryGuard(this.#cursor, BIGINT, rules);
  }

  /** A string. */
  string(...rules: Rule<string>[]): string {
    const cursor = this.#cursor;
    const quick = fastString(cursor.value, cursor.context);
    return quick === undefined
      ? guardValue(cursor, STRING, rules, this.string)
      : enforce(cursor, quick, rules, this.string);
  }

  /** Like `string`, but nullish gives `null`. */
  stringOrNull(...rules: Rule<string>[]): string | null {
    const cursor = this.#cursor;
    const quick = fastString(cursor.value, cursor.context);
    return quick === undefined
      ? guardOrNull(cursor, STRING, rules, this.stringOrNull)
      : enforce(cursor, quick, rules, this.stringOrNull);
  }

  /** Like `string`, but gives `null` instead of throwing. */
  tryString(...rules: Rule<string>[]): string | null {
    return tryGuard(this.#cursor, STRING, rules);
  }

  /** An array, as it is. To read its items, use `list`. */
  array(...rules: Rule<readonly unknown[]>[]): readonly unknown[] {
    return guardValue(this.#cursor, ARRAY, rules, this.array);
  }

  /** Like `array`, but nullish gives `null`. */
  arrayOrNull(...rules: Rule<readonly unknown[]>[]): readonly unknown[] | null {
    return guardOrNull(this.#cursor, ARRAY, rules, this.arrayOrNull);
  }

  /** Like `array`, but gives `null` instead of throwing. */
  tryArray(...rules: Rule<readonly unknown[]>[]): readonly unknown[] | null {
    return tryGuard(this.#cursor, ARRAY, rules);
  }

  /** An object, as it is, but no array or Map. To read its values, use `read` or `record`. */
  object(): Readonly<Record<string, unknown>> {
    return guardValue(this.#cursor, OBJECT, NO_RULES, this.object);
  }

  /** Like `object`, but nullish gives `null`. */
  objectOrNull(): Readonly<Record<string, unknown>> | null {
    return guardOrNull(this.#cursor, OBJECT, NO_RULES, this.objectOrNull);
  }

  /** Like `object`, but gives `null` instead of throwing. */
  tryObject(): Readonly<Record<string, unknown>> | null {
    return tryGuard(this.#cursor, OBJECT, NO_RULES);
  }

  /**
   * A member of an array of literals, or of a TypeScript `enum`.
   *
   * @example
   * e.enum(['smtp', 'sendmail']); // 'smtp' | 'sendmail'
   */
  enum<const E extends EnumValues>(values: E): EnumMember<E> {
    const cursor = this.#cursor;
    return (
      fastEnum(cursor.value, cursor.context, values) ??
      guardValue(cursor, enumGuard(values), NO_RULES, this.enum)
    );
  }

  /** Like `enum`, but nullish gives `null`. */
  enumOrNull<const E extends EnumValues>(values: E): EnumMember<E> | null {
    const cursor = this.#cursor;
    return (
      fastEnum(cursor.value, cursor.context, values) ??
      guardOrNull(cursor, enumGuard(values), NO_RULES, this.enumOrNull)
    );
  }

  /** Like `enum`, but gives `null` instead of throwing. */
  tryEnum<const E extends EnumValues>(values: E): EnumMember<E> | null {
    return tryGuard(this.#cursor, enumGuard(values), NO_RULES);
  }

  /** An instance of a class, which may be abstract or have a private constructor. */
  instanceOf<C extends Class>(type: C): Instance<C> {
    return guardValue(this.#cursor, instanceGuard(type), NO_RULES, this.instanceOf);
  }

  /** Like `instanceOf`, but nullish gives `null`. */
  instanceOfOrNull<C extends Class>(type: C): Instance<C> | null {
    return guardOrNull(this.#cursor, instanceGuard(type), NO_RULES, this.instanceOfOrNull);
  }

  /** Like `instanceOf`, but gives `null` instead of throwing. */
  tryInstanceOf<C extends Class>(type: C): Instance<C> | null {
    return tryGuard(this.#cursor, instanceGuard(type), NO_RULES);
  }

  /** Whatever `test` accepts, narrowed if it is a type predicate. Messages call it `expected`. */
  custom<T = unknown>(test: Test<T>, expected?: string): T {
    return guardValue(this.#cursor, customGuard(test, expected), NO_RULES, this.custom);
  }

  /** Like `custom`, but nullish gives `null`. */
  customOrNull<T = unknown>(test: Test<T>, expected?: string): T | null {
    return guardOrNull(this.#cursor, customGuard(test, expected), NO_RULES, this.customOrNull);
  }

  /** Like `custom`, but gives `null` instead of throwing. */
  tryCustom<T = unknown>(test: Test<T>, expected?: string): T | null {
    return tryGuard(this.#cursor, customGuard(test, expected), NO_RULES);
  }

  /**
   * A valid `Date`, or ISO 8601, RFC 3339 or SQL text as one. Text without an offset is UTC.
   *
   * @example
   * e.date({ format: 'dd.MM.yyyy', timeZone: 'Europe/Berlin' }, max(new Date()));
   */
  date(...optionsAndRules: DateArguments): Date {
    const cursor = this.#cursor;
    const quick = optionsAndRules.length === 0 ? fastDate(cursor.value, cursor.context) : undefined;
    return quick ?? guardValue(cursor, ...dateGuard(optionsAndRules), this.date);
  }

  /** Like `date`, but nullish gives `null`. */
  dateOrNull(...optionsAndRules: DateArguments): Date | null {
    const cursor = this.#cursor;
    const quick = optionsAndRules.length === 0 ? fastDate(cursor.value, cursor.context) : undefined;
    return quick ?? guardOrNull(cursor, ...dateGuard(optionsAndRules), this.dateOrNull);
  }

  /** Like `date`, but gives `null` instead of throwing. */
  tryDate(...optionsAndRules: DateArguments): Date | null {
    return tryGuard(this.#cursor, ...dateGuard(optionsAndRules));
  }

  // Specs

  /**
   * Reads the value by a spec. One error holds every issue.
   *
   * @example
   * e.read({ id: 'int', tags: ['string'], age: (age) => age.intOrNull(min(0)) });
   */
  read<const S extends Spec>(spec: S): Infer<S> {
    return read(this.#cursor, spec, this.read) as Infer<S>;
  }

  /** Like `read`, but nullish gives `null`. */
  readOrNull<const S extends Spec>(spec: S): Infer<S> | null {
    const node = { kind: 'read', inner: spec, orNull: true } as const;
    return readByNode(this.#cursor, node, readOrNull, this.readOrNull) as Infer<S> | null;
  }

  /** Like `read`, but bad data gives `null`. Only a `limit` issue is still thrown. */
  tryRead<const S extends Spec>(spec: S): Infer<S> | null {
    return tryRead(this.#cursor, spec) as Infer<S> | null;
  }

  /** Like `read`, but gives `{ ok: true, value }` or `{ ok: false, error }`. */
  safeRead<const S extends Spec>(spec: S): ReadResult<Infer<S>> {
    return safeRead(this.#cursor, spec, this.safeRead) as ReadResult<Infer<S>>;
  }

  /** An array with each item read by `spec`. The rules judge the list, once its items are good. */
  list<const S extends Spec>(spec: S, ...rules: Rule<Given<S>[]>[]): Infer<S>[] {
    // Not through `readByNode`, whose closure would slow this frequent call.
    const cursor = this.#cursor;
    const problems: Problem[] = [];
    const items = readListWithRules(cursor, spec, rules, problems);
    if (problems.length === 0) return items as Infer<S>[];
    throw toThrow(cursor, withSecretsHidden(cursor, nodeOf([spec]), problems), this.list);
  }

  /** Like `list`, but nullish gives `null`. */
  listOrNull<const S extends Spec>(spec: S, ...rules: Rule<Given<S>[]>[]): Infer<S>[] | null {
    return calledAs(this.listOrNull, () =>
      isNullish(this.#cursor, wantItems(spec)) ? null : this.list(spec, ...rules),
    );
  }

  /** An object of any keys, with each value read by `spec` and each key by `keySpec`. */
  record<const S extends Spec, const K extends Spec = Spec>(
    spec: S,
    keySpec?: K,
  ): RecordOf<Infer<K>, Infer<S>> {
    const node = { kind: 'record', item: spec, key: keySpec, orNull: false } as const;
    return readByNode(this.#cursor, node, readRecord, this.record) as RecordOf<Infer<K>, Infer<S>>;
  }

  /** Like `record`, but nullish gives `null`. */
  recordOrNull<const S extends Spec, const K extends Spec = Spec>(
    spec: S,
    keySpec?: K,
  ): RecordOf<Infer<K>, Infer<S>> | null {
    return calledAs(this.recordOrNull, () =>
      isNullish(this.#cursor, VALUES) ? null : this.record(spec, keySpec),
    );
  }

  /** An array with exactly one item for each spec. */
  tuple<const S extends readonly Spec[]>(...specs: S): { -readonly [I in keyof S]: Infer<S[I]> } {
    const items = readByNode(this.#cursor, { kind: 'tuple', items: specs }, readTuple, this.tuple);
    return items as { -readonly [I in keyof S]: Infer<S[I]> };
  }

  /** The result of the first spec that fits. If none does, the issues of the one that fitted most. */
  oneOf<const S extends readonly Spec[]>(...specs: S): Infer<S[number]> {
    const node = { kind: 'oneOf', alternatives: specs } as const;
    return readByNode(this.#cursor, node, readOneOf, this.oneOf) as Infer<S[number]>;
  }

  /**
   * Reads this value with the spec that the value at `key` selects.
   *
   * @example
   * e.match('type', { circle: { radius: 'number' }, square: { side: 'number' } });
   */
  match<const C extends FieldMap>(key: Key, cases: C): Infer<C[keyof C]>;
  /** `keepTag` adds the name of the case to its result, and `otherwise` reads an unknown tag. */
  match<const C extends FieldMap, const K extends Key, const O extends MatchOptions>(
    key: K,
    cases: C,
    options: O & Record<Exclude<keyof O, keyof MatchOptions>, never>,
  ): Matched<K, C, O>;
  match(key: Key, cases: FieldMap, options?: MatchOptions): unknown {
    return readByNode(this.#cursor, matchOf(key, cases, options), readMatch, this.match);
  }

  /**
   * `fn(read(spec))`, for value objects. What `fn` throws becomes a `custom` issue here.
   *
   * @example
   * e.convert('int', Quantity.of);
   */
  convert<const S extends Spec, T>(spec: S, fn: (value: Given<S>) => T): T {
    const node = { kind: 'convert', inner: spec, convert: fn } as const;
    return readByNode(this.#cursor, node, readConverted, this.convert) as T;
  }

  /** The same value. Field maps at or below it report the keys that they do not name. */
  exact(): Extractor {
    return new Extractor(withExact(this.#cursor));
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

  /** Text without the white space around it. Any other value is left as it is. */
  trim(): Extractor {
    return new Extractor(changeText(this.#cursor, (text) => text.trim()));
  }

  /** Text in lower case. Any other value is left as it is. */
  lowerCase(): Extractor {
    return new Extractor(changeText(this.#cursor, (text) => text.toLowerCase()));
  }

  /** Text in upper case. Any other value is left as it is. */
  upperCase(): Extractor {
    return new Extractor(changeText(this.#cursor, (text) => text.toUpperCase()));
  }

  /**
   * A string as a list of its trimmed parts. Nullish is left as it is.
   *
   * @example
   * env.get('PORTS').split().list('int');
   */
  split(separator: string | RegExp = ','): Extractor {
    return new Extractor(
      readOrThrow(this.#cursor, this.split, (at, problems) => split(at, separator, problems)),
    );
  }

  /** A string parsed as JSON, with this path in front of those inside. Nullish is left as it is. */
  json(): Extractor {
    return new Extractor(readOrThrow(this.#cursor, this.json, parseJson));
  }

  /** A copy with `value` written at `path`. Containers on the path are copied, or made if missing. */
  set(path: string | Path, value: unknown): Extractor {
    return calledAs(this.set, () => new Extractor(writeAt(this.#cursor, parsePath(path), value)));
  }
}

/** The cursor that `Extractor.for` would hold. */
export function cursorOf(value: unknown, options?: ExtractorOptions): Cursor {
  const cursor = unwrap(value) ?? rootCursor(value);
  return options ? withOptions(cursor, options) : cursor;
}
