import { cursorOf } from '../extractor.js';
import type { Problem } from '../failures/problem.js';
import { errorBehind, issuesOf } from '../failures/raise.js';
import type { ExtractorOptions } from '../options.js';
import { readSpec } from '../specs/read-spec.js';
import type { StandardResult, StandardSchema } from '../specs/standard-types.js';
import type { Infer, Spec } from '../specs/types.js';
import type { Cursor } from '../types.js';

/** As `safeRead`, without the cost of an error. */
function validate(cursor: Cursor, spec: Spec): StandardResult<unknown> {
  const problems: Problem[] = [];
  try {
    const value = readSpec(cursor, spec, problems);
    return problems.length > 0 ? { issues: issuesOf(cursor, problems) } : { value };
  } catch (thrown) {
    const error = errorBehind(thrown);
    if (!error) throw thrown;
    return { issues: error.issues };
  }
}

/**
 * A spec as a Standard Schema v1, for tRPC, Hono, TanStack Form and the like.
 *
 * @example
 * procedure.input(toStandardSchema({ id: 'int' })).query(({ input }) => input.id);
 */
export function toStandardSchema<const S extends Spec>(
  spec: S,
  options?: ExtractorOptions,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- TanStack Form wants the input to fit its fields
): StandardSchema<Infer<S>, any> {
  return {
    '~standard': {
      version: 1,
      vendor: 'typed-extractor',
      validate: (value) => validate(cursorOf(value, options), spec) as StandardResult<Infer<S>>,
    },
  };
}
