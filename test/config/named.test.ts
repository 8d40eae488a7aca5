import { dirname } from 'node:path';
import { defaulted, field, optional, the, toJsonSchema, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { explain, layers, named } from 'typed-extractor/config';
import { fromSecretFiles, fromSecretFolder } from 'typed-extractor/node';
import { expect, test } from 'vitest';
import { app, args, base, env, scratch } from './stacks.js';

const port = { variable: 'PORT', option: ['port', 'p'] };
const url = named('string', { variable: ['DATABASE_URL', 'DB_URL'] });
const settings = { listen: { port: named(defaulted('int', 80), port) }, db: { url } };
const file = scratch();
const scratchFolder = scratch();

test('own names take the place of derived ones, and what is left out stays derived', () => {
  const variables = env({ PORT: '1', APP_LISTEN_PORT: '2', DATABASE_URL: 'a' });
  const report = explain(app(variables, args('--db-url=b')), settings);
  expect(report.value).toEqual({ listen: { port: 1 }, db: { url: 'b' } });
  expect(report.used.map(({ origin, overrides }) => [origin, ...overrides])).toEqual([
    ['PORT'],
    ['--db-url', 'DATABASE_URL'],
  ]);
  expect(report.unused.map(({ origin }) => origin)).toEqual(['APP_LISTEN_PORT']);
  expect(compile(settings)(app(variables, args('-p', '3', '-P', '4'))).listen.port).toBe(3);
});

test.each<Spec>([
  optional(named('int', port)),
  named(optional('int'), port),
  defaulted(named('int', port), 80),
  the.or(80).read(named('int', port)),
  the.oneOf('bool', named('int', port)),
])('it nests in any order: %#', (spec) => {
  const config = app(env({ PORT: '9' }));
  expect(config.read({ a: { b: spec } })).toEqual({ a: { b: 9 } });
  expect(config.get('a').read(spec)).toBe(9);
});

test('it switches an optional section on, also by a file', () => {
  const spec = { store: optional({ db: { url } }) };
  expect(app(env({ DB_URL: '' })).read(spec)).toEqual({});
  expect(app(env({ DB_URL: 'a' })).read(spec)).toEqual({ store: { db: { url: 'a' } } });
  const secrets = fromSecretFiles({ DATABASE_URL_FILE: file('url', 'b\n') });
  expect(app(secrets).read(spec)).toEqual({ store: { db: { url: 'b' } } });
});

test('it finds a file in a folder of secrets', () => {
  const folder = dirname(scratchFolder('database-url', 'c\n'));
  expect(app(fromSecretFolder(folder)).read({ store: optional({ url }) })).toEqual({
    store: { url: 'c' },
  });
});

test('each case of a choice has its own names', () => {
  const cases = {
    a: { key: named('string', { variable: 'A_KEY' }) },
    b: { key: 'string' },
  } as const;
  const config = (type: string) =>
    app(base(`s: {type: ${type}}`), env({ A_KEY: 'x', APP_S_KEY: 'y' }));
  const spec = { s: the.match('type', cases) };
  expect([config('a').read(spec).s.key, config('b').read(spec).s.key]).toEqual(['x', 'y']);
});

test('errors use the names, and hide what looks secret', () => {
  expect(() => app(env({})).read(settings)).toThrow('set it as DATABASE_URL');
  expect(() => app(env({ DATABASE_URL: 'a', DB_URL: 'b' })).read(settings)).toThrow(
    'given twice, as DATABASE_URL and DB_URL',
  );
  const read = () =>
    app(env({ TOKEN: 'hunter2' })).read({ n: named('int', { variable: 'TOKEN' }) });
  expect(read).toThrow('TOKEN');
  expect(read).not.toThrow('hunter2');
});

test('other sources ignore it', () => {
  expect(base('listen: {}\ndb: {url: a}').read(settings)).toEqual({
    listen: { port: 80 },
    db: { url: 'a' },
  });
});

test.each([
  () => app(base('l: []'), env({})).read({ l: [{ url }] }),
  () => app(base('r: {a: x}'), env({})).read({ r: the.record((e) => e.read(url)) }),
  () => env({ PORT: '1' }).read({ port: optional(named('int', port)) }),
  () => args('-p', '1').read({ port: named('int', port) }),
  () => named('int', { variable: [] }),
  () => named('int', { env: 'PORT' } as object),
])('a misplaced one is a TypeError: %#', (read) => {
  expect(read).toThrow(TypeError);
});

test('a stack of variables alone needs no prefix', () => {
  expect(layers([env({ PORT: '1', DB_URL: 'a' })]).read(settings)).toEqual({
    listen: { port: 1 },
    db: { url: 'a' },
  });
});

const own = named('int', port);

test.each<Spec>([
  own,
  optional(own),
  defaulted(own, 80),
  the.or(80).read(own),
  optional(compile(own)),
  compile(optional(own)),
])('under compile, it needs a stack whether or not it has a value: %#', (spec) => {
  const read = compile({ port: spec });
  for (const bare of [env({}), env({ port: '1' }), args()]) {
    expect(() => read(bare)).toThrow(TypeError);
    expect(() => bare.read(read)).toThrow('named needs a stack');
  }
  expect(read(app(env({ PORT: '9', APP_PORT: '1' })))).toEqual({ port: 9 });
  expect(app(args('-p', '8')).read({ a: optional(read) })).toEqual({ a: { port: 8 } });
  expect(read({ port: 7 })).toEqual({ port: 7 });
});

test('under compile, an optional one that has no value is left out', () => {
  const read = compile({ port: optional(own), moved: optional(field('a.b', own)) });
  expect([read({}), read(app(env({})))]).toStrictEqual([{}, {}]);
});

test("a field map may have any keys, also those of a helper's inner workings", () => {
  const section = { traits: the.int(), nullTest: 'int', isOptional: 'bool', url } satisfies Spec;
  const config = app(base('a: {traits: 1, nullTest: 2, isOptional: true}'), env({ DB_URL: 'u' }));
  expect(config.read({ a: section })).toEqual({
    a: { traits: 1, nullTest: 2, isOptional: true, url: 'u' },
  });
});

test('a name that is tried in the place of an own name gets that as its hint', () => {
  const variables = env({
    APP_LISTEN_PORT: '2',
    APP_PORT: '3',
    APP_DB__URL: 'b',
    DATABASE_URL: 'a',
  });
  const { unused } = explain(app(variables, args('--listen-port=4')), settings);
  expect(Object.fromEntries(unused.map(({ origin, hint }) => [origin, hint]))).toEqual({
    APP_LISTEN_PORT: 'did you mean "PORT"?',
    APP_PORT: 'did you mean "PORT"?',
    APP_DB__URL: 'did you mean "DATABASE_URL"?',
    '--listen-port': 'did you mean "--port"?',
  });
});

test('a missing value names the near miss of its own name', () => {
  expect(() => app(env({ DATABSE_URL: 'a' })).read(settings)).toThrow(
    'db.url: expected string, but it is missing (found DATABSE_URL: a typo?; set it as DATABASE_URL)',
  );
});

test('a JSON Schema has no default of a setting whose own name looks secret', () => {
  const withName = (variable: string) =>
    JSON.stringify(
      toJsonSchema({
        a: named(defaulted('string', 'hunter2'), { variable }),
        b: defaulted(named('string', { variable }), 'hunter2'),
        c: named(the.or('hunter2').string(), { variable }),
      }),
    );
  expect(withName('API_KEY')).not.toContain('hunter2');
  expect(withName('GREETING').match(/hunter2/g)).toHaveLength(3);
});
