import type { Problem } from '../errors/describe.js';
import { synchronous } from '../values/guards.js';

/** A condition on a value of type `T`, given to a guard: `string(nonEmpty(), max(64))`. */
export interface Rule<in T> {
  /** What `issue.rule` says. */
  readonly name: string;
  /** Whether a value keeps the rule. */
  readonly test: (value: T) => boolean;
  /** @internal What is wrong with a value that breaks it. */
  readonly explain: (value: T) => Omit<Problem, 'cursor'>;
}

/**
 * Makes a rule of your own. `message` is the sentence for a value that fails `test`.
 *
 * @example
 * const even = rule('even', (n: number) => n % 2 === 0, 'must be even');
 */
export function rule<T>(name: string, test: (value: T) => boolean, message: string): Rule<T> {
  return {
    name,
    test: (value) => synchronous(test(value)),
    explain: () => ({ code: 'rule', rule: name, message }),
  };
}

export function builtIn<T>(
  name: string,
  test: (value: T) => boolean,
  expected: (value: T) => string,
): Rule<T> {
  return {
    name,
    test,
    explain: (value) => ({
      code: 'rule',
      rule: name,
      expected: expected(value),
      // Objects have no preview, and a date is worth one.
      value: value instanceof Date ? value.toISOString() : value,
    }),
  };
}

/**
 * A test by a pattern that is built at first use. Engines expand each `\p{…}` in a literal while
 * loading the module, which for all rules together would add a millisecond to every start.
 */
export function lazyTest(build: () => RegExp): (text: string) => boolean {
  let pattern: RegExp | undefined;
  return (text) => (pattern ??= build()).test(text);
}
