import { nullable, optional, the, type Extractor, type Spec } from 'typed-extractor';
import { explain, helpText, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromSecretFiles } from 'typed-extractor/node';
import { describe, expect, test, vi } from 'vitest';
import { errorOf, issuesOf, messageOf } from '../helpers.js';
import { app, args, base, env, local } from './stacks.js';

type Case = [name: string, layers: object[], spec: Spec, expected: unknown];

const reads = (cases: Case[]) =>
  test.each(cases)('%s', (_, sources, spec, expected) => {
    expect(app(...sources).read(spec)).toStrictEqual(expected);
  });

const whole = (e: Extractor) => e.value();
const dbs = { dbs: [{ host: the.or('h').string(), port: 'int' }] } satisfies Spec;
const one = base('dbs: [{host: a, port: 1}]');

describe('the items of a list', () => {
  reads([
    [
      'a variable overrides a field of an item',
      [one, env({ APP_DBS__0__PORT: '9' })],
      dbs,
      { dbs: [{ host: 'a', port: 9 }] },
    ],
    [
      'an option overrides a field of an item',
      [one, args('--dbs.0.port=9')],
      dbs,
      { dbs: [{ host: 'a', port: 9 }] },
    ],
    [
      'the index after the last adds an item',
      [base('a: [x]'), env({ APP_A__1: 'y' })],
      { a: ['string'] },
      { a: ['x', 'y'] },
    ],
    [
      'names alone make a list',
      [env({ APP_A__0: '1', APP_A__1: '2' })],
      { a: optional(['int']) },
      { a: [1, 2] },
    ],
    [
      'an index overrides the text of its own layer',
      [env({ APP_A: '1,2', APP_A__0: '3' })],
      { a: the.tuple('int', 'int') },
      { a: [3, 2] },
    ],
    [
      'a higher list replaces the items of names',
      [env({ APP_A__0: '1', APP_A__1: '1' }), local('a: [2]')],
      { a: ['int'] },
      { a: [2] },
    ],
    [
      'a single _ reaches and adds by a named field',
      [one, env({ APP_DBS_0_PORT: '8', APP_DBS_1_PORT: '9' })],
      dbs,
      {
        dbs: [
          { host: 'a', port: 8 },
          { host: 'h', port: 9 },
        ],
      },
    ],
    [
      'a single _ does nothing else',
      [one, base('a: [1]'), env({ APP_DBS_1_NOTE: 'x', APP_A_0: '2' })],
      { ...dbs, a: ['int'] },
      { dbs: [{ host: 'a', port: 1 }], a: [1] },
    ],
    [
      'a whole read types an item like the file',
      [one, base('a: [1]'), env({ APP_DBS__0__PORT: '9', APP_A__1: '2', APP_DBS_0_HOST: 'x' })],
      whole,
      { dbs: [{ host: 'a', port: 9 }], a: [1, 2] },
    ],
    [
      'a blank index adds nothing',
      [base('a: [1]'), env({ APP_A__1: '', APP_A__5: '' })],
      { a: ['int'] },
      { a: [1] },
    ],
    [
      'set writes into an item that a name overrides',
      [one, env({ APP_DBS__0__PORT: '9' })],
      (e) => e.set('dbs[0].host', 'b').read(dbs),
      { dbs: [{ host: 'b', port: 9 }] },
    ],
  ]);

  test('a gap is an issue that no form hides', () => {
    const list = app(base('a: [1]'), env({ APP_A__2: '3' })).get('a');
    expect(messageOf(() => list.tryRead(['int']))).toBe(
      'APP_A__2 a: item 2 leaves a gap: the next index is 1',
    );
  });

  test('a wrong item is blamed on its name, and its neighbour on the file', () => {
    expect(
      messageOf(() => app(base('a: [x, 1]'), env({ APP_A__1: 'y' })).read({ a: ['int'] })),
    ).toBe(
      '2 issues:\n  app.yaml:1:5 a[0]: expected int, got string "x"\n  APP_A__1 a[1]: expected int, got string "y"',
    );
  });

  test('without a prefix, only __ reaches an item', () => {
    const read = (name: string) =>
      layers([one, env({ [name]: '9' })], { prefix: '' })
        .at('dbs[0].port')
        .int();
    expect([read('DBS__0__PORT'), read('DBS_0_PORT')]).toEqual([9, 1]);
  });
});

