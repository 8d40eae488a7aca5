import type { Cursor } from '../cursor.js';
import type { Problems } from '../errors/problem.js';
import { masker } from '../errors/secrets.js';
import { invalid } from '../options.js';
import { isKey } from '../path.js';
import { step } from '../values/children.js';
import { synchronous } from '../values/guards.js';
import type { StandardResult, StandardSchema } from './standard-types.js';

export const isStandard = (spec: unknown): spec is StandardSchema =>
  !!(spec as Partial<StandardSchema> | undefined)?.['~standard'];

export const readStandard = (
  cursor: Cursor,
  schema: StandardSchema,
  problems: Problems,
): unknown => {
  const result = synchronous<StandardResult<unknown>>(schema['~standard'].validate(cursor.value));
  if (!result.issues) return result.value;
  if (!result.issues.length) invalid('schema result');
  const mask = masker(cursor);
  for (const { path = [], message } of result.issues.slice(0, cursor.context.maxIssues)) {
    let at = cursor;
    for (const item of path) {
      const key: unknown = typeof item === 'object' ? item.key : item;
      // Valibot gives a Set's items no key, and a Map's any key.
      if (isKey(key)) at = step(at, key, []);
    }
    problems.push({ cursor: at, code: 'custom', message: mask(message) });
  }
  return undefined;
};
