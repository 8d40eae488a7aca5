import { issueLine } from '../errors/issue-line.js';
import type { Issue } from '../errors/issue.js';
import { originalError } from '../errors/throw.js';
import { cursorOf } from '../extractor.js';
import { Recording } from '../specs/recording.js';
import type { Spec } from '../specs/types.js';
import { throwInvalid } from '../utils/mistake.js';
import { isString, kindOf } from '../utils/type-checks.js';
import { Coverage } from './coverage.js';
import { failure, type MatcherResult } from './result.js';

/** An issue as it was first seen, and the indexes of all samples that have it. */
interface WrongField {
  readonly issue: Issue;
  readonly samples: Set<number>;
}

function addWrongField(wrongFields: Map<string, WrongField>, issue: Issue, sample: number): void {
  const { path, code, expected, message } = issue;
  const id = JSON.stringify([
    path.map((key) => (isString(key) ? key : 0)),
    code,
    expected ?? message,
  ]);
  const wrongField = wrongFields.get(id) ?? { issue, samples: new Set() };
  wrongFields.set(id, wrongField);
  wrongField.samples.add(sample);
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
  const wrongFields = new Map<string, WrongField>();
  for (const [index, sample] of (received as unknown[]).entries()) {
    const cursor = cursorOf(sample);
    const recording = new Recording();
    try {
      recording.read(cursor, spec);
    } catch (thrown) {
      const error = originalError(thrown);
      if (!error) throw thrown;
      for (const issue of error.issues) addWrongField(wrongFields, issue, index);
    }
    coverage.add(cursor, recording.events);
  }
  if (wrongFields.size > 0) {
    return failure('Not every sample fits the spec:', [...wrongFields.values()].map(lineOf));
  }
  const { gaps } = coverage;
  if (gaps.length > 0) return failure('The samples leave parts of the spec untried:', gaps);
  return { pass: true, message: () => 'The samples cover the spec, which they should not.' };
}
