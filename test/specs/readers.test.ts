import { types } from 'node:util';
import { ExtractorError, type Extractor, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { describe, expect, test, vi } from 'vitest';
import { errorOf, of } from '../helpers.js';

describe.each([
  ['read', (spec: Spec, input: unknown) => of(input).read(spec)],
  ['compile', (spec: Spec, input: unknown) => compile(spec)(input)],
])('under %s', (_, read) => {
  test('what a reader catches is a whole error', () => {
    const { a: caught } = read({ a: (e) => errorOf(() => e.int()) }, { a: 'x' }) as { a: Error };
    expect(caught).toStrictEqual(errorOf(() => of({ a: 'x' }).get('a').int()));
    expect([caught instanceof ExtractorError, types.isNativeError(caught), caught.stack]).toEqual([
      true,
      true,
      'ExtractorError: a: expected int, got string "x"',
    ]);
  });

  test('a failure in a reader is put into words once', () => {
    const message = vi.fn(() => 'no');
    const inner = (e: Extractor) => e.withMessage(message).int();
    expect(errorOf(() => read({ a: (e) => e.read([inner]) }, { a: ['x'] })).message).toBe(
      'a[0]: no',
    );
    expect(message).toHaveBeenCalledOnce();
  });

  test('errors have their stack again once a reader has thrown', () => {
    const limit = Error.stackTraceLimit;
    expect(errorOf(() => read({ a: (e) => e.int() }, {})).stack).toContain('\n    at ');
    expect(() => read({ a: () => JSON.parse('') as unknown }, {})).toThrow(SyntaxError);
    expect(errorOf(() => of('x').int()).stack).toContain('\n    at ');
    expect(Error.stackTraceLimit).toBe(limit);
  });
});
