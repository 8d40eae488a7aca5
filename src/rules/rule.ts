import { withMarks } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import type { Problem, Withheld } from '../errors/problem.js';
import type { Fields } from '../utils/type-checks.js';

/** A condition on a value of type `T`, given to a guard: `string(nonEmpty(), max(64))`. */
export interface Rule<in T> {
  /** What `issue.rule` says. */
  readonly name: string;
  /** Whether a value keeps the rule. */
  readonly test: (value: T) => boolean;
  /** @internal The sentence for a value that breaks it. */
  readonly message?: string | undefined;
}

/**
 * What all built-in rules of one name share. `A` and `B` are the types of its arguments, as in
 * `between(a, b)`.
 */
export interface RuleKind<T, A = undefined, B = undefined> {
  readonly name: string;
  /** The guard to suggest when the rule is mistaken for a spec. The default is `string`. */
  readonly guard?: 'number';
  readonly holds: (value: T, first: A, second: B) => boolean;
  /** What a message says was expected, such as `at least 2 items`. */
  readonly expected: (value: T, first: A, second: B) => string;
  /**
   * Its JSON Schema keywords for a value of the JSON type `type`, or `undefined` if there are none.
   * `min(1)` gives `{ minLength: 1 }` for `'string'`.
   */
  readonly schema: (first: A, second: B, type: unknown) => Fields | undefined;
  /** Describes failing text or a list, in the place of a preview. Rules that are often put on secrets need it. */
  readonly withhold?: (value: T, first: A, second: B) => Withheld;
  /** For `issue.args`. */
  readonly args?: (first: A, second: B) => Problem['args'];
  /** Returns a hint for a value that breaks it. */
  readonly hint?: (value: T, first: A, second: B) => string | undefined;
}

/**
 * A reader such as `(e) => e.int(min(1))` creates its rules again for each value. So a rule is one
 * small object without closures, whose allocation the engine can often optimise away.
 */
export class BuiltInRule<T, A, B> implements Rule<T> {
  declare readonly name: string;
  declare readonly kind: RuleKind<T, A, B>;
  declare readonly first: A;
  declare readonly second: B;
  declare readonly message: string | undefined;

  /** @param message The user's sentence. From `patterns.map(regex)` it is an index, and ignored. */
  constructor(kind: RuleKind<T, A, B>, first: A, second: B, message: unknown) {
    this.name = kind.name;
    this.kind = kind;
    this.first = first;
    this.second = second;
    this.message = typeof message === 'string' ? message : undefined;
  }

  /** Bound, so that it works when taken off the rule: `names.filter(nonEmpty().test)`. */
  get test(): (value: T) => boolean {
    return (value) => this.kind.holds(value, this.first, this.second);
  }
}

/** What `rule()` makes. */
export class CustomRule<T> implements Rule<T> {
  constructor(
    readonly name: string,
    readonly test: (value: T) => boolean,
    readonly message: string,
  ) {}
}

/** Whether a value is a built-in rule or a result of `rule()`. No getter of the value runs. */
export function isLibraryRule(value: unknown): value is Rule<never> {
  return typeof value === 'object' && (value instanceof BuiltInRule || value instanceof CustomRule);
}

/** A rule of any origin. A copy of a built-in one, `{ ...min(1) }`, has all its members but `test`. */
type AnyRule<T> = Partial<BuiltInRule<T, unknown, unknown>>;

function passesOther<T>(rule: AnyRule<T>, value: T): boolean | undefined {
  return rule.test ? rule.test(value) : rule.kind?.holds(value, rule.first, rule.second);
}

export function passes<T>(rule: Rule<T>, value: T): boolean | undefined {
  // Unlike instanceof, this test does not force the engine to allocate the rule.
  if (rule.constructor !== BuiltInRule) return passesOther(rule, value);
  const { kind, first, second } = rule as BuiltInRule<T, unknown, unknown>;
  return kind.holds(value, first, second);
}

/** Puts the rule's custom message on the cursor. `withMessage` takes precedence. */
export function withRuleMessage(cursor: Cursor, { message }: Rule<never>): Cursor {
  return message && !cursor.marks?.message ? withMarks(cursor, { message }) : cursor;
}

/**
 * Whether the rule is `nonEmpty` or `min(1)` with a custom message, which then also serves for a
 * missing string.
 */
export function hasCustomNonEmptyMessage({
  kind,
  first,
  second,
  message,
}: AnyRule<never>): boolean {
  const { min, max } = kind?.args?.(first, second) ?? {};
  return message !== undefined && min === 1 && max === undefined;
}

export function ruleProblem<T>(cursor: Cursor, rule: Rule<T>, value: T): Problem {
  const { name, message } = rule;
  const { kind, first, second }: AnyRule<T> = rule;
  const isText = typeof value === 'string';
  if (!kind) {
    const withheld = isText ? {} : undefined;
    return {
      cursor,
      code: 'rule',
      rule: name,
      message: message ?? `breaks the rule ${name}`,
      withheld,
    };
  }
  return {
    cursor: withRuleMessage(cursor, rule),
    code: 'rule',
    rule: name,
    expected: kind.expected(value, first, second),
    hint: kind.hint?.(value, first, second),
    args: kind.args?.(first, second),
    withheld: isText || Array.isArray(value) ? kind.withhold?.(value, first, second) : undefined,
    // Objects have no preview, and a date is worth one.
    value: value instanceof Date ? value.toISOString() : value,
  };
}
