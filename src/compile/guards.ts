// The code for guards and built-in rules.

import { fastString } from '../guards/fast-paths.js';
import type { Guard } from '../guards/guard.js';
import { BOOL, INT, NUMBER, STRING } from '../guards/scalars.js';
import type { BuiltInRule } from '../rules/rule.js';
import type { NodeOf } from '../specs/node.js';
import { areBuiltIn } from '../specs/the/fast-paths.js';
import type { Program } from './program.js';
import { isStrict, type Exits, type Slot } from './slot.js';

/** Tests for the values that a guard returns untouched. Without coercion, it takes no others. */
const TYPE_TESTS = new Map<Guard, (value: string) => string>([
  [BOOL, (value) => `typeof ${value} === "boolean"`],
  [INT, (value) => `Number.isSafeInteger(${value})`],
  [NUMBER, (value) => `Number.isFinite(${value})`],
  [STRING, (value) => `typeof ${value} === "string"`],
]);

type AnyRule = BuiltInRule<never, unknown, unknown>;

/** A comparison that accepts most good values without a call of the rule, such as `n >= 1` for `min(1)`. */
function shortcutFor(
  program: Program,
  { name, first, second }: AnyRule,
  value: string,
  type: string,
): string | undefined {
  const [low, high] = [first, name === 'between' ? second : first].map((limit) =>
    program.constant(limit),
  );
  const size = type === 'number' ? value : `${value}.length`;
  // A code point takes one or two units.
  const atLeast = `${size} >= ${type === 'string' ? '2 * ' : ''}${low as string}`;
  const atMost = `${size} <= ${high as string}`;
  if (name === 'min') return atLeast;
  if (name === 'max') return atMost;
  if (name === 'between') return `(${atLeast} && ${atMost})`;
  return name === 'nonEmpty' || name === 'positive' ? `${size} > 0` : undefined;
}

/** A test for whether a value of that type passes all the rules. */
export function rulesTest(
  program: Program,
  rules: readonly AnyRule[],
  value: string,
  type: string,
): string {
  const tests = rules.map((rule) => {
    const { kind, first, second } = rule;
    if (first instanceof RegExp && !first.global && !first.sticky) {
      return `${program.constant(first)}.test(${value})`;
    }
    const [holds, ...limits] = [kind.holds, first, second].map((part) => program.constant(part));
    const call = `${holds as string}(${value}, ${limits.join(', ')})`;
    const shortcut = type === 'date' ? undefined : shortcutFor(program, rule, value, type);
    return shortcut ? `(${shortcut} || ${call})` : call;
  });
  return tests.join(' && ') || 'true';
}

function membersTest(program: Program, members: readonly unknown[], value: string): string {
  if (members.length > 8 || members.some(Number.isNaN)) {
    return `${program.constant(new Set(members))}.has(${value})`;
  }
  return members.map((member) => `${value} === ${program.literal(member)}`).join(' || ') || 'false';
}

/** @param miss What to do with a value that is not read here. */
export function guardCode(
  program: Program,
  { guard, form, rules }: NodeOf<'guard'>,
  slot: Slot,
  miss: Exits,
): string {
  const { value, result, sample } = slot;
  const { members, fastPath } = guard;
  if (!sample.allowsFastScalars || !areBuiltIn(rules) || !(members ?? fastPath)) return miss.unsure;
  const ifNull = form !== 'plain' ? `if (${value} == null) ${result} = null; else ` : '';
  const type = guard === INT ? 'number' : guard.name;
  const fastMembers = members?.filter((member) => isStrict(slot) || fastString(member, sample));
  const isRight = fastMembers
    ? membersTest(program, fastMembers, value)
    : isStrict(slot) && TYPE_TESTS.get(guard)?.(value);
  if (isRight) {
    return `${ifNull}if ((${isRight}) && ${rulesTest(program, rules, value, type)}) ${result} = ${value};
      else { ${isStrict(slot) && form !== 'try' ? miss.refused : miss.unsure} }`;
  }
  const call = `${program.constant(fastPath)}(${value}, ${program.constant(sample)})`;
  return `${ifNull}if ((${result} = ${call}) === undefined || !(${rulesTest(program, rules, result, type)})) { ${miss.unsure} }`;
}
