import { issueLine } from '../errors/issue-line.js';
import type { Issue } from '../errors/issue.js';
import { errorBehind } from '../errors/throw.js';
import { cursorOf } from '../extractor.js';
import { Recording } from '../specs/recording.js';
import type { Spec } from '../specs/types.js';
import { throwInvalid } from '../utils/mistake.js';
import { isString, kindOf } from '../utils/type-checks.js';
import { Coverage } from './coverage.js';
import { failure, type MatcherResult } from './result.js';

/** One thing that is wrong, where it was first seen, and the samples that have it. */
interface WrongField {
  readonly issue: Issue;
  readonly samples: Set<number>;
}

function addMisfit(misfits: Map<string, WrongField>, issue: Issue, sample: number): void {
  const { path, code, expected, message } = issue;
  const id = JSON.stringify([
    path.map((key) => (isString(key) ? key : 0)),
    code,
    expected ?? message,
  ]);
  const misfit = misfits.get(id) ?? { issue, samples: new Set() };
  misfits.set(id, misfit);
  misfit.samples.add(sample);
}

function lineOf({ issue, samples }: WrongField): string {
  const [first = 0, ...others] = samples;
  return `samples[${first}]${others.length > 0 ? ` and ${others.length} more` : ''}: ${issueLine(issue)}`;
}

export function toCover(received: unknown, spec: Spec): MatcherResult {
  if (!Array.isArray(received)) {
    throwInvalid(`samples: toCover takes an array of payloads, got ${kindOf(received)}`);
  }
  if (received.length === 0) return failure('There is no sample to try the spec on.', []);
  const coverage = new Coverage();
  const misfits = new Map<string, WrongField>();
  for (const [index, sample] of (received as unknown[]).entries()) {
    const cursor = cursorOf(sample);
    const recording = new Recording();
    try {
      recording.read(cursor, spec);
    } catch (thrown) {
      const error = errorBehind(thrown);
      if (!error) throw thrown;
      for (const issue of error.issues) addMisfit(misfits, issue, index);
    }
    coverage.add(cursor, recording.events);
  }
  if (misfits.size > 0) {
    return failure('Not every sample fits the spec:', [...misfits.values()].map(lineOf));
  }
  const { gaps } = coverage;
  if (gaps.length > 0) return failure('The samples leave parts of the spec untried:', gaps);
  return { pass: true, message: () => 'The samples cover the spec, which they should not.' };
}
