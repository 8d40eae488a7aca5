import type { ReadEvent } from '../core/types.js';
import { issueLine } from '../errors/issue-line.js';
import type { Issue } from '../errors/issue.js';
import { originalError } from '../errors/throw.js';
import { cursorOf } from '../extractor.js';
import { attachedSchemaOf } from '../json-schema/attached-schema.js';
import { isNullish } from '../navigation/open.js';
import { nodeOf } from '../specs/node.js';
import { Recording } from '../specs/recording.js';
import type { Spec } from '../specs/types.js';
import { throwInvalid } from '../utils/mistake.js';
import { isString, kindOf } from '../utils/type-checks.js';
import { Coverage } from './coverage.js';
import { brokenInput, failure, refuseAsyncReader, type MatcherResult } from './result.js';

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

/**
 * Whether a reader did no more than take `value()`, as `(e) => parse(e.value())` does. A schema and
 * `the.value()` leave the same events, but are known to ask for nothing more.
 */
function isUnrecorded(events: readonly ReadEvent[]): boolean {
  const last = events
    .filter((event) => event.kind !== 'used' || event.guardName !== undefined)
    .at(-1);
  return (
    events.every(({ kind }) => kind === 'entered' || kind === 'used') &&
    last?.kind === 'entered' &&
    nodeOf(last.spec).kind === 'reader' &&
    attachedSchemaOf(last.spec) === undefined
  );
}

export function toCover(this: unknown, received: unknown, spec: Spec): MatcherResult {
  if (!Array.isArray(received)) {
    throwInvalid(`samples: toCover takes an array of payloads, got ${kindOf(received)}`);
  }
  if (received.length === 0) return failure('There is no sample to try the spec on.', []);
  const coverage = new Coverage();
  const wrongFields = new Map<string, WrongField>();
  let hasRecorded = false;
  for (const [index, sample] of (received as unknown[]).entries()) {
    const cursor = cursorOf(sample);
    const recording = new Recording();
    try {
      refuseAsyncReader(recording.read(cursor, spec), sample);
    } catch (thrown) {
      const error = originalError(thrown);
      if (!error) throw thrown;
      for (const issue of error.issues) addWrongField(wrongFields, issue, index);
    }
    coverage.add(cursor, recording.events);
    hasRecorded ||= !isNullish(cursor) && !isUnrecorded(recording.events);
  }
  if (wrongFields.size > 0) {
    return brokenInput(
      this,
      'Not every sample fits the spec:',
      [...wrongFields.values()].map(lineOf),
    );
  }
  const { gaps } = coverage;
  if (gaps.length > 0) return failure('The samples leave parts of the spec untried:', gaps);
  if (!hasRecorded) {
    return failure('Nothing was recorded, so the coverage is unknown:', [
      'the reader must read from the Extractor that it is given, and not from its value()',
    ]);
  }
  return { pass: true, message: () => 'The samples cover the spec, which they should not.' };
}
