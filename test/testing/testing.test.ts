import { the, type Reader, type Spec } from 'typed-extractor';
import { matchers } from 'typed-extractor/testing';
import { expect, test } from 'vitest';
import { of } from '../helpers.js';

expect.extend(matchers);

const payload = { id: 1, at: '2031-05-06', user: { token: 'hunter2', tags: ['a', 'b'] } };
const spec = { id: 'int', at: 'date', user: { token: 'string', tags: ['string'] } } as const;

test('passes for a fit, with or without an expected result', () => {
  expect(payload).toExtract(spec);
  expect(payload).toExtract(
    { id: 'int', at: 'date' },
    { id: expect.any(Number) as unknown, at: new Date('2031-05-06') },
  );
});

test('toExtract lists the issues of a value that does not fit', () => {
  expect(() => expect(payload).toExtract({ id: 'string', name: 'string' })).toThrow(
    'The value does not fit the spec:\n  id: expected string, got number 1\n  name: expected string, but it is missing',
  );
});

test('lists the paths that differ, without secrets', () => {
  const expected = {
    id: expect.any(String) as unknown,
    at: new Date(0),
    user: { token: 'other', tags: ['a'] },
  };
  expect(() => expect(payload).toExtract(spec, expected)).toThrow(
    [
      'The value fits the spec, but the result differs:',
      'id: expected a match for Any<String>, got number 1',
      'at: expected date 1970-01-01T00:00:00.000Z, got date 2031-05-06T00:00:00.000Z',
      'user.token: expected string, got a different string',
      'user.tags[1]: expected nothing, got string "b"',
    ].join('\n  '),
  );
});

test('cuts a long list of lines', () => {
  expect(() => expect(Array<string>(30).fill('x')).toExtract(['int'])).toThrow(
    /\n {2}and 10 more$/,
  );
});

test('not.toExtract passes for a value that does not fit', () => {
  expect(payload).not.toExtract({ id: 'string' });
  expect(1).not.toExtract('int', undefined);
  expect(1).not.toExtract(() => new Set([1]), new Set([2]));
  expect(() => expect(1).not.toExtract('int')).toThrow(
    'The value fits the spec, which it should not.',
  );
});

test('hides a secret that a reader has moved to another key', () => {
  expect(() =>
    expect(payload).toExtract({ user: (user) => user.get('token').string() }, { user: 'x' }),
  ).toThrow(/user: expected string, got a different string$/);
});

test('toExtract is an asymmetric matcher too', () => {
  expect([payload]).toEqual([expect.toExtract({ id: 'int' })]);
  expect([payload]).not.toEqual([expect.toExtract({ id: 'int' }, { id: 2 })]);
});

test('shows expect.any by its full name', () => {
  expect(() =>
    expect(payload).toExtract({ id: 'int' }, { id: expect.any(String) as unknown }),
  ).toThrow('id: expected a match for Any<String>, got number 1');
});

test('a difference shows a flag or a count whose name only looks secret', () => {
  const payload = { auth: { enabled: true }, input_tokens: 4711, pin: 1234 };
  const spec = { auth: { enabled: 'bool' }, input_tokens: 'int', pin: 'int' } as const;
  const other = { auth: { enabled: false }, input_tokens: 5, pin: 6 };
  expect(() => expect(payload).toExtract(spec, other)).toThrow(
    'auth.enabled: expected boolean false, got boolean true\n  input_tokens: expected number 5, got number 4711\n  pin: expected number, got a different number',
  );
  expect(() => expect(of(payload).secret()).toExtract(spec, other)).toThrow(
    'input_tokens: expected number, got a different number',
  );
});

const readLater: Reader = async (e) => (await Promise.resolve(e)).string();

// Vitest fails the run if one of these rejections is left unhandled.
test.each<[string, Spec]>([
  ['alone', readLater],
  ['in a field map', { ids: [readLater] }],
  ['in a reader', (e) => ({ all: e.get('ids').list(readLater) })],
])('an async reader is a mistake: %s', (_, reader) => {
  const value = { ids: [1, 2] };
  const mistake = new TypeError('Invalid reader: it returns a promise; make it synchronous');
  expect(() => expect(value).toExtract(reader)).toThrow(mistake);
  expect(() => expect(value).not.toRefuse(reader)).toThrow(mistake);
  expect(() => expect([value]).toCover(reader)).toThrow(mistake);
});

test('a promise in the data may be passed on', () => {
  expect({ done: Promise.resolve() }).toExtract({ done: the.instanceOf(Promise) });
});
