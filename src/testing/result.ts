import { throwInvalid } from '../utils/mistake.js';
import { isObject, isPlainObject, kindOf } from '../utils/type-checks.js';

export interface MatcherResult {
  readonly pass: boolean;
  readonly message: () => string;
}

const MAX_LINES = 20;

export function failure(heading: string, lines: readonly string[]): MatcherResult {
  const more = lines.length > MAX_LINES ? [`and ${lines.length - MAX_LINES} more`] : [];
  return {
    pass: false,
    message: () => [heading, ...lines.slice(0, MAX_LINES), ...more].join('\n  '),
  };
}

/**
 * The failure for input that a matcher cannot judge, such as a sample that the spec refuses. Under `.not`
 * a failure would pass, so there it is thrown.
 *
 * @param context The matcher's `this`.
 */
export function brokenInput(
  context: unknown,
  heading: string,
  lines: readonly string[],
): MatcherResult {
  const result = failure(heading, lines);
  if (isObject(context) && context.isNot === true) throw new TypeError(result.message());
  return result;
}

/** A promise fits no spec, so a test that expects a refusal would pass for the wrong reason. */
export function refusePromise(received: unknown): void {
  if (kindOf(received) === 'Promise') throwInvalid('value: it is a promise; await it');
}

/** The promises at any depth of arrays and plain objects. It runs no getter. */
function promisesIn(root: unknown): Promise<unknown>[] {
  // A Set's iterator also visits what is added on the way, and each value once.
  const values = new Set([root]);
  for (const value of values) {
    if (!Array.isArray(value) && !isPlainObject(value)) continue;
    for (const key of Object.keys(value)) {
      const child: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
      if (typeof child === 'object') values.add(child);
    }
  }
  return [...values].filter((value): value is Promise<unknown> => kindOf(value) === 'Promise');
}

/**
 * Throws if the result of a read is or holds a promise. An async reader rejects where another would throw,
 * so it would seem to accept everything.
 *
 * @param input What was read. A promise in it is data, and may be passed on.
 */
export function refuseAsyncReader(result: unknown, input?: unknown): void {
  const promises = promisesIn(result);
  if (promises.length === 0) return;
  const given = new Set(promisesIn(input));
  const made = promises.filter((promise) => !given.has(promise));
  // Left unhandled, a rejection would end the test run.
  for (const promise of made) promise.catch(() => undefined);
  if (made.length > 0) throwInvalid('reader: it returns a promise; make it synchronous');
}
