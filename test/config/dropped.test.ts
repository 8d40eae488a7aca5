// Names that could be meant for more than one key, or for none.

import { field, optional, the, type Extractor, type Spec } from 'typed-extractor';
import { layers, named } from 'typed-extractor/config';
import { fromProperties } from 'typed-extractor/ini';
import { fromSecretFiles } from 'typed-extractor/node';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { issuesOf } from '../helpers.js';
import { app, args, base, env, scratch } from './stacks.js';

const file = scratch();

describe.each<[string, Spec]>([
  [
    'record',
    the.record({ url: 'string', readUrl: optional('string'), pool: optional({ size: 'int' }) }),
  ],
  ['value()', the.value()],
  [
    'Zod',
    z.record(
      z.string(),
      z.object({
        url: z.string(),
        readUrl: z.string().optional(),
        pool: z.object({ size: z.int() }).optional(),
      }),
    ),
  ],
])('the key between two __, by %s', (_, spec) => {
  const read = (yaml: string, variables: object) =>
    app(base(`dbs: ${yaml}`), env(variables))
      .get('dbs')
      .read(spec);

  test('is added although a shorter key exists', () => {
    expect(read('{eu: {url: a}}', { APP_DBS__EU_WEST__URL: 'b' })).toEqual({
      eu: { url: 'a' },
      eu_west: { url: 'b' },
    });
    expect(read('{}', { APP_DBS__EU__URL: 'a', APP_DBS__EU_WEST__URL: 'b' })).toEqual({
      eu: { url: 'a' },
      eu_west: { url: 'b' },
    });
  });

  test('replaces no key that its __ would cut in two', () => {
    expect(read('{db: {url: a, readUrl: r}}', { APP_DBS__DB_READ__URL: 'b' })).toEqual({
      db: { url: 'a', readUrl: 'r' },
      db_read: { url: 'b' },
    });
  });

  test('is not added if the name spells a path that exists', () => {
    expect(read('{eu: {url: a, pool: {size: 1}}}', { APP_DBS__EU_POOL__SIZE: '2' })).toEqual({
      eu: { url: 'a', pool: { size: 2 } },
    });
  });
});

test('a separator between digits counts, and so does a sign', () => {
  const config = app(
    base('w: {"10.1.1.11": 1, "10.1.11.1": 2}\nhosts: [a, b]'),
    args('--w.10.1.1.11=9', '--hosts.-1=c'),
  );
  expect(config.read({ w: the.record('int'), hosts: ['string'] })).toEqual({
    w: { '10.1.1.11': 9, '10.1.11.1': 2 },
    hosts: ['a', 'b'],
  });
});

test('an object of unset values is absent', () => {
  const read = (variables: object) =>
    app(base('ssl: false'), { ssl: { ca: env(variables).get('DB_CA') } }).read({
      ssl: the.oneOf('bool', { ca: optional('string') }),
    });
  expect([read({}), read({ DB_CA: 'x' })]).toEqual([{ ssl: false }, { ssl: { ca: 'x' } }]);
});

describe('an object of unset values, with no other value there,', () => {
  const unset = { ssl: { ca: env({}).get('DB_CA') } };

  test.each<[Spec, unknown]>([
    [v.object({ ssl: v.object({ ca: v.optional(v.string(), 'd') }) }), { ssl: { ca: 'd' } }],
    [mini.object({ ssl: mini.object({ ca: mini.optional(mini.string()) }) }), { ssl: {} }],
    [{ ssl: the.record('stringOrNull') }, { ssl: { ca: null } }],
    [{ ssl: 'object' }, { ssl: {} }],
    [the.value(), { ssl: {} }],
  ])('is a section to a read that needs one: %#', (spec, expected) => {
    expect(layers([unset]).read(spec)).toEqual(expected);
  });

  test('is absent to optional and has, and hides no value', () => {
    expect(layers([unset]).read({ ssl: optional(the.record('stringOrNull')) })).toEqual({});
    expect(layers([unset]).has('ssl')).toBe(false);
    expect(layers([base('ssl: false'), unset]).value()).toEqual({ ssl: false });
  });
});

