import { issueLine } from '../errors/issue-line.js';
import type { Issue } from '../errors/issue.js';
import { Extractor } from '../extractor.js';
import type { Spec } from '../specs/types.js';
import { throwInvalid } from '../utils/mistake.js';
import { asIndex, formatPath, parsePath, type Path } from '../utils/path.js';
import { listed } from '../utils/text.js';
import { isPlainObject, isString } from '../utils/type-checks.js';
import { failure, refuseAsyncReader, refusePromise, type MatcherResult } from './result.js';

/** A path, or the issue code or rule name for each path. */
export type Refusals = string | Readonly<Record<string, string>>;

/** One spelling for `items.0` and `items[0]`. */
function labelOf(path: string | Path): string {
  return formatPath(parsePath(path).map(asIndex));
}

function differences(issues: readonly Issue[], expected: Refusals): string[] {
  const entries: [string, string | undefined][] = isString(expected)
    ? [[expected, undefined]]
    : Object.entries(expected);
  const wanted = new Map(entries.map(([path, kind]) => [labelOf(path), kind]));
  const unmet = [...wanted].flatMap(([path, kind]) => {
    const found = issues.filter((issue) => labelOf(issue.path) === path);
    if (found.some(({ code, rule }) => kind === undefined || kind === code || kind === rule)) {
      return [];
    }
    const got =
      listed(
        found.map(({ code, rule }) => rule ?? code),
        'and',
      ) || 'no issue';
    return `${path || 'the root'}: expected ${kind ?? 'an issue'}, got ${got}`;
  });
  const others = issues.filter(({ path }) => !wanted.has(labelOf(path)));
  return [...unmet, ...others.map((issue) => `not expected: ${issueLine(issue)}`)];
}

export function toRefuse(received: unknown, spec: Spec, expected?: Refusals): MatcherResult {
  refusePromise(received);
  if (expected !== undefined && !isString(expected) && !isPlainObject(expected)) {
    throwInvalid('expectation: toRefuse takes a path, or an object from paths to codes or rules');
  }
  const result = Extractor.for(received).safeRead(spec);
  if (result.ok) {
    refuseAsyncReader(result.value, received);
    return failure('The value fits the spec, which should refuse it.', []);
  }
  const { issues } = result.error;
  const wrong = expected === undefined ? [] : differences(issues, expected);
  if (wrong.length > 0) return failure('The spec refuses the value, but not as expected:', wrong);
  return {
    ...failure('The spec refuses the value, which it should not:', issues.map(issueLine)),
    pass: true,
  };
}
