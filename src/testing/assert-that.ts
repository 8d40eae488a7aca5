import type { Spec } from '../specs/types.js';
import { toCover } from './cover.js';
import { equals } from './equals.js';
import { toExtract, type MatcherContext } from './extract.js';
import { toGuarantee, type GuaranteeOptions } from './guarantee.js';
import { toRefuse, type Refusals } from './refuse.js';
import type { MatcherResult } from './result.js';

const CONTEXT: MatcherContext = {
  equals: (actual, expected) => equals(actual, expected),
  utils: {},
};

function throwIfFailed({ pass, message }: MatcherResult): void {
  if (!pass) throw new Error(message());
}

/** What `assertThat` gives. */
export interface Assertions {
  /** Throws unless `spec` can read the value and the result equals `expected`, if that is given. */
  toExtract(spec: Spec, expected?: unknown): void;
  /** Throws unless `spec` can read each of some samples, and they have tried all that it asks for. */
  toCover(spec: Spec): void;
  /** Throws unless `spec` refuses the value, and at just the `expected` paths if those are given. */
  toRefuse(spec: Spec, expected?: Refusals): void;
  /** Throws if a search finds a payload that this contract allows and `spec` refuses. */
  toGuarantee(spec: Spec, samples?: readonly unknown[], options?: GuaranteeOptions): void;
}

/**
 * The four matchers as methods that throw, for `node:test` and any other runner.
 *
 * @example
 * assertThat(payload).toExtract({ id: 'int', tags: ['string'] });
 */
export function assertThat(value: unknown): Assertions {
  return {
    toExtract: (...args) => {
      throwIfFailed(toExtract.call(CONTEXT, value, ...args));
    },
    toCover: (spec) => {
      throwIfFailed(toCover(value, spec));
    },
    toRefuse: (spec, expected) => {
      throwIfFailed(toRefuse(value, spec, expected));
    },
    toGuarantee: (spec, samples = [], options) => {
      throwIfFailed(toGuarantee(value, spec, samples, options));
    },
  };
}
