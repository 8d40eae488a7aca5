import { Extractor } from '../extractor.js';
import type { ExtractorOptions } from '../options.js';
import type { StandardSchema } from '../specs/standard-types.js';
import type { Infer, Spec } from '../specs/types.js';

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
      validate(value) {
        const result = Extractor.for(value, options).safeRead(spec);
        return result.ok ? { value: result.value } : { issues: result.error.issues };
      },
    },
  };
}
