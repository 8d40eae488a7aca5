import type { Spec } from '../specs/types.js';
import { toCover } from './cover.js';
import { toExtract } from './extract.js';
import { toGuarantee, type GuaranteeOptions } from './guarantee.js';
import { toRefuse, type Refusals } from './refuse.js';

export type { GuaranteeOptions };
export { assertThat, type Assertions } from './assert-that.js';
export { draftSpec } from './draft.js';
export { sampleOf, samplesOf } from './samples.js';

/**
 * The matchers `toExtract`, `toRefuse`, `toCover` and `toGuarantee`, for Vitest and Jest.
 *
 * @example
 * expect.extend(matchers);
 * expect(payload).toExtract({ id: 'int', tags: ['string'] });
 */
export const matchers = { toExtract, toRefuse, toCover, toGuarantee };

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it stands in for a value of any type
type Asymmetric = any;

// Each interface repeats the methods. Inherited ones would clash where a program has both builds' types.

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace, @typescript-eslint/no-unused-vars -- merged declarations must repeat the runners' own */
declare global {
  // For Vitest.
  namespace Chai {
    interface Assertion {
      /** Passes when `spec` can read the value and the result equals `expected`, if that is given. */
      toExtract(spec: Spec, expected?: unknown): void;
      /** Passes when `spec` can read each of some samples, and they have tried all that it asks for. */
      toCover(spec: Spec): void;
      /** Passes when `spec` refuses the value, and at just the `expected` paths if those are given. */
      toRefuse(spec: Spec, expected?: Refusals): void;
      /** Passes when a search finds no payload that this contract allows and `spec` refuses. */
      toGuarantee(spec: Spec, samples?: readonly unknown[], options?: GuaranteeOptions): void;
    }
    interface ExpectStatic {
      toExtract(spec: Spec, expected?: unknown): Asymmetric;
    }
  }

  // For @types/jest.
  namespace jest {
    interface Matchers<R, T = {}> {
      /** Passes when `spec` can read the value and the result equals `expected`, if that is given. */
      toExtract(spec: Spec, expected?: unknown): R;
      /** Passes when `spec` can read each of some samples, and they have tried all that it asks for. */
      toCover(spec: Spec): R;
      /** Passes when `spec` refuses the value, and at just the `expected` paths if those are given. */
      toRefuse(spec: Spec, expected?: Refusals): R;
      /** Passes when a search finds no payload that this contract allows and `spec` refuses. */
      toGuarantee(spec: Spec, samples?: readonly unknown[], options?: GuaranteeOptions): R;
    }
    interface Expect {
      toExtract(spec: Spec, expected?: unknown): Asymmetric;
    }
    interface InverseAsymmetricMatchers {
      toExtract(spec: Spec, expected?: unknown): Asymmetric;
    }
  }
}

// For `expect.not` in Vitest.
declare module 'vitest' {
  interface AsymmetricMatchersContaining {
    toExtract(spec: Spec, expected?: unknown): Asymmetric;
  }
}

// For @jest/globals.
declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> {
    /** Passes when `spec` can read the value and the result equals `expected`, if that is given. */
    toExtract(spec: Spec, expected?: unknown): R;
    /** Passes when `spec` can read each of some samples, and they have tried all that it asks for. */
    toCover(spec: Spec): R;
    /** Passes when `spec` refuses the value, and at just the `expected` paths if those are given. */
    toRefuse(spec: Spec, expected?: Refusals): R;
    /** Passes when a search finds no payload that this contract allows and `spec` refuses. */
    toGuarantee(spec: Spec, samples?: readonly unknown[], options?: GuaranteeOptions): R;
  }
  interface AsymmetricMatchers {
    toExtract(spec: Spec, expected?: unknown): Asymmetric;
  }
}