describe('the keys of a map', () => {
  const labels = { labels: the.record('string') };
  reads([
    [
      'capitals add a key in small letters',
      [base('labels: {a: b}'), env({ APP_LABELS__MY_TEAM: 'x' })],
      labels,
      { labels: { a: 'b', my_team: 'x' } },
    ],
    [
      'an option adds a key as written',
      [args('--labels.myTeam=x')],
      labels,
      { labels: { myTeam: 'x' } },
    ],
    [
      'a key that is there is matched first',
      [base('labels: {myTeam: b}'), env({ APP_LABELS__MY_TEAM: 'x' })],
      labels,
      { labels: { myTeam: 'x' } },
    ],
    [
      'an entry is a section',
      [env({ APP_M__S3__PORT: '1' })],
      { m: optional(the.record({ port: 'int' })) },
      { m: { s3: { port: 1 } } },
    ],
    [
      'the root takes keys with a prefix',
      [{}, env({ APP_A__B__C: '1', APP_L__0: 'x', APP_PLAIN: '1' })],
      whole,
      { a: { b: { c: '1' } }, l: ['x'] },
    ],
    ['variables alone stay flat', [env({ APP_A__B: '1' })], whole, { A__B: '1' }],
    [
      'iteration sees them',
      [env({ APP_M__A: '1' })],
      (e) => [...e.get('m')].map(([key]) => key.string()),
      ['a'],
    ],
    [
      'null removes an entry',
      [base('m: {a: 1, b: 2}'), local('m: {a: null}')],
      { m: the.record('int') },
      { m: { b: 2 } },
    ],
    [
      'null stays for a spec that takes it',
      [base('m: {a: 1}'), local('m: {a: null}')],
      (e) => [nullable('int'), the.intOrNull()].map((spec) => e.get('m').record(spec)),
      [{ a: null }, { a: null }],
    ],
    [
      'null that hides nothing, and an empty key, remove nothing',
      [base('m: {b: 2}'), local('m:\n  a: null\n  b:')],
      { m: the.record(the.or(5).int()) },
      { m: { b: 2, a: 5 } },
    ],
  ]);

  test('without a prefix, a name adds keys at any depth below the root', () => {
    const variables = env({ mail__options__maxAge: '5', npm__config: 'x', mail_other: 'x' });
    expect(layers([base('mail: {from: a}'), variables], { prefix: '' }).value()).toEqual({
      mail: { from: 'a', options: { maxAge: '5' } },
    });
  });

  test.each(['APP_M_NEW', 'APP_M__K__X'])('%s fits no int of a record, and is an issue', (name) => {
    const { issues } = errorOf(() =>
      app(base('m: {k: 1}'), env({ [name]: '1' }))
        .get('m')
        .record('int'),
    );
    expect(issues).toMatchObject([{ code: 'unknown_key', origin: name }]);
  });

  test('the issue for a single _ names __', () => {
    expect(messageOf(() => app(env({ APP_LABELS_TEAM: 'x' })).read(labels))).toContain(
      'write __ before it',
    );
  });
});

describe('a hard separator', () => {
  const size = { size: 'intOrNull' } as const;
  reads([
    [
      'picks one of two paths',
      [env({ APP_LOG__FILE_SIZE: '1' })],
      { logFile: size, log: { fileSize: 'int' } },
      { logFile: { size: null }, log: { fileSize: 1 } },
    ],
    [
      'picks the other',
      [env({ APP_LOG_FILE__SIZE: '1' })],
      { logFile: size, log: { fileSize: 'intOrNull' } },
      { logFile: { size: 1 }, log: { fileSize: null } },
    ],
    [
      'is passed over where only one is read',
      [env({ APP_LOG__FILE_SIZE: '1' })],
      { logFile: size, log: size },
      { logFile: { size: 1 }, log: { size: null } },
    ],
  ]);
});

