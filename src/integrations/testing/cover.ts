import { kindOf } from '../../base/kind.js';
import { throwInvalid } from '../../base/mistake.js';
import { Recording } from '../../config/recording.js';
import { issueLine } from '../../errors/line.js';
import { cursorOf } from '../../extractor.js';
import { errorBehind } from '../../failures/raise.js';
import type { Spec } from '../../specs/types.js';
import { Coverage } from './coverage.js';
import { failure, type MatcherResult } from './result.js';

export function toCover(received: unknown, spec: Spec): MatcherResult {
  if (!Array.isArray(received)) {
    throwInvalid(`samples: toCover takes an array of payloads, got ${kindOf(received)}`);
  }
  if (received.length === 0) return failure('There is no sample to try the spec on.', []);
  const coverage = new Coverage();
  const misfits: string[] = [];
  for (const [index, sample] of (received as unknown[]).entries()) {
    const cursor = cursorOf(sample);
    const recording = new Recording();
    try {
      recording.read(cursor, spec);
    } catch (thrown) {
      const error = errorBehind(thrown);
      if (!error) throw thrown;
      misfits.push(...error.issues.map((issue) => `samples[${index}]: ${issueLine(issue)}`));
    }
    coverage.add(cursor, recording.events);
  }
  if (misfits.length > 0) return failure('Not every sample fits the spec:', misfits);
  const { gaps } = coverage;
  if (gaps.length > 0) return failure('The samples leave parts of the spec untried:', gaps);
  return { pass: true, message: () => 'The samples cover the spec, which they should not.' };
}
