// Combines the JSON Schemas that a guard and its rules carry. The caller adds `null` where it is allowed.

import type { Guard } from '../../guards/guard.js';
import { BuiltInRule, type Rule } from '../../rules/rule.js';
import type { Rules } from '../../specs/node.js';
import { isString, listOf, type Fields } from '../../utils/type-checks.js';
import { addLooseness, isJson, membersSchema, type JsonSchema } from './combine.js';
import { throwUndescribable, type Scope } from './scope.js';

function ruleSchema(rule: Rule<never>, type: unknown): Fields | undefined {
  if (!(rule instanceof BuiltInRule)) return undefined;
  const { kind, first, second } = rule as BuiltInRule<never, unknown, unknown>;
  return kind.schema(first, second, type);
}

function nameOf(rule: Rule<never>): string {
  const { first }: Partial<BuiltInRule<never, unknown, unknown>> = rule;
  return first instanceof RegExp ? `the pattern ${String(first)}` : `the rule ${rule.name}`;
}

/** @param areExpressed `false` only names the rules in a `$comment`. */
export function addRules(start: JsonSchema, rules: Rules, areExpressed = true): JsonSchema {
  return rules.reduce((schema, rule) => {
    const own = areExpressed && isString(start.type) ? ruleSchema(rule, start.type) : undefined;
    if (!own) return addLooseness(schema, nameOf(rule));
    // A rule's `$comment` names the part of it that its keywords leave out.
    const { $comment, ...more } = own;
    const repeats = Object.keys(more).some((keyword) => keyword in schema);
    const added = { ...schema, ...(repeats ? { allOf: [...listOf(schema.allOf), more] } : more) };
    return isString($comment) ? addLooseness(added, $comment) : added;
  }, start);
}

function givesBigint({ name, members }: Guard): boolean {
  return name === 'bigint' || listOf(members).some((member) => typeof member === 'bigint');
}

/** Reduces an `enum` to the members that JSON can hold, and adds their `type`. */
function normalizeEnum(schema: Fields): JsonSchema {
  if (!schema.enum) return schema;
  return membersSchema(listOf(schema.enum).filter((member) => member !== null && isJson(member)));
}

export function guardSchema(guard: Guard, rules: Rules, scope: Scope): JsonSchema {
  const { io, isForSettings } = scope.job;
  if (io === 'output' && givesBigint(guard)) {
    throwUndescribable(
      scope,
      'JSON.stringify cannot write a bigint; read it as a string or an int',
    );
  }
  // JSON Schema has no word for a class, or for a test of the user's.
  if (Object.keys(guard.schema).length === 0) {
    return addLooseness({}, guard.expected?.() ?? guard.name);
  }
  const own = io === 'input' ? guard.schema : (guard.resultSchema ?? guard.schema);
  const schema = addRules(normalizeEnum(own), rules);
  return isForSettings && guard.resultSchema ? { ...schema, 'x-guard': guard.name } : schema;
}