describe('JSON text', () => {
  const db = { db: { host: 'string', port: 'int' } } as const;
  const file = base('db: {host: a, port: 1}');
  reads([
    [
      'an array is a list',
      [env({ APP_A: '["a,b", "c"]', APP_B: '[]', APP_DBS: '[{"port": 1}]' })],
      { a: ['string'], b: ['int'], ...dbs },
      { a: ['a,b', 'c'], b: [], dbs: [{ host: 'h', port: 1 }] },
    ],
    [
      'other brackets are split',
      [env({ APP_A: '[::1]', APP_B: '[skip ci],[WIP]' })],
      { a: ['string'], b: ['string'] },
      { a: ['[::1]'], b: ['[skip ci]', '[WIP]'] },
    ],
    [
      'an object merges over a file',
      [file, env({ APP_DB: '{"host": "h"}' })],
      db,
      { db: { host: 'h', port: 1 } },
    ],
    [
      'an object merges in a whole read',
      [file, env({ APP_DB: '{"host": "h"}' })],
      whole,
      { db: { host: 'h', port: 1 } },
    ],
    [
      'longer names override an object',
      [env({ APP_DB: '{"host": "h", "port": 1}', APP_DB_PORT: '2' })],
      db,
      { db: { host: 'h', port: 2 } },
    ],
    [
      'text stays text if an alternative takes it',
      [env({ APP_A: '{"b": 1}' })],
      (e) => (['string', 'bool'] as const).map((other) => e.get('a').oneOf({ b: 'int' }, other)),
      ['{"b": 1}', { b: 1 }],
    ],
  ]);

  test.each(['[a, b]', '["a", b]', '["a"', '[[a], [b]]'])('%s is no list', (text) => {
    expect(issuesOf(() => app(env({ APP_A: text })).read({ a: ['string'] }))).toEqual([
      ['type', 'a'],
    ]);
  });

  test('a secret in an object stays hidden', () => {
    expect(
      messageOf(() =>
        app(env({ APP_DB: '{"password": "hunter2"}' })).read({ db: { password: 'int' } }),
      ),
    ).toBe('APP_DB db.password: expected int, got string');
  });
});

describe('choices and optional sections', () => {
  const ttl = { ttl: 'int' } as const;
  reads([
    [
      'a name for another key does not keep a section',
      [base('cache: {ttl: 5}'), env({ APP_CACHE: 'false', APP_CACHE_DIR: 'd' })],
      { cache: the.oneOf(ttl, 'bool'), cacheDir: 'string' },
      { cache: false, cacheDir: 'd' },
    ],
    [
      'a URL replaces a section',
      [base('db: {host: localhost}'), env({ APP_DB: 'pg://prod/x', APP_DB_DEBUG: '1' })],
      { db: the.oneOf((e) => e.get('host').string(), 'string') },
      { db: 'pg://prod/x' },
    ],
    [
      'the highest layer decides the shape',
      [base('cache: false'), env({ APP_CACHE_TTL: '6' })],
      { cache: the.oneOf('bool', ttl) },
      { cache: { ttl: 6 } },
    ],
    [
      'names decide it against no value',
      [env({ APP_CACHE_TTL: '6' })],
      { cache: the.oneOf('boolOrNull', ttl) },
      { cache: { ttl: 6 } },
    ],
    [
      'a higher scalar wins over names',
      [env({ APP_CACHE_TTL: '6' }), args('--cache=false')],
      { cache: the.oneOf(ttl, 'bool') },
      { cache: false },
    ],
    [
      'unset variables in an object make no section',
      [{ smtp: { host: env({}).get('SMTP_HOST') } }],
      { smtp: optional({ host: 'string' }) },
      {},
    ],
  ]);

  test('a variable for a section that is read as one is an issue', () => {
    const config = app(
      base('db: {host: localhost}'),
      env({ APP_DB: 'pg://prod/x', APP_DB_DEBUG: '1' }),
    );
    expect(issuesOf(() => config.read({ db: { host: 'string' } }))).toEqual([['type', 'db']]);
  });

  test('a field of a case switches an optional match on', () => {
    const spec = { store: optional(the.match('type', { s3: { bucket: 'string' } })) };
    expect(issuesOf(() => app(env({ APP_STORE_BUCKET: 'b' })).read(spec))).toEqual([
      ['missing', 'store', 'type'],
    ]);
    expect(app(env({ APP_STORE_NAME: 'b' })).read(spec)).toEqual({});
  });
});

test('under blankAsNull: false, blank overrides text and lists, and nothing else', () => {
  const blank = fromEnv(
    { APP_S: '', APP_L: '', APP_N: '', APP_DB: '' },
    { coerce: { blankAsNull: false } },
  );
  const config = app(base('s: x\nl: [1]\nn: 1\ndb: {a: 1}'), blank);
  const expected = { s: '', l: [], n: 1, db: { a: 1 } };
  expect(config.read({ s: 'string', l: ['int'], n: optional('int'), db: { a: 'int' } })).toEqual(
    expected,
  );
  expect(config.value()).toEqual(expected);
});

test('set keeps the meaning of a layer for each call', () => {
  const config = app(base('a: {x: 0}'))
    .set('a.b', 1)
    .set('a', { c: 2 })
    .set('a.b', 3)
    .set('d', null)
    .set('d.e', 4)
    .set('a.c', undefined);
  expect(config.value()).toEqual({ a: { x: 0, b: 3, c: 2 }, d: { e: 4 } });
});

