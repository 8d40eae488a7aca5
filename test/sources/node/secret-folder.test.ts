import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { optional, the } from 'typed-extractor';
import { explain, layers } from 'typed-extractor/config';
import { fromSecretFolder } from 'typed-extractor/node';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { app, base, env, scratch } from '../../config/stacks.js';
import { messageOf } from '../../helpers.js';

const pathFor = scratch();
let count = 0;

function folderOf(files: Record<string, string | Uint8Array>) {
  const folder = pathFor(`secrets${count++}`);
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const secrets = (files: Record<string, string>) => fromSecretFolder(folderOf(files));
const db = { db: { password: 'string' } } as const;

test.each(['db-password', 'db.password', 'db_password', 'DB__PASSWORD', 'APP_DB_PASSWORD'])(
  'the file %s sets db.password',
  (name) => {
    const config = app(base('db: {password: old}'), secrets({ [name]: 'hunter2\n' }));
    const { value, unused } = explain(config, db);
    expect([value, unused]).toEqual([{ db: { password: 'hunter2' } }, []]);
  },
);

test('needs no prefix beside a file, and loses to a higher layer without being opened', () => {
  expect(layers([base('a: 1'), secrets({ a: '2' })]).read({ a: 'int' })).toEqual({ a: 2 });
  expect(app(secrets({ a: '' }), env({ APP_A: '3' })).read({ a: 'int' })).toEqual({ a: 3 });
});

test('a value is secret and has its path as origin, and a file that nothing reads is unused', () => {
  const folder = folderOf({ url: 'hunter2', spare: '' });
  const config = app(base('url: a'), fromSecretFolder(folder));
  const { used, unused } = explain(config, { url: 'string' }, { showText: true });
  expect(used).toEqual([
    { path: ['url'], origin: join(folder, 'url'), overrides: ['app.yaml:1:6'] },
  ]);
  expect(unused.map(({ origin }) => origin)).toEqual([join(folder, 'spare')]);
  expect(messageOf(() => config.read({ url: 'int' }))).toBe(
    `${join(folder, 'url')} url: expected int, got string`,
  );
});

test('a missing value names the file that would set it', () => {
  const folder = folderOf({});
  expect(messageOf(() => app(fromSecretFolder(folder)).read(db))).toContain(
    `set it as ${join(folder, 'db-password')}`,
  );
});

test('follows the links of Kubernetes, and skips dot names and folders', () => {
  const folder = folderOf({ '.hidden': 'x' });
  mkdirSync(join(folder, '..2031'));
  mkdirSync(join(folder, 'sub'));
  writeFileSync(join(folder, '..2031', 'token'), 'hunter2');
  symlinkSync('..2031', join(folder, '..data'));
  symlinkSync(join('..data', 'token'), join(folder, 'token'));
  expect(fromSecretFolder(pathToFileURL(folder)).value()).toEqual({ token: 'hunter2' });
});

test('a missing folder is an error, unless it is optional', () => {
  const folder = pathFor('absent');
  expect(() => fromSecretFolder(folder)).toThrow(folder);
  const report = explain(app(fromSecretFolder(folder, { optional: true })), {});
  expect(String(report)).toContain(`Optional files not found:\n  ${folder}`);
  expect(() => fromSecretFolder(pathFor('plain', 'x'), { optional: true })).toThrow('ENOTDIR');
});

test.each([
  ['is empty', '\n'],
  ['is larger than 1 MiB', 'x'.repeat(2 ** 20 + 1)],
  ['is not UTF-8 text', new Uint8Array([0x61, 0xff])],
])('a file that %s is an issue, which no default hides', (what, text) => {
  const folder = folderOf({ a: text });
  for (const source of [fromSecretFolder(folder), app(fromSecretFolder(folder))]) {
    expect(messageOf(() => source.read({ a: the.or('b').string() }))).toBe(
      `${join(folder, 'a')} a: the file ${what}`,
    );
  }
});

test('a broken link is an issue when it is read', () => {
  const folder = folderOf({});
  symlinkSync('nowhere', join(folder, 'a'));
  expect(messageOf(() => app(fromSecretFolder(folder)).read({ a: 'string' }))).toBe(
    `${join(folder, 'a')} a: the file cannot be read: ENOENT`,
  );
});

test('two files with the same text may give one value', () => {
  const config = app(secrets({ 'db-password': 'a', DB_PASSWORD: 'a\n' }));
  const { value, unused } = explain(config, db);
  expect([value, unused]).toEqual([{ db: { password: 'a' } }, []]);
});

test('two files that disagree on one value are an issue', () => {
  const config = app(secrets({ 'db-password': 'a', DB_PASSWORD: 'b' }));
  expect(messageOf(() => config.read(db))).toContain('given twice');
});

test('files add entries to a map, and switch a section on', () => {
  const config = app(secrets({ 'tokens__github.com': 'a', APP_TOKENS__CI: 'b', 'redis-url': 'c' }));
  expect(config.read({ tokens: the.record('string'), redis: optional({ url: 'string' }) })).toEqual(
    {
      tokens: { 'github.com': 'a', ci: 'b' },
      redis: { url: 'c' },
    },
  );
});

test('a file holds a list, a section as JSON, or one side of a choice', () => {
  const config = app(
    base('db: {host: a, port: 1}'),
    secrets({ keys: 'a,b', ids: '[1]', db: '{"host":"h"}', ssl: 'false', tls: '{"ca":"c"}' }),
  );
  const choice = the.oneOf('bool', { ca: 'string' });
  expect(
    config.read({
      keys: ['string'],
      ids: ['int'],
      db: { host: 'string', port: 'int' },
      ssl: choice,
      tls: choice,
    }),
  ).toEqual({
    keys: ['a', 'b'],
    ids: [1],
    db: { host: 'h', port: 1 },
    ssl: false,
    tls: { ca: 'c' },
  });
});

test('a schema and value() get the text of the files', () => {
  const files = secrets({ 'db-password': 'hunter2', port: '2', APP_TAGS__A: 'x' });
  const config = app(base('db: {password: old}\nport: 1'), files);
  expect(config.value()).toEqual({ db: { password: 'hunter2' }, port: 2, tags: { a: 'x' } });
  expect(config.read(z.object({ db: z.object({ password: z.string() }), port: z.int() }))).toEqual({
    db: { password: 'hunter2' },
    port: 2,
  });
  expect(secrets({ a: 'b', spare: '' }).read(z.object({ a: z.string() }))).toEqual({ a: 'b' });
});