test('NAME_FILE adds NAME to a record, unless a lower layer has that very key', () => {
  const path = file('token', 'text\n');
  const read = (yaml: string, spec: Spec = the.record('string')) =>
    app(base(yaml), fromSecretFiles({ APP_TOKENS__GITHUB_FILE: path }))
      .get('tokens')
      .read(spec);
  expect(read('tokens: {}')).toEqual({ github: 'text' });
  expect(read('tokens: {github_file: a}')).toEqual({ github_file: path });
  expect(read('tokens: {}', the.value())).toEqual({ github_file: path });
});

test.each<Spec>([
  { level: 'stringOrNull', file: 'string' },
  the.oneOf('bool', { level: 'stringOrNull', file: 'string' }),
  z.object({ level: z.string().optional(), file: z.string() }),
])('NAME_FILE is a field of a section that NAME gives as JSON: %#', (log) => {
  const variables = fromSecretFiles({ APP_LOG: '{"level":"x"}', APP_LOG_FILE: '/var/log/a' });
  expect(app(variables).read({ log })).toEqual({ log: { level: 'x', file: '/var/log/a' } });
});

test('to a choice that reads no such field, NAME and NAME_FILE are both set', () => {
  const config = app(fromSecretFiles({ APP_LOG: '{"level":"x"}', APP_LOG_FILE: '/var/log/a' }));
  expect(() => config.read({ log: the.oneOf(the.record('string'), 'string') })).toThrow(
    'both APP_LOG and APP_LOG_FILE are set',
  );
});

test('broken JSON is an issue also beside a longer name', () => {
  const issues = (more: object) => {
    const result = app(base('db: {host: a}'), env({ APP_DB: "{host:'db'}", ...more })).safeRead({
      db: { host: 'string', password: optional('string') },
    });
    return result.ok
      ? []
      : result.error.issues.map(({ code, path, origin }) => [code, path, origin]);
  };
  expect(issues({})).toEqual([['type', ['db'], 'APP_DB']]);
  expect(issues({ APP_DB__PASSWORD: 'x' })).toEqual(issues({}));
});

describe.each(["{host:'db'}", `'{"host":"db"}'`])('beside a longer name, %s', (text) => {
  const db = app(base('db: {host: a}'), env({ APP_DB: text, APP_DB__PASSWORD: 'x' })).get('db');

  test.each<Spec>([
    { host: 'string', password: 'string' },
    'object',
    the.record('string'),
    (e: Extractor) => e.values().length,
    z.unknown(),
    v.union([v.object({ password: v.string() }), v.string()]),
  ])('is an issue: %#', (spec) => {
    expect(issuesOf(() => db.read(spec))).toEqual([['type', 'db']]);
  });

  test('is passed over by value(), which checks nothing', () => {
    expect(db.value()).toEqual({ host: 'a', password: 'x' });
  });
});

test('a template is no broken JSON, and may share its name with a section', () => {
  const config = app(env({ APP_FORMAT: '{time} {text}', APP_FORMAT_COLOR: 'true' }));
  expect(config.read({ text: field('format', 'string'), format: { color: 'bool' } })).toEqual({
    text: '{time} {text}',
    format: { color: true },
  });
});

test('dotted keys of two .properties files merge as those of one', () => {
  const files = ['l.org=WARN', 'l.org.h=DEBUG'].map((text) => fromProperties(text));
  for (const stack of [files, [...files].reverse()]) {
    expect(layers(stack).read({ l: the.record('string') })).toEqual({
      l: { org: 'WARN', 'org.h': 'DEBUG' },
    });
  }
});

test('process.env as a layer gives its prefixed names, and still its keys', () => {
  vi.stubEnv('APP_PORT', '9');
  vi.stubEnv('other', 'x');
  expect(app(base('port: 1'), process.env).read({ port: 'int', other: 'string' })).toEqual({
    port: 9,
    other: 'x',
  });
  vi.unstubAllEnvs();
});

