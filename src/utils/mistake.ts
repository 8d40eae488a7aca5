import { kindOf } from './type-checks.js';

/** Throws for a mistake in the program, as opposed to one in the data. */
export function throwInvalid(what: string): never {
  throw new TypeError(`Invalid ${what}`);
}

/**
 * Returns the result of a user's test or schema, and throws for a promise, which is truthy and
 * would pass everything.
 */
export function requireSynchronous<T>(result: T | Promise<unknown>): T {
  if (kindOf(result) !== 'Promise') return result as T;
  // Left unhandled, a rejection would print its reason, which may hold the value, and end the process.
  (result as Promise<unknown>).catch(() => undefined);
  return throwInvalid(
    'asynchronous schema or test: it is async, or a refinement or transform in it threw',
  );
}
