import type { ErrorObject } from 'ajv';
import { pointerKeys } from '../../base/path.js';
import { printable } from '../../base/text.js';
import { keyCursor } from '../../cursor.js';
import { mismatch, unknownKey, type Problem } from '../../failures/problem.js';
import { redactMessage, secretsAt } from '../../failures/redact.js';
import { childOrMissing } from '../../navigation/children.js';
import type { Cursor } from '../../types.js';

type Params = Partial<
  Record<'missingProperty' | 'additionalProperty' | 'unevaluatedProperty', string>
>;

/** Keywords whose error only sums up those before it. */
export const SUMMARIES: ReadonlySet<string> = new Set(['if', 'propertyNames']);

/** The value that a JSON Pointer leads to, or the key of it that is at fault. */
function follow(root: Cursor, { instancePath, propertyName }: ErrorObject): Cursor {
  const cursor = pointerKeys(instancePath).reduce((at, key) => childOrMissing(at, key), root);
  return propertyName === undefined
    ? cursor
    : keyCursor(childOrMissing(cursor, propertyName), propertyName);
}

/** What the keywords that take the place of Ajv's, and so have no message, expect. */
function expectation(keyword: string, schema: unknown): string | undefined {
  const show = (member: unknown): string => printable(JSON.stringify(member));
  if (keyword === 'enum') return `one of ${(schema as unknown[]).map(show).join(', ')}`;
  if (keyword === 'const') return show(schema);
  if (keyword === 'multipleOf') return `a multiple of ${show(schema)}`;
  return keyword === 'uniqueItems' ? 'unique items' : undefined;
}

export function toProblem(root: Cursor, error: ErrorObject): Problem {
  const { keyword, schema, parentSchema } = error;
  const { missingProperty, additionalProperty, unevaluatedProperty } = error.params as Params;
  const cursor = follow(root, error);
  const { data: value } = error;
  if (missingProperty !== undefined) {
    return mismatch(childOrMissing(cursor, missingProperty), 'a value', undefined);
  }
  const extra = additionalProperty ?? unevaluatedProperty;
  if (extra !== undefined) {
    const known = Object.keys((parentSchema?.properties as object | undefined) ?? {});
    return unknownKey(childOrMissing(cursor, extra), extra, known);
  }
  if (keyword === 'type') return mismatch(cursor, [schema].flat().join(' or '), value);
  const expected = expectation(keyword, schema);
  if (expected) {
    const candidates = keyword === 'enum' ? (schema as unknown[]) : undefined;
    return { cursor, code: 'rule', rule: keyword, expected, value, candidates };
  }
  const text = keyword === 'false schema' ? 'is not allowed' : (error.message ?? 'invalid');
  const message = redactMessage(text, secretsAt(cursor));
  return keyword === 'anyOf' || keyword === 'oneOf'
    ? { cursor, code: 'no_match', message, isForeign: true }
    : { cursor, code: 'rule', rule: keyword, message, isForeign: true };
}