describe('without a prefix', () => {
  const shell = (yaml: string, variables: object) =>
    layers([base(yaml), env(variables)], { prefix: '' });

  test.each<Spec>([
    { from: 'string' },
    optional({ from: 'string' }),
    the.record('string'),
    z.object({ from: z.string() }),
    optional(the.record('string')),
    the.match('from', { a: {} }, { keepTag: true }),
  ])('plain text is passed over where only a section is read: %#', (mail) => {
    expect(shell('mail: {from: a}', { MAIL: '/var/mail/root' }).read({ mail })).toEqual({
      mail: { from: 'a' },
    });
  });

  test('it switches no section on, and still decides a choice', () => {
    expect(
      shell('a: 1', { MAIL: '/var/mail/root' }).read({ mail: optional({ from: 'string' }) }),
    ).toEqual({});
    expect(
      shell('mail: {from: a}', { MAIL: 'false' }).read({
        mail: the.oneOf({ from: 'string' }, 'bool'),
      }),
    ).toEqual({ mail: false });
  });

  test.each<Spec>([
    (e: Extractor) => e.tryRead({ ttl: 'int' }) ?? e.bool(),
    (e: Extractor) => e.tryRead(the.record('int')) ?? e.bool(),
    (e: Extractor) => e.tryRead(z.object({ ttl: z.int() })) ?? e.bool(),
    (e: Extractor) => (e.has('ttl') ? e.read({ ttl: 'int' }) : e.bool()),
    (e: Extractor) => (e.safeRead({ ttl: 'int' }).ok ? 'section' : e.bool()),
  ])('a reader sees the text: %#', (cache) => {
    expect(shell('cache: {ttl: 5}', { CACHE: 'false' }).read({ cache })).toEqual({ cache: false });
  });

  test('so does a program that tries shapes, also further up', () => {
    const config = shell('cache: {ttl: 5}', { CACHE: 'false' });
    expect(config.get('cache').tryRead({ ttl: 'int' })).toBe(null);
    expect(config.get('cache').has('ttl')).toBe(false);
    expect(config.read({ cache: optional('tryObject') })).toEqual({ cache: null });
    expect(config.oneOf({ cache: { ttl: 'int' } }, { cache: 'bool' })).toEqual({ cache: false });
  });

  test("a name with __, or one that the spec gives, is not the shell's", () => {
    const url = { url: the.or('localhost').string() };
    const issues = (variables: object, spec: Spec) =>
      issuesOf(() => shell('dbs: {eu: {url: a}}', variables).read(spec));
    expect([
      issues({ DBS__US_URL: 'x' }, { dbs: the.record(url) }),
      issues({ DB__POOL: '5' }, { db: { pool: url } }),
      issues({ DB__URL: 'x', db_url: 'y' }, { db: url }),
      issues({ DATABASE: 'x' }, { db: named(url, { variable: 'DATABASE' }) }),
    ]).toEqual([
      [['type', 'dbs', 'us_url']],
      [['type', 'db', 'pool']],
      [['type', 'db', 'url']],
      [['type', 'db']],
    ]);
  });

  test("the key's own spelling wins", () => {
    expect(shell('a: 1', { URL: 'x', url: 'y' }).read({ url: 'string', URL: 'string' })).toEqual({
      url: 'y',
      URL: 'x',
    });
  });
});

test.each([
  [env({ APP_DB_HOTS: 'c', APP_DB_PORT: '1' }), 'found APP_DB_HOTS: a typo?'],
  [args('--db-hots', 'c', '--db-port', '1'), 'found --db-hots: a typo?'],
])('a missing value names the near miss: %#', (names, hint) => {
  expect(() => app(names).read({ db: { host: 'string', port: 'int' } })).toThrow(hint);
});

test('a hint inside a record names what sets that entry', () => {
  const config = app(base('dbs: {}'), env({ APP_DBS__US__URL: 'c' }));
  expect(() => config.read({ dbs: the.record({ url: 'string', port: 'int' }) })).toThrow(
    'APP_DBS__US__PORT',
  );
});
