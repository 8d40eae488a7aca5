// The JSON Schemas of guards and rules. None takes `null`, which is added by who knows the whole spec.

import type { DateOptions } from '../../guards/dates/guard.js';
import type { Guard } from '../../guards/guard.js';
import { BuiltInRule, type Rule } from '../../rules/rule.js';
import type { Rules } from '../../specs/node.js';
import { isNumber, listOf } from '../../utils/type-checks.js';
import { addLooseness, isJson, membersSchema, NOTHING, type JsonSchema } from './keywords.js';
import { throwUndescribable, type Scope } from './scope.js';

const TYPES: Readonly<Record<string, JsonSchema>> = {
  bool: { type: 'boolean' },
  int: { type: 'integer' },
  bigint: { type: 'integer' },
  number: { type: 'number' },
  string: { type: 'string' },
  array: { type: 'array' },
  object: { type: 'object', additionalProperties: {} },
  date: { type: 'string', format: 'date-time' },
};

const LETTERS_AND_DIGITS = String.raw`\p{L}\p{M}\p{Nd}`;

/** The rules that have no argument. */
const PLAIN_RULES: Readonly<Record<string, JsonSchema>> = {
  positive: { exclusiveMinimum: 0 },
  email: { format: 'email' },
  url: { format: 'uri' },
  uuid: { format: 'uuid' },
  isoDate: { format: 'date' },
  isoDateTime: { format: 'date-time' },
  hexColor: { pattern: '^#(?:[0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$' },
  alphaNumeric: { pattern: `^[${LETTERS_AND_DIGITS}]+$` },
  alphaDash: { pattern: `^[${LETTERS_AND_DIGITS}_-]+$` },
  numeric: { pattern: String.raw`^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$` },
};

function boundsSchema(type: unknown, low: unknown, high: unknown): JsonSchema | undefined {
  if (typeof low === 'object' || typeof high === 'object') return undefined;
  const [from, to] = [Number(low ?? -Infinity), Number(high ?? Infinity)];
  const isSized = type === 'string' || type === 'array';
  if (from === Infinity || to === -Infinity || (isSized && to < 0)) return NOTHING;
  const unit = type === 'string' ? 'Length' : 'Items';
  const bounds = isSized
    ? { [`min${unit}`]: from > 0 ? Math.ceil(from) : NaN, [`max${unit}`]: Math.floor(to) }
    : { minimum: from, maximum: to };
  return Object.fromEntries(Object.entries(bounds).filter(([, bound]) => isNumber(bound)));
}

/** Validators read a pattern as under the flag `u`, and know no other. */
function patternSchema({ source, flags }: RegExp): JsonSchema | undefined {
  if (/[^dgu]/.test(flags) || (!flags.includes('u') && /\\[pPu]\{/.test(source))) return undefined;
  try {
    return { pattern: new RegExp(source, 'u').source };
  } catch {
    return undefined;
  }
}

function ruleSchema(rule: Rule<never>, type: unknown): JsonSchema | undefined {
  if (!(rule instanceof BuiltInRule)) return undefined;
  const { name, first, second } = rule as BuiltInRule<never, unknown, unknown>;
  switch (name) {
    case 'min':
      return boundsSchema(type, first, undefined);
    case 'max':
      return boundsSchema(type, undefined, first);
    case 'between':
      return boundsSchema(type, first, second);
    case 'size':
      return boundsSchema(type, first, first);
    case 'nonEmpty':
      return boundsSchema(type, 1, undefined);
    case 'multipleOf':
      return { multipleOf: Number(first) };
    case 'regex':
      return patternSchema(first as RegExp);
    case 'ip':
      return first
        ? { format: `ipv${first as number}` }
        : { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] };
    default:
      return PLAIN_RULES[name];
  }
}

function nameOf(rule: Rule<never>): string {
  const { first }: Partial<BuiltInRule<never, unknown, unknown>> = rule;
  return first instanceof RegExp ? `the pattern ${String(first)}` : `the rule ${rule.name}`;
}

export function addRules(start: JsonSchema, rules: Rules): JsonSchema {
  return rules.reduce((schema, rule) => {
    const more = ruleSchema(rule, start.type);
    if (!more) return addLooseness(schema, nameOf(rule));
    const repeats = Object.keys(more).some((keyword) => keyword in schema);
    return { ...schema, ...(repeats ? { allOf: [...listOf(schema.allOf), more] } : more) };
  }, start);
}

function dateInput({ format, unit }: DateOptions): JsonSchema | undefined {
  const text = format ? `a date as ${format}` : 'a date';
  if (unit) return addLooseness({ type: ['number', 'string'] }, `Unix time in ${unit}, or ${text}`);
  return format ? addLooseness({ type: 'string' }, text) : undefined;
}

export function guardSchema(guard: Guard, rules: Rules, scope: Scope): JsonSchema {
  const { name, members, schemas, options } = guard;
  const { io, isForSettings } = scope.job;
  if (io === 'output' && (name === 'bigint' || members?.some((one) => typeof one === 'bigint'))) {
    throwUndescribable(
      scope,
      'JSON.stringify cannot write a bigint; read it as a string or an int',
    );
  }
  const ofMembers = members && membersSchema(members.filter((one) => one !== null && isJson(one)));
  const ofOptions = io === 'input' && options ? dateInput(options) : undefined;
  const schema = addRules(
    ofMembers ?? schemas?.[io] ?? ofOptions ?? (TYPES[name] as JsonSchema),
    rules,
  );
  return isForSettings && (schemas ?? name === 'date') ? { ...schema, 'x-guard': name } : schema;
}
