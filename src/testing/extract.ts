import { accessPath } from '../core/access-path.js';
import { withValue } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { issueLine, pathLabel } from '../errors/issue-line.js';
import { isSecret } from '../errors/secrets/detect.js';
import { isHarmless, isHiddenInReport } from '../errors/secrets/in-reports.js';
import { previewOf, revealsAny, secretsAt } from '../errors/secrets/redact.js';
import { describeValue } from '../errors/to-issue.js';
import { cursorOf, Extractor } from '../extractor.js';
import { childCursor } from '../navigation/children.js';
import { Recording } from '../specs/recording.js';
import type { Spec } from '../specs/types.js';
import { asIndex } from '../utils/path.js';
import { childOf } from '../utils/properties.js';
import { isBool, isObject, kindOf } from '../utils/type-checks.js';
import { isAsymmetric, type Equals } from './equals.js';
import { failure, refuseAsyncReader, refusePromise, type MatcherResult } from './result.js';

/** What Vitest and Jest both give a matcher as `this`. */
export interface MatcherContext {
  equals(actual: unknown, expected: unknown, testers?: never[]): boolean;
  readonly customTesters?: readonly unknown[];
  readonly utils: { readonly iterableEquality?: unknown };
}

interface AsymmetricMatcher {
  toString(): string;
  toAsymmetricMatcher?(): string;
}

const MAX_LEVELS = 50;

/** Only `expect.any` is named in full, since other matchers would print what they were given. */
function nameOfMatcher(matcher: AsymmetricMatcher): string {
  const name = matcher.toString();
  return name === 'Any' ? (matcher.toAsymmetricMatcher?.() ?? name) : name;
}

function show(value: unknown, secret: boolean): string {
  if (value === undefined) return 'nothing';
  if (isAsymmetric(value)) return `a match for ${nameOfMatcher(value)}`;
  if (value instanceof Date) return secret ? 'date' : `date ${value.toJSON()}`;
  return describeValue(value, secret ? undefined : previewOf(value));
}

/** Whether a diff must hide both the actual and the expected value at a cursor. */
type SecrecyTest = (cursor: Cursor, expected: unknown) => boolean;

/** A reader may have moved a secret away from its key, so a second read finds out where each result came from. */
function secrecyTestFor(input: Cursor, spec: Spec): SecrecyTest {
  const recording = new Recording();
  recording.read(input, spec);
  const [harmless, hidden] = [new Set<unknown>(), new Set<unknown>()];
  for (const event of recording.events) {
    if (event.kind !== 'used' || !isSecret(event.answer)) continue;
    (isHiddenInReport(event.answer, event.result) ? hidden : harmless).add(event.result);
  }
  const secrets = secretsAt(input);
  return (cursor, expected) => {
    const { value } = cursor;
    const mayShow = isBool(value) ? isHarmless(cursor, value) : harmless.has(value);
    if (mayShow && !hidden.has(value) && typeof expected === typeof value) return false;
    return isSecret(cursor) || revealsAny(value, secrets) || revealsAny(expected, secrets);
  };
}

/** The paths at which two unequal values differ. The runner's own diff would print secrets. */
function differences(
  cursor: Cursor,
  expected: unknown,
  equals: Equals,
  isHiddenAt: SecrecyTest,
): string[] {
  const { value: actual, context } = cursor;
  const isList = Array.isArray(actual);
  const comparable = isList
    ? Array.isArray(expected)
    : isObject(actual) && isObject(expected) && !isAsymmetric(expected);
  const keys =
    comparable && cursor.depth < MAX_LEVELS
      ? [actual, expected].flatMap((side) => Object.keys(side as object))
      : [];
  const below = [...new Set(keys)].flatMap((key) => {
    const child = childCursor(cursor, isList ? asIndex(key) : key, childOf(actual as object, key));
    const wanted = childOf(expected as object, key);
    return equals(child.value, wanted) ? [] : differences(child, wanted, equals, isHiddenAt);
  });
  if (below.length) return below;
  const secret = isHiddenAt(cursor, expected);
  const [wanted, got] = [expected, actual].map((side) => show(side, secret)) as [string, string];
  const path = pathLabel(accessPath(cursor), context.settings.name);
  return [
    `${path && `${path}: `}expected ${wanted}, got ${wanted === got ? `a different ${kindOf(actual)}` : got}`,
  ];
}

export function toExtract(
  this: MatcherContext,
  received: unknown,
  spec: Spec,
  ...expected: unknown[]
): MatcherResult {
  refusePromise(received);
  const extractor = Extractor.for(received);
  const result = extractor.safeRead(spec);
  if (!result.ok) {
    return failure('The value does not fit the spec:', result.error.issues.map(issueLine));
  }
  refuseAsyncReader(result.value, received);
  const testers = [...(this.customTesters ?? []), this.utils.iterableEquality].filter(
    Boolean,
  ) as never[];
  const equals: Equals = (actual, wanted) => this.equals(actual, wanted, testers);
  if (expected.length && !equals(result.value, expected[0])) {
    const input = cursorOf(extractor);
    return failure(
      'The value fits the spec, but the result differs:',
      differences(withValue(input, result.value), expected[0], equals, secrecyTestFor(input, spec)),
    );
  }
  const outcome = expected.length ? 'fits the spec and gives the expected result' : 'fits the spec';
  return { pass: true, message: () => `The value ${outcome}, which it should not.` };
}
