import { inspect } from 'node:util';
import { Extractor, ExtractorError, the } from 'typed-extractor';
import { expect, test, vi } from 'vitest';
import { errorOf, messageOf, of } from '../helpers.js';

test.each([
  [
    () =>
      of({ a: { b: '1234' } })
        .at('a.b')
        .int(),
    'a.b: expected int, got string "1234" (use coerce() to convert it)',
  ],
  [() => of({ a: null }).get('a').int(), 'a: expected int, got null'],
  [() => of({}).get('a').int(), 'a: expected int, but it is missing'],
  [() => of({}).at('a.b.c').int(), 'a.b.c: expected int, but a is missing'],
  [() => of({ a: null }).at('a.b').int(), 'a.b: expected int, but a is null'],
  [() => of(undefined).get('a').int(), 'a: expected int, but the root is missing'],
  [
    () => of({ hots: 'x' }).get('host').string(),
    'host: expected string, but it is missing (found "hots": a typo?)',
  ],
  [
    () => of({ mialer: {} }).at('mailer.port').int(),
    'mailer.port: expected int, but mailer is missing (found "mialer": a typo?)',
  ],
  [() => of({ a: 'x' }).at('a.b'), 'a: expected object, got string "x"'],
  [
    () => of({ dbPassword: 4711 }).get('dbPassword').string(),
    'dbPassword: expected string, got number',
  ],
  [
    () => [...of([1])].map(([key]) => key.string()),
    '[0]: expected the key to be string, got number 0',
  ],
  [
    () => of('smpt').enum(['smtp', 'mail']),
    'expected one of "smtp", "mail", got string "smpt" (did you mean "smtp"?)',
  ],
  [() => of({ a: 1 }).int(), 'expected int, got object'],
  [() => of([1]).int(), 'expected int, got array'],
  [() => of('a\n\x1b\x7f\u2028').int(), 'expected int, got string "a\\n\\u001b\\u007f\\u2028"'],
  [() => of('x'.repeat(1e6)).int(), `expected int, got string "${'x'.repeat(39)}…"`],
  [() => of(10n ** 99n).string(), `expected string, got bigint 1${'0'.repeat(39)}…`],
])('failure %# is worded as %2$s', (read, message) => {
  expect(messageOf(read)).toBe(message);
});

test.each([
  ['userName', 'user_name', true],
  ['api-url', 'API_URL', true],
  ['id', 'ID', true],
  ['timeout', 'timout', true],
  ['database', 'databsea', true],
  ['host', 'port', false],
  ['id', 'ip', false],
  ['min', 'max', false],
])('%s and %s are a near miss: %s', (wanted, present, isNear) => {
  expect(
    messageOf(() =>
      of({ [present]: 1 })
        .get(wanted)
        .int(),
    ).includes('a typo?'),
  ).toBe(isNear);
});

test('the keys of a huge object are listed once, however many issues there are', () => {
  const ownKeys = vi.fn(Reflect.ownKeys);
  const huge = new Proxy(Object.fromEntries(Array.from({ length: 2000 }, (_, n) => [`k${n}`, n])), {
    ownKeys,
  });
  expect(
    errorOf(() => of(huge).read({ one: 'int', two: 'int', three: 'int' })).issues,
  ).toHaveLength(3);
  expect(ownKeys).toHaveBeenCalledOnce();
});

test("a preview runs none of the value's code", () => {
  const run = vi.fn();
  const members = {
    toString: { get: run },
    toJSON: { get: run },
    constructor: { get: run },
    [Symbol.toStringTag]: { get: run },
    [Symbol.toPrimitive]: { get: run },
  };
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  for (const value of [
    Object.create(Object.create(Object.prototype, members) as object, members) as unknown,
    new Proxy({}, { get: run }),
    proxy,
  ]) {
    expect(messageOf(() => of(value).int())).toBe('expected int, got object');
  }
  expect(run).not.toHaveBeenCalled();
});

test('an endless key is cut in the message and whole in the path', () => {
  const key = 'k'.repeat(10_000);
  const error = errorOf(() => of({ [key]: 1 }).onlyKeys([]));
  expect([error.message.length, error.path]).toEqual([212, [key]]);
});

test('an error is plain data', () => {
  const error = errorOf(() =>
    of({ user: { email: 1 }, tags: [null] }).read({ user: { email: 'string' }, tags: ['int'] }),
  );
  const issues = [
    {
      code: 'type',
      path: ['user', 'email'],
      message: 'expected string, got number 1',
      expected: 'string',
      received: 'number',
    },
    {
      code: 'missing',
      path: ['tags', 0],
      message: 'expected int, got null',
      expected: 'int',
      received: 'null',
    },
  ];
  const message =
    '2 issues:\n  user.email: expected string, got number 1\n  tags[0]: expected int, got null';
  expect(error.toJSON()).toStrictEqual({ name: 'ExtractorError', message, issues });
  expect([error.path, error.getPath()]).toEqual([
    ['user', 'email'],
    ['user', 'email'],
  ]);
  expect(error.byPath()).toEqual({
    'user.email': ['expected string, got number 1'],
    'tags[0]': ['expected int, got null'],
  });
  expect(error.stack).toMatch(/^ExtractorError: 2 issues/);
});

test('byPath takes any key', () => {
  const error = errorOf(() => of(JSON.parse('{"__proto__":1,"constructor":2}')).onlyKeys([]));
  expect(JSON.stringify(error.byPath())).toBe(
    '{"__proto__":["unknown key"],"constructor":["unknown key"]}',
  );
});

test('a cause is there, but no logger sees it', () => {
  const cause = Object.assign(new Error('no'), { request: 'hunter2' });
  const error = errorOf(() =>
    of(1).convert('int', () => {
      throw cause;
    }),
  );
  expect([error.issues[0]?.cause, error.toJSON().issues[0]?.cause]).toEqual([cause, undefined]);
  expect(inspect(error, { depth: 9 }) + JSON.stringify(error)).not.toContain('hunter2');
});

test('a subclass has its own instanceof', () => {
  class Special extends ExtractorError {}
  const error = errorOf(() => of(1).string());
  expect([
    error instanceof Special,
    new Special(error.issues) instanceof Special,
    (null as unknown) instanceof ExtractorError,
  ]).toEqual([false, true, false]);
});

test('byPath and toJSON cut a huge key, which the issues keep', () => {
  const key = 'k'.repeat(5000);
  const result = Extractor.for({ [key]: ['x'] }).safeRead(the.record(['int']));
  const error = result.ok ? undefined : result.error;
  const cut = `${'k'.repeat(1000)}…`;
  expect(Object.keys(error?.byPath() ?? {})).toEqual([`${cut}[0]`]);
  expect(error?.toJSON().issues[0]?.path).toEqual([cut, 0]);
  expect(error?.issues[0]?.path).toEqual([key, 0]);
});
