import type { ErrorObject } from 'ajv';
import { keyCursor } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { mismatch, unknownKey, type Problem } from '../../errors/problem.js';
import { redactMessage, secretsAt } from '../../errors/secrets/redact.js';
import { childOrMissing } from '../../navigation/children.js';
import { pointerKeys } from '../../utils/path.js';
import { printable } from '../../utils/text.js';
import { BOUNDS } from './keywords.js';

type Params = Partial<
  Record<'missingProperty' | 'additionalProperty' | 'unevaluatedProperty', string>
>;

/** Keywords whose error only summarises earlier errors. */
export const SUMMARIES: ReadonlySet<string> = new Set(['if', 'propertyNames']);

/** The cursor that an Ajv error is about: a value, or for `propertyNames` its key. */
function follow(root: Cursor, { instancePath, propertyName }: ErrorObject): Cursor {
  const cursor = pointerKeys(instancePath).reduce((at, key) => childOrMissing(at, key), root);
  return propertyName === undefined
    ? cursor
    : keyCursor(childOrMissing(cursor, propertyName), propertyName);
}

/** The "expected" text for the keywords that `keywords.ts` replaces, which have no message from Ajv. */
function expectation(keyword: string, schema: unknown): string | undefined {
  const show = (member: unknown): string => printable(JSON.stringify(member));
  if (keyword === 'enum') return `one of ${(schema as unknown[]).map(show).join(', ')}`;
  if (keyword === 'const') return show(schema);
  if (keyword === 'multipleOf') return `a multiple of ${show(schema)}`;
  return keyword === 'uniqueItems' ? 'unique items' : undefined;
}

/** What `issue.args` calls the value of a keyword. */
const ARGS: Readonly<Record<string, string>> = {
  minimum: 'min',
  minLength: 'min',
  minItems: 'min',
  maximum: 'max',
  maxLength: 'max',
  maxItems: 'max',
  multipleOf: 'multipleOf',
  pattern: 'pattern',
  enum: 'members',
};

/** Whether the keyword is one that secrets often fail: a length, a pattern or a URL format. */
function mayBeSecret({ keyword, schema }: ErrorObject): boolean {
  return keyword === 'format' ? /^ur[il]/.test(String(schema)) : /Length$|^pattern$/.test(keyword);
}

/**
 * Turns Ajv's errors into problems. If one of them must hide a text, all problems at that path hide
 * it.
 */
export function toProblems(root: Cursor, errors: readonly ErrorObject[]): Problem[] {
  const withheld = new Set(errors.filter(mayBeSecret).map(({ instancePath }) => instancePath));
  return errors.slice(0, root.context.settings.maxIssues).map((error) => {
    const { keyword, schema, instancePath } = error;
    const name = ARGS[keyword];
    const args = keyword === 'const' ? { members: [schema] } : name && { [name]: schema };
    return {
      ...toProblem(root, error),
      args: args || undefined,
      withheld: withheld.has(instancePath) ? {} : undefined,
    };
  });
}

function toProblem(root: Cursor, error: ErrorObject): Problem {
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
  const sign = BOUNDS[keyword];
  const theirs = keyword === 'false schema' ? 'is not allowed' : (error.message ?? 'invalid');
  const text = sign ? `must be ${sign} ${String(schema)}` : theirs;
  const message = redactMessage(text, secretsAt(cursor));
  return keyword === 'anyOf' || keyword === 'oneOf'
    ? { cursor, code: 'no_match', message, hasExternalMessage: true }
    : { cursor, code: 'rule', rule: keyword, message, hasExternalMessage: true };
}
