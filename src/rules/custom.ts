import { requireSynchronous } from '../utils/mistake.js';
import { CustomRule, type Rule } from './rule.js';

/**
 * Makes a rule of your own. `message` is the sentence for a value that fails `test`.
 *
 * @example
 * const even = rule('even', (n: number) => n % 2 === 0, 'must be even');
 */
export function rule<T>(name: string, test: (value: T) => boolean, message: string): Rule<T> {
  return new CustomRule(name, (value: T) => requireSynchronous(test(value)), message);
}

/**
 * A test whose pattern is compiled at first use. Engines expand each `\p{…}` in a literal while
 * loading the module, which for all rules together would add a millisecond to every start.
 */
export function lazyTest(build: () => RegExp): (text: string) => boolean {
  let pattern: RegExp | undefined;
  return (text) => (pattern ??= build()).test(text);
}
