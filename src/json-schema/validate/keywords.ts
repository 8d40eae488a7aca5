import type { FuncKeywordDefinition } from 'ajv';
import { isMultiple } from '../../utils/decimal.js';
import { isNumber, isObject } from '../../utils/type-checks.js';

/** The same text for values that are equal as JSON, and only for those. */
function fingerprint(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const pairs = Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${fingerprint(value[key])}`);
  return `{${pairs.join()}}`;
}

function among(members: readonly unknown[]): (value: unknown) => boolean {
  const allowed = new Set(members.map(fingerprint));
  return (value) => allowed.has(fingerprint(value));
}

/** The signs of the keywords that bound a number. */
export const BOUNDS: Readonly<Record<string, '<=' | '>=' | '<' | '>'>> = {
  maximum: '<=',
  minimum: '>=',
  exclusiveMaximum: '<',
  exclusiveMinimum: '>',
};

function isNumeric(value: unknown): value is number | bigint {
  return isNumber(value) || typeof value === 'bigint';
}

function boundKeyword([keyword, sign]: [string, string]): FuncKeywordDefinition & {
  keyword: string;
} {
  const holds = (value: number | bigint, limit: number): boolean =>
    (sign.startsWith('<') ? value < limit : value > limit) ||
    (sign.endsWith('=') && value <= limit && value >= limit);
  return {
    keyword,
    compile: (limit: number) => (value: unknown) => !isNumeric(value) || holds(value, limit),
  };
}

/**
 * Keywords that take the place of Ajv's. Its `multipleOf` divides in binary, and so refuses 0.07 for
 * 0.01. Its equality calls the data's own `valueOf` and `toString`, and so throws on `{"valueOf":1}`.
 * Its bounds let any bigint pass.
 */
export const KEYWORDS: readonly (FuncKeywordDefinition & { keyword: string })[] = [
  ...Object.entries(BOUNDS).map(boundKeyword),
  {
    keyword: 'multipleOf',
    compile: (step: number) => (value: unknown) => !isNumeric(value) || isMultiple(value, step),
  },
  { keyword: 'const', compile: (member: unknown) => among([member]) },
  { keyword: 'enum', compile: among },
  {
    keyword: 'uniqueItems',
    type: 'array',
    compile: (required: boolean) => (items: unknown[]) =>
      !required || new Set(items.map(fingerprint)).size === items.length,
  },
];
