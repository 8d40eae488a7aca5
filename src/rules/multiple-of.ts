import { isMultiple } from '../utils/decimal.js';
import { throwBadArgument } from './misuse.js';
import { BuiltInRule, type Rule, type RuleKind } from './rule.js';

const MULTIPLE_OF: RuleKind<number | bigint, number | bigint> = {
  name: 'multipleOf',
  args: (step) => ({ multipleOf: step }),
  holds: isMultiple,
  expected: (_, step) => `a multiple of ${step}`,
  schema: (step) => ({ multipleOf: Number(step) }),
};

/** A multiple of `step`, as in decimal arithmetic: 0.07 is a multiple of 0.01. */
export function multipleOf(
  step: number | bigint,
  message: string | undefined,
): Rule<number | bigint>;
export function multipleOf(step: number | bigint): Rule<number | bigint>;
export function multipleOf(step: number | bigint, message?: string): Rule<number | bigint> {
  if (!(step > 0 && step < Infinity)) throwBadArgument('multipleOf', step, 'number');
  return new BuiltInRule(MULTIPLE_OF, step, undefined, message);
}
