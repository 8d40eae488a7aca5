import type { ValidateFunction } from 'ajv';
import { rethrowIfLimit } from '../../errors/gather.js';
import { mismatch } from '../../errors/problem.js';
import { throwIfAny, throwProblem } from '../../errors/throw.js';
import { cursorOf, Extractor } from '../../extractor.js';
import { inputOfSchema } from '../../specs/read-schema.js';
import { isMap, kindOf, OPAQUE_KINDS } from '../../utils/type-checks.js';
import { SUMMARIES, toProblems } from './problems.js';

/** A reader that reports what `validate` finds. `getSchema` gives the schema that it was compiled from. */
export function readerOf(
  validate: ValidateFunction,
  getSchema: () => object | boolean,
): (extractor: Extractor) => Extractor {
  // Wrapped as Standard JSON Schema, so that a config stack knows which keys to look for.
  const described = { '~standard': { jsonSchema: { input: getSchema } } };
  return (given) => {
    const extractor = Extractor.for(given);
    const cursor = cursorOf(extractor);
    const value = inputOfSchema(cursor, described);
    // Ajv would take these for empty objects.
    if (isMap(value) || OPAQUE_KINDS.has(kindOf(value))) {
      throwProblem(mismatch(cursor, 'JSON data', value));
    }
    try {
      if (validate(value)) return extractor;
    } catch (thrown) {
      // Makes a limit issue of the stack overflow that deep or cyclic data causes.
      rethrowIfLimit(cursor, thrown);
      throw thrown;
    }
    const errors = (validate.errors ?? []).filter(({ keyword }) => !SUMMARIES.has(keyword));
    // These hold the input, which must not outlive the read.
    validate.errors = null;
    throwIfAny(cursor, toProblems(cursor, errors));
    return extractor;
  };
}