test('explain lists a name that a section or null has overridden', () => {
  const config = app(
    env({ APP_A: 'false', APP_B: '1', APP_C: '[]' }),
    args('--a-ttl=1'),
    local('b: null'),
  );
  const { used, unused } = explain(config, {
    a: the.oneOf('bool', { ttl: 'int' }),
    b: optional('int'),
    c: ['int'],
  });
  expect([used.map(({ origin, overrides }) => [origin, ...overrides]), unused]).toEqual([
    [['--a-ttl', 'APP_A'], ['local.yaml:1:4', 'APP_B'], ['APP_C']],
    [],
  ]);
});

test.each<[Spec, string]>([
  [{ logFile: 'int', log: optional({ file: 'int' }) }, 'APP_LOGFILE'],
  [{ logFile: 'int', log: optional(the.record('int')) }, 'APP_LOGFILE'],
  [{ logType: 'int', log: optional(the.match('type', { a: {} })) }, 'APP_LOGTYPE'],
  [{ logFile: 'int', log: optional({ level: 'int' }) }, 'APP_LOG_FILE'],
  [{ log: { level: 'int' }, logFile: optional('int') }, 'APP_LOG_LEVEL'],
])('a hint and helpText spell a name apart only if it has a rival: %#', (spec, name) => {
  expect(() => app(env({})).read(spec)).toThrow(`(set it as ${name})`);
  expect(helpText(spec, { prefix: 'APP' })).toContain(`[${name}]`);
});

test('a hint leaves out a NAME_FILE that would set another key', () => {
  const config = app(fromSecretFiles({}));
  expect(() => config.read({ token: 'string' })).toThrow('as APP_TOKEN or APP_TOKEN_FILE)');
  expect(() => config.read({ token: 'string', tokenFile: optional('string') })).toThrow(
    'as APP_TOKEN)',
  );
});

test('a map gets no key from a name that spells another path more exactly', () => {
  const spec = { log: { file: the.record('int') }, logFile: the.record('int') } satisfies Spec;
  expect(app(base('logFile: {}'), env({ APP_LOG__FILE__A: '1' })).read(spec)).toEqual({
    log: { file: { a: 1 } },
    logFile: {},
  });
});

describe('a name for a field of any alternative', () => {
  const item = the.match('type', { pg: { url: 'string' } });

  test.each<[object[], Spec, number]>([
    [[env({ APP_DBS_0_URL: 'u' })], [item], 0],
    [[env({ APP_DBS_0_URL: 'u' })], optional([item]), 0],
    [[args('--dbs-0-url=u')], the.or([]).list(item), 0],
    [[base('dbs: [{type: pg, url: a}]'), env({ APP_DBS_1_URL: 'u' })], [item], 1],
  ])('adds an item, which then lacks its tag: %#', (sources, dbs, index) => {
    expect(issuesOf(() => app(...sources).read({ dbs }))).toEqual([
      ['missing', 'dbs', index, 'type'],
    ]);
  });

  test('adds an item although an earlier alternative fits without it', () => {
    const dbs = optional([the.oneOf({ file: optional('string') }, { url: 'string' })]);
    expect(app(env({ APP_DBS_0_URL: 'u' })).read({ dbs })).toEqual({ dbs: [{}] });
  });

  test('overrides the scalar of an enclosing choice', () => {
    const config = app(base('store: false'), env({ APP_STORE_DB_URL: 'u' }));
    expect(issuesOf(() => config.read({ store: the.oneOf('bool', { db: item }) }))).toEqual([
      ['missing', 'store', 'db', 'type'],
    ]);
  });
});

test("a variable's list is parsed once, however often its path is walked", () => {
  const text = '[1, 2, 3]';
  const config = app(env({ APP_L: text }));
  const parse = vi.spyOn(JSON, 'parse');
  const items = [0, 1, 2].flatMap((i) => [
    config.get('l').get(i).int(),
    config.at(`l[${i}]`).int(),
  ]);
  const parses = parse.mock.calls.filter(([given]) => given === text).length;
  parse.mockRestore();
  expect([items, parses]).toEqual([[1, 1, 2, 2, 3, 3], 1]);
});

test('an item follows a variable that has changed', () => {
  const variables = { APP_L: 'a,b' };
  const config = app(env(variables));
  expect(config.at('l[1]').string()).toBe('b');
  variables.APP_L = 'c,d';
  expect(config.at('l[1]').string()).toBe('d');
});

test('the keys that names add keep their order, whether or not a __ follows them', () => {
  const config = app(base('m: {}'), env({ APP_M__A: '1', APP_M__B__X: '2' }));
  expect(Object.keys(config.get('m').object())).toEqual(['a', 'b']);
});
