import { optional, type Extractor, type Spec } from 'typed-extractor';
import { explain } from 'typed-extractor/config';
import { fromSecretFiles } from 'typed-extractor/node';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, messageOf } from '../../helpers.js';
import { app, base, env, scratch } from '../../config/stacks.js';

const file = scratch();
const path = file('secret', 'hunter2-x\n');

test.each([
  [' a b \n', ' a b '],
  ['a\r\n', 'a'],
  ['a\nb\n\n', 'a\nb\n'],
  ['\ufeffa', 'a'],
])('%j is the secret %j', (text, expected) => {
  expect(
    fromSecretFiles({ A_FILE: file('a', text) })
      .get('A')
      .string(),
  ).toBe(expected);
});

test('reads the other variables as fromEnv does, and adds no key', () => {
  const variables = { PORT: '80', A_FILE: path, B: 'b', B_FILE: '' };
  const e = fromSecretFiles(variables);
  expect(e.read({ PORT: 'int', A: 'string', A_FILE: 'string', B: 'string' })).toEqual({
    PORT: 80,
    A: 'hunter2-x',
    A_FILE: path,
    B: 'b',
  });
  expect(e.value()).toEqual(variables);
});

test('the value is secret, whatever its name', () => {
  const variables = { APP_DB_URL_FILE: path };
  expect(messageOf(() => app(fromSecretFiles(variables)).at('db.url').int())).toBe(
    'APP_DB_URL_FILE db.url: expected int, got string',
  );
  const quoting = z
    .object({ db: z.object({ url: z.string() }) })
    .superRefine(({ db }, context) => context.addIssue({ code: 'custom', message: db.url }));
  expect(messageOf(() => app(fromSecretFiles(variables)).read(quoting))).toBe('***');
});

test('overrides a file, for chains and schemas, and counts as read', () => {
  const variables = { APP_DB_PASSWORD_FILE: path };
  const config = app(base('db: {password: dev}'), env(variables), fromSecretFiles(variables));
  const expected = { db: { password: 'hunter2-x' } };
  expect([
    config.value(),
    config.read(v.object({ db: v.object({ password: v.string() }) })),
  ]).toEqual([expected, expected]);
  const { value, used, unused } = explain(
    config,
    { db: optional({ password: (e) => e.or('x').string() }) },
    { showText: true },
  );
  expect([value, used, unused]).toEqual([
    expected,
    [{ path: ['db', 'password'], origin: 'APP_DB_PASSWORD_FILE', overrides: ['app.yaml:1:16'] }],
    [],
  ]);
});

test('a file is read as a list too', () => {
  const config = app(
    base('apiKeys: [dev]'),
    fromSecretFiles({ APP_API_KEYS_FILE: file('keys', 'k1,k2\n') }),
  );
  const { value, used, unused } = explain(config, { apiKeys: ['string'] });
  expect([value, used[0]?.overrides, unused]).toEqual([
    { apiKeys: ['k1', 'k2'] },
    ['app.yaml:1:10'],
    [],
  ]);
  expect(config.value()).toEqual(value);
});

test('a name that ends in FILE belongs to the field that it spells', () => {
  const config = app(base('log: true'), fromSecretFiles({ APP_LOG_FILE: path }));
  expect(config.read({ log: 'bool', logFile: 'string' })).toEqual({ log: true, logFile: path });
});

test('a schema gets the files that it names, outside a stack too', () => {
  const schema = z.object({ A: z.string().default('d'), B: z.string() });
  expect(fromSecretFiles({ A_FILE: path, B: 'b', LOG_FILE: file('none') }).read(schema)).toEqual({
    A: 'hunter2-x',
    B: 'b',
  });
});

test('two spellings that name two files are an issue', () => {
  const config = app(fromSecretFiles({ APP_A_B_FILE: path, APP_A__B_FILE: file('other', 'x') }));
  expect(messageOf(() => config.at('a.b').string())).toContain('given twice');
});

test('two spellings whose files have the same text agree', () => {
  const copy = file('copy', 'hunter2-x');
  for (const other of [{ APP_A__B_FILE: copy }, { APP_A__B: 'hunter2-x' }]) {
    const config = app(fromSecretFiles({ APP_A_B_FILE: path, ...other }));
    expect(config.at('a.b').string()).toBe('hunter2-x');
    expect(messageOf(() => config.at('a.b').int())).not.toContain('hunter2');
  }
});

test('LOG_FILE is left alone', () => {
  const variables = fromSecretFiles({ APP_LOG_FILE: file('none') });
  expect(
    app(base('log: {level: 1}'), variables).read({ log: { level: 'int', file: 'string' } }),
  ).toEqual({ log: { level: 1, file: file('none') } });
  expect(app(variables).read({ log: optional({ level: 'int' }), logFile: 'string' })).toEqual({
    logFile: file('none'),
  });
  expect(app(base('log: {file: x}'), variables).value()).toEqual({ log: { file: file('none') } });
  expect(variables.has('APP_LOG')).toBe(true);
});

test.each([
  [{ APP_A_FILE: file('none') }, /^APP_A_FILE .*the file .*none cannot be read: ENOENT/],
  [{ APP_A_FILE: file('.') }, /cannot be read: EISDIR/],
  [{ APP_A_FILE: file('empty', '\n') }, /empty is empty/],
  [{ APP_A_FILE: file('binary', new Uint8Array([0xc3, 0x28])) }, /is not UTF-8 text/],
  [{ APP_A_FILE: file('large', 'x'.repeat(2 ** 20 + 1)) }, /is larger than 1 MiB/],
  [{ APP_A_FILE: 'hunter2' }, /: the file that it names cannot be read/],
  [{ APP_A_FILE: path, APP_A: 'x' }, /both APP_A and APP_A_FILE are set/],
])('%j is an issue that nothing hides', (variables, message) => {
  const specs: Spec[] = [
    'string',
    'tryString',
    optional('string'),
    (e: Extractor) => e.or('x').string(),
    (e: Extractor) => e.tryRead('string'),
    (e: Extractor) => e.oneOf('int', () => 1),
  ];
  for (const spec of specs) {
    expect(errorOf(() => fromSecretFiles(variables).read({ APP_A: spec })).message).toMatch(
      message,
    );
    expect(
      errorOf(() => app({ a: 'lower' }, fromSecretFiles(variables)).read({ a: spec })).message,
    ).toMatch(message);
  }
});

test('a missing secret says that a file would do', () => {
  expect(messageOf(() => app(fromSecretFiles({})).get('password').string())).toContain(
    'set it as APP_PASSWORD or APP_PASSWORD_FILE',
  );
});
