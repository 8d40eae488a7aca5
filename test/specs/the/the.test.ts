import { min, nullable, optional, the, toStandardSchema, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { describe, expect, test, vi } from 'vitest';
import { errorOf, issuesOf, messageOf, of } from '../../helpers.js';

describe.each([
  ['read', (spec: Spec) => (input: unknown) => of(input).read(spec)],
  ['compile', (spec: Spec) => compile(spec)],
])('under %s', (_, readerOf) => {
  test('a default that is a plain array or object is copied at each use', () => {
    const given = { tags: ['a'] };
    const read = readerOf(the.or(given).object());
    given.tags.push('later');
    (read(null) as typeof given).tags.push('b');
    expect(read(undefined)).toEqual({ tags: ['a'] });
  });

  test('a default date is not shared when it is written as text', () => {
    const read = readerOf({ at: the.or('2031-05-06T00:00:00Z').date() });
    expect((read({}) as { at: Date }).at).not.toBe((read({}) as { at: Date }).at);
  });

  test('nullable of an OrNull chain still refuses an absent key', () => {
    expect(issuesOf(() => readerOf({ a: nullable(the.enumOrNull(['x'])) })({}))).toEqual([
      ['missing', 'a'],
    ]);
  });

  test('a chain without an end is a TypeError, whatever the value is', () => {
    for (const a of [{}, 5, undefined]) {
      expect(() => readerOf({ a: the.secret() } as never)({ a })).toThrow(
        new TypeError('Invalid spec at a: a chain needs an end, such as int() or read(spec)'),
      );
    }
  });

  test('lazy asks for its spec once, at the first read', () => {
    const get = vi.fn((): Spec => node);
    const node = { kids: [the.lazy(get)] } as const;
    const read = readerOf(node);
    expect(get).not.toHaveBeenCalled();
    expect(issuesOf(() => read({ kids: [{ kids: [{ kids: 1 }] }] }))).toEqual([
      ['type', 'kids', 0, 'kids', 0, 'kids'],
    ]);
    expect(get).toHaveBeenCalledOnce();
  });

  test('a cycle in the data or in the spec is a limit issue', () => {
    const node: Spec = { next: the.lazy(() => node) };
    const endless: Spec = the.oneOf(
      'int',
      the.lazy(() => endless),
    );
    const cycle: Record<string, unknown> = {};
    cycle.next = cycle;
    expect(errorOf(() => readerOf(node)(cycle)).issues[0]?.code).toBe('limit');
    expect(errorOf(() => readerOf(endless)('x')).issues[0]?.code).toBe('limit');
  });

  test('a secret step hides the value, and leaves the chain before it as it was', () => {
    const hidden = the.secret();
    const read = readerOf({ a: hidden.int(), b: hidden.or('y').bool(), c: the.int() });
    expect(errorOf(() => read({ a: 'x', c: 'x' })).issues.map(({ message }) => message)).toEqual([
      'expected int, got string',
      'expected bool, got string',
      'expected int, got string "x"',
    ]);
  });

  test('a field map may get a field after a chain was made of it', () => {
    const branch: Record<string, Spec> = { name: 'string' };
    branch.kids = the.list(the.oneOf('int', branch));
    const input = { name: 'a', kids: [1, { name: 'b', kids: [] }] };
    expect(readerOf(branch)(input)).toEqual(input);
  });
});

test.each([
  ['optional', () => optional(the.coerce() as never)],
  ['a list', () => the.list(the as never)],
  ['a case', () => the.match('a', { b: the.exact() as never })],
])('a chain without an end is refused at once inside %s', (_, make) => {
  expect(make).toThrow(/a chain needs an end/);
});

test('a method that was not called is a TypeError that says so', () => {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- that is the mistake
  expect(() => of({ a: true }).read({ a: the.bool })).toThrow(/as in the\.bool\(\)/);
});

test.each([of(1), { inner: [of(1)] }])('an Extractor in a default is a TypeError', (value) => {
  expect(() => the.or(value)).toThrow(TypeError);
});

test('a chain can be called as a reader', () => {
  expect(messageOf(() => the.int(min(1))(of({ a: 0 }).get('a')))).toBe(
    'a: expected at least 1, got number 0',
  );
});

test('a refusal makes no error, also through compile and toStandardSchema', () => {
  const createError = vi.fn((error: Error) => error);
  const spec = { a: compile({ b: the.oneOf(the.int(min(1)), the.list('int')) }) };
  const result = toStandardSchema(spec, { createError })['~standard'].validate({ a: { b: 0 } });
  expect(result).toMatchObject({ issues: [{ code: 'no_match', path: ['a', 'b'] }] });
  expect(createError).not.toHaveBeenCalled();
});
