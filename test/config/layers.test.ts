import { inspect } from 'node:util';
import {
  between,
  field,
  formatError,
  min,
  nullable,
  optional,
  refine,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { duration, explain, layers } from 'typed-extractor/config';
import { fromDotenv, fromEnv } from 'typed-extractor/env';
import { fromBody, fromQuery } from 'typed-extractor/http';
import { fromIni } from 'typed-extractor/ini';
import { fromJson } from 'typed-extractor/json';
import { fromArgs, fromFile } from 'typed-extractor/node';
import { fromYaml } from 'typed-extractor/yaml';
import { describe, expect, test } from 'vitest';
import { errorOf, issuesOf, messageOf, of, polluted } from '../helpers.js';
import { app, args, base, env, local, scratch, xml } from './stacks.js';

const file = scratch();
const or80 = (e: Extractor) => e.or(80).int();

test('one error names a wrong variable, a wrong value in a file and a missing value', () => {
  const config = app(
    base('server:\n  port: 1'),
    local('server:\n  timeout: 30'),
    env({ APP_SERVER_PORT: '80x' }),
    args(),
  );
  const error = errorOf(() =>
    config.read({
      server: { port: (e) => e.or(8080).int(between(1, 65535)), timeout: duration() },
      db: { url: 'string', maxRetries: 'intOrNull' },
    }),
  );
  expect(error.message.split('\n')).toEqual([
    '3 issues:',
    '  APP_SERVER_PORT server.port: expected int, got string "80x"',
    '  local.yaml:2:12 server.timeout: expected a duration, got number 30 (add a unit, such as 30s)',
    '  db.url: expected string, but it is missing (set it in app.yaml, or as APP_DB_URL or --db-url)',
  ]);
  expect(error.issues[0]).toMatchObject({ path: ['server', 'port'], origin: 'APP_SERVER_PORT' });
  expect(formatError(error)).toContain('2 |   timeout: 30');
});

type Case = [name: string, layers: object[], spec: Spec, expected: unknown];
const reads = (cases: Case[]) =>
  test.each(cases)('%s', (_, sources, spec, expected) => {
    expect(app(...sources).read(spec)).toStrictEqual(expected);
  });

describe('the last layer that has a value wins', () => {
  reads([
    [
      'objects merge at every depth',
      [base('a: {b: {c: 1, d: 1}}'), local('a: {b: {d: 2}}')],
      { a: { b: { c: 'int', d: 'int' } } },
      { a: { b: { c: 1, d: 2 } } },
    ],
    ['lists replace', [base('a: [1, 2]'), local('a: [3]')], { a: ['int'] }, { a: [3] }],
    [
      'the items of two lists do not merge',
      [base('a: [{b: 1}]'), local('a: [{}]')],
      (e) => e.at('a[0].b').intOrNull(),
      null,
    ],
    [
      'a scalar between two objects ends the merge',
      [{ a: { b: 1 } }, { a: 5 }, { a: { c: 2 } }],
      { a: { b: 'intOrNull', c: 'int' } },
      { a: { b: null, c: 2 } },
    ],
    [
      'XML elements merge',
      [xml('<a x="1"><b>1</b></a>'), xml('<a><c>2</c></a>')],
      { a: { '@x': 'int', b: 'int', c: 'int' } },
      { a: { '@x': 1, b: 1, c: 2 } },
    ],
    [
      'XML elements that are read as a list do not merge',
      [xml('<a><b>1</b></a>'), xml('<a><c>2</c></a>')],
      { a: [{ b: 'intOrNull' }] },
      { a: [{ b: null }] },
    ],
    [
      'XML elements that are indexed or iterated do not merge',
      [xml('<a><b>1</b></a>'), xml('<a><c>2</c></a>')],
      (e) => [e.at('a[0].b').intOrNull(), e.get('a').values().length],
      [null, 1],
    ],
    [
      'null brings back the default',
      [base('port: 1'), local('port: null')],
      { port: or80 },
      { port: 80 },
    ],
    [
      'null leaves an optional value out',
      [base('a: 1\nb: {c: 1}'), local('a: ~\nb: ~')],
      { a: optional('int'), b: optional({ c: 'int' }) },
      {},
    ],
    [
      'null is null to a nullable one',
      [base('a: 1'), local('a: null')],
      { a: optional(nullable('int')) },
      { a: null },
    ],
    [
      'null hides a section',
      [base('a: {b: 1}'), local('a: null')],
      { a: { b: or80 } },
      { a: { b: 80 } },
    ],
    [
      'null hides variables below it',
      [env({ APP_A_B: '1' }), local('a: null')],
      { a: { b: or80 } },
      { a: { b: 80 } },
    ],
    [
      'null does not hide variables above it',
      [local('a: null'), env({ APP_A_B: '1' })],
      { a: optional({ b: 'int' }) },
      { a: { b: 1 } },
    ],
    [
      'a layer may stand below its root',
      [
        base('all: {a: 1, b: 1}\nprod: {b: 2}').get('all'),
        base('prod: {b: 2}').get('prod'),
        base('').get('none'),
      ],
      { a: 'int', b: 'int' },
      { a: 1, b: 2 },
    ],
    [
      'a stack may be a layer',
      [layers([{ a: 1, b: 1 }, env({ X_B: '2' })], { prefix: 'X' }), env({ APP_C: '3' })],
      { a: 'int', b: 'int', c: 'int' },
      { a: 1, b: 2, c: 3 },
    ],
    [
      'an Extractor in an object counts as itself',
      [
        {
          db: {
            port: env({ PGPORT: '5' }).get('PGPORT'),
            hosts: [{ n: env({ N: '1' }).get('N') }],
          },
        },
      ],
      { db: { port: 'int', hosts: [{ n: 'int' }] } },
      { db: { port: 5, hosts: [{ n: 1 }] } },
    ],
    [
      'numbered keys are keys',
      [base('p: {80: a, 81: b}'), env({ APP_P_81: 'c' })],
      { p: { 80: 'string', 81: 'string' } },
      { p: { 80: 'a', 81: 'c' } },
    ],
    [
      'no layer at all is empty',
      [],
      (e) => [e.value(), e.record('int'), e.isMissing()],
      [{}, {}, false],
    ],
  ]);
});

describe('nothing else hides a lower layer', () => {
  test.each([
    ['a blank variable', env({ APP_PORT: ' ', APP_LIST: '', APP_DB: '' })],
    ['a blank option', args('--port=', '--list=', '--db=')],
    ['an empty element', xml('<port/><list/><db/>')],
    ['an element with only attributes', xml('<port unit="tcp"/>')],
    ['a YAML key with nothing after it', local('port:\nlist:\ndb:\n  # url: x')],
    ['a query', fromQuery('port=')],
    ['an unset variable in an object', { port: env({}).get('PORT'), list: undefined }],
    ['a file that is not there', fromFile(file('none.yaml'), { optional: true })],
  ])('%s', (_, upper) => {
    const config = app(base('port: 1\nlist: [1]\ndb: {url: u}'), upper);
    expect(config.read({ port: 'int', list: ['int'], db: { url: 'string' } })).toEqual({
      port: 1,
      list: [1],
      db: { url: 'u' },
    });
  });

  test('empty text that is not coerced is a value', () => {
    const sources = [{ a: 'x' }, fromJson('{"a": ""}')];
    expect(
      [layers(sources), layers(sources, { coerce: true })].map((e) => e.get('a').string()),
    ).toEqual(['', 'x']);
  });

  test('a list that no layer has is missing', () => {
    expect(issuesOf(() => app(xml(''), args('--b=')).read({ a: ['int'], b: ['int'] }))).toEqual([
      ['missing', 'a'],
      ['missing', 'b'],
    ]);
    expect(
      app(xml(''), env({ APP_A_X: '1' }))
        .get('a')
        .listOrNull('int'),
    ).toBeNull();
  });
});

describe("each value keeps its source's ways", () => {
  reads([
    [
      'keys',
      [
        fromYaml('max_age: 1\nmin_age: 1', { keys: 'snake_case' }),
        fromJson('{"MaxAge": 2}', { keys: 'PascalCase' }),
      ],
      { maxAge: 'int', minAge: 'int' },
      { maxAge: 2, minAge: 1 },
    ],
    [
      'trimming',
      [xml('<a> x </a>'), env({ APP_B: ' y ' })],
      { a: 'string', b: 'string' },
      { a: 'x', b: ' y ' },
    ],
    [
      'a decimal sign',
      [fromEnv({ APP_A: '1.200,5' }, { coerce: { decimal: ',' } })],
      { a: 'number' },
      { a: 1200.5 },
    ],
  ]);

  test("the stack's options apply to files, and a plain object is read as written", () => {
    const config = layers([{ listSep: ', ' }, base('max_age: "2"')], {
      keys: 'snake_case',
      coerce: true,
      name: 'Config',
    });
    expect(config.read({ maxAge: 'int', listSep: 'string' })).toEqual({ maxAge: 2, listSep: ', ' });
    expect(messageOf(() => config.read({ maxAge: 'bool' }))).toBe(
      'app.yaml:1:10 Config.max_age: expected bool, got string "2"',
    );
  });

  test.each<[object[], Spec, string]>([
    [
      [base('port: "80"'), env({})],
      { port: 'int' },
      'app.yaml:1:7 port: expected int, got string "80" (use coerce() to convert it)',
    ],
    [
      [base('x: {v: 2.10}').get('x')],
      { v: 'string' },
      'app.yaml:1:8 v: expected string, got number 2.1 (put it in quotes)',
    ],
    [
      [base('x: {a: [1, b]}').get('x')],
      { a: ['int'] },
      'app.yaml:1:12 a[1]: expected int, got string "b"',
    ],
    [
      [fromDotenv('APP_A=x', { file: '.env' })],
      { a: 'int' },
      '.env:1:7 APP_A a: expected int, got string "x"',
    ],
    [[args('--a-b', 'x')], { a: { b: 'int' } }, '--a-b a.b: expected int, got string "x"'],
    [[args('--a=1', '--a=2')], { a: 'int' }, '--a a: expected int, got array (given twice)'],
    [
      [{ a: env({ OTHER: 'x' }).get('OTHER') }],
      { a: 'int' },
      'OTHER a: expected int, got string "x"',
    ],
    [
      [base('a: [1]'), env({ APP_A: '1' })],
      { a: (e) => e.list('int', min(2)) },
      'APP_A a: expected at least 2 items, got 1 item',
    ],
    [
      [base('a: 1'), env({ APP_B: '0' })],
      refine({ a: 'int', b: 'int' }, (_, e) => e.get('b').fail('is low')),
      'APP_B b: is low',
    ],
    [[env({ APP_A: 'x' })], { a: (e) => e.withMessage('No').int() }, 'APP_A a: No'],
    [
      [env({ APP_A: 'x' })],
      { a: (e) => e.oneOf('int', 'bool') },
      'APP_A a: expected int or bool, got string "x"',
    ],
    [
      [base('url: x\ntype: 1')],
      (e) => e.oneOf({ command: 'string' }, { url: 'string', type: 'bool' }),
      'app.yaml:2:7 type: expected bool, got number 1 (use coerce() to convert it)',
    ],
    [
      [base('db: 5')],
      { db: { a: 'int', b: 'int' } },
      'app.yaml:1:5 db: expected object, got number 5',
    ],
    [
      [env({ APP_A: '{"b": "x"}' })],
      { a: (e) => fromJson(e.string()).read({ b: 'int' }) },
      '1:7 APP_A a.b: expected int, got string "x"',
    ],
    [
      [env({ APP_DB_PASSWORD: 'hunter2' })],
      { db: { password: 'int' } },
      'APP_DB_PASSWORD db.password: expected int, got string',
    ],
    [[env({ APP_A: 'hunter2' }).secret()], { a: 'int' }, 'APP_A a: expected int, got string'],
    [
      [{ a: env({ TOKEN: 'hunter2' }).get('TOKEN') }],
      { a: 'int' },
      'TOKEN a: expected int, got string',
    ],
    [
      [base('auth: {a: hunter2}').get('auth')],
      { a: 'int' },
      'app.yaml:1:11 a: expected int, got string',
    ],
    [
      [env({ APP_A: 'hunter2' })],
      { x: field('a', (e) => e.secret().int()) },
      'APP_A a: expected int, got string',
    ],
  ])(
    'an issue is at the path that was read, and the place that answered %#',
    (sources, spec, message) => {
      expect(messageOf(() => app(...sources).read(spec))).toBe(message);
    },
  );

  test('a prefix makes nothing secret, and a path that is the name needs no origin', () => {
    expect(
      messageOf(() =>
        layers([env({ AUTH_PORT: 'x' })], { prefix: 'AUTH' })
          .get('port')
          .int(),
      ),
    ).toBe('AUTH_PORT port: expected int, got string "x"');
    expect(
      messageOf(() =>
        layers([env({ PORT: 'x' })])
          .get('PORT')
          .int(),
      ),
    ).toBe('PORT: expected int, got string "x"');
  });

  test('a secret stays hidden when a function moves or quotes it', () => {
    const config = app(base('a: open'), env({ APP_B: 'hunter2-x' }).secret());
    const quoting = (value: object) => {
      throw new Error(JSON.stringify(value));
    };
    const errors = [
      errorOf(() => config.convert({ a: 'string', b: 'string' }, quoting)),
      errorOf(() =>
        app({ b: 1 }, env({ APP_B: 'hunter2-x' }).secret())
          .transform((all) => Object.values(all as Record<string, unknown>))
          .list('int'),
      ),
    ];
    expect(inspect(errors.map(String))).not.toContain('hunter2');
    expect(errors[0]?.message).toContain('open');
  });
});

describe('sections', () => {
  const redis = { host: 'string', port: or80 } as const;
  reads([
    [
      'an absent section has its defaults',
      [base('')],
      { a: { b: { port: or80 } } },
      { a: { b: { port: 80 } } },
    ],
    [
      'a section that is null is absent to readOrNull and optional',
      [base('b: null')],
      { a: optional(redis), b: (e) => e.readOrNull(redis) },
      { b: null },
    ],
    [
      'variables can make a section',
      [env({ APP_REDIS_HOST: 'h' })],
      { redis: optional(redis) },
      { redis: { host: 'h', port: 80 } },
    ],
    [
      'a variable that is meant for a longer key makes no section',
      [env({ APP_REDIS_PREFIX: 'p' })],
      {
        redis: optional(redis),
        again: field('redis', (e) => e.readOrNull(redis)),
        redisPrefix: 'string',
      },
      { again: null, redisPrefix: 'p' },
    ],
    [
      'a blank variable makes no section',
      [env({ APP_REDIS_HOST: '' })],
      { redis: optional(redis) },
      {},
    ],
    [
      'a longer name hides no scalar or default',
      [base('a: 1'), env({ APP_A_X: '2', APP_B_X: '2', APP_C_X: '2' })],
      { a: 'int', b: or80, c: optional('int') },
      { a: 1, b: 80 },
    ],
    [
      'a variable and a section can share a name',
      [env({ APP_LOG: 'on', APP_LOG_LEVEL: '2' })],
      { on: field('log', 'bool'), log: { level: 'int' } },
      { on: true, log: { level: 2 } },
    ],
    [
      'an object as default takes variables',
      [env({ APP_REDIS_PORT: '1' })],
      { redis: (e) => e.or({ host: 'd' }).read(redis) },
      { redis: { host: 'd', port: 1 } },
    ],
    [
      'an object as default does not merge with a file',
      [base('a: {b: 1}')],
      { a: (e) => e.or({ c: 1 }).value() },
      { a: { b: 1 } },
    ],
    [
      'a longer name does not end null',
      [base('redis: null'), env({ APP_REDIS_PREFIX: 'x' })],
      { redis: nullable(redis) },
      { redis: null },
    ],
    [
      'a longer name does not empty a list',
      [env({ APP_A: 'x,y', APP_A_MAX: '5' })],
      (e) => e.get('a').values().length,
      2,
    ],
    ['a list as default', [env({ APP_A_X: '1' })], { a: (e) => e.or([]).list('int') }, { a: [] }],
    ['another Extractor as fallback', [base('b: 2')], (e) => e.get('a').or(e.get('b')).int(), 2],
  ]);

  test('a variable that is read replaces a scalar below it, and no other does', () => {
    const cache = (e: Extractor) => e.oneOf({ ttl: 'int', size: or80 }, 'bool');
    const over = (variables: object) => app(base('cache: false'), env(variables)).get('cache');
    expect(over({ APP_CACHE_TTL: '5' }).read(cache)).toEqual({ ttl: 5, size: 80 });
    expect(over({ APP_CACHE_TTL: '5' }).get('ttl').int()).toBe(5);
    expect(over({ APP_CACHE_DIR: 'x', APP_CACHE_TTL: '' }).read(cache)).toBe(false);
  });

  test('a section that a variable has switched on names what it lacks', () => {
    const config = layers([env({ APP_REDIS_PORT: '1' })], { prefix: 'APP', maxIssues: 1 });
    expect(issuesOf(() => config.read({ redis: optional(redis) }))).toEqual([
      ['missing', 'redis', 'host'],
    ]);
  });

  test('has, isMissing, getPath and inspect', () => {
    const config = app(base('a: [{b: null}]'), env({ APP_C_D: '1' }));
    expect([
      config.has('a'),
      config.has('c'),
      config.has('d'),
      config.get('d').isMissing(),
    ]).toEqual([true, true, false, true]);
    expect(config.at('a[0].b').getPath()).toEqual(['a', 0, 'b']);
    expect(inspect(config.at('c.d'))).toBe('Extractor { c.d: string }');
  });
});

test.each<[object[], string]>([
  [[{}], ''],
  [[base(''), local('')], ' (set it in app.yaml)'],
  [[fromFile(file('none.yaml'), { optional: true }), local('')], ' (set it in local.yaml)'],
  [[base('x: {}').get('x')], ' (set it in app.yaml as x.db.maxRetries)'],
  [[base('db: {maxRetries: 1}'), local('db: null')], ' (set it in local.yaml)'],
  [[fromDotenv(''), env({}), args()], ' (set it as APP_DB_MAX_RETRIES or --db-max-retries)'],
  [[{ db: { maxRetries: env({}).get('TRIES') } }], ' (set it as TRIES)'],
  [[base('db: {maxRetrys: 1}')], ' (found "maxRetrys" in app.yaml: a typo?; set it in app.yaml)'],
  [[base('DB: {}')], ' (found "DB" in app.yaml: a typo?; set it in app.yaml)'],
])('a missing value says how to set it %#', (sources, hint) => {
  expect(messageOf(() => app(...sources).read({ db: { maxRetries: 'int' } }))).toBe(
    `db.maxRetries: expected int, but it is missing${hint}`,
  );
});

test('exact() reports the unnamed keys of every file', () => {
  const config = app(
    base('a: 1\nold: 1'),
    fromYaml('b_c: 1\nolder: 1', { file: 'b.yaml', keys: 'snake_case' }),
    env({ APP_X: '1' }),
  );
  expect(messageOf(() => config.exact().read({ a: 'int', bC: 'int' }))).toBe(
    '2 issues:\n  app.yaml:2:1 old: unknown key\n  b.yaml:2:1 older: unknown key',
  );
  expect(issuesOf(() => config.onlyKeys(['a', 'old', 'b_c']))).toEqual([['unknown_key', 'older']]);
});

describe('names', () => {
  test.each(['maxRetries', 'max_retries', 'max-retries', 'MaxRetries'])(
    'db.%s finds each spelling',
    (key) => {
      const variables = [
        'APP_DB_MAX_RETRIES',
        'APP__DB__MAX_RETRIES',
        'APP_DB_MAXRETRIES',
        'app_db_max_retries',
      ];
      const options = [
        '--db-max-retries',
        '--db.max-retries',
        '--db.maxRetries',
        '--db-max_retries',
      ];
      const all = [
        ...variables.map((name) => env({ [name]: '1' })),
        ...options.map((name) => args(name, '1')),
      ];
      expect(all.map((layer) => app(layer).at(['db', key]).int())).toEqual(all.map(() => 1));
    },
  );

  test('a name needs its prefix, and a separator between keys', () => {
    const config = app(
      env({ APP_DBURL: 'x', DB_URL: 'x', APPDB_URL: 'x', APPLE_DB_URL: 'x' }),
      args('--dbUrl=x', '--db_url=x'),
    );
    expect(config.at('db.url').stringOrNull()).toBeNull();
  });

  test('two spellings that disagree are an issue that nothing hides', () => {
    expect(
      app(env({ APP_A_B: '1', APP_A__B: '1', app_a_b: '' }))
        .at('a.b')
        .int(),
    ).toBe(1);
    const config = app(env({ APP_A_B: '1', APP_A__B: '2' }));
    for (const spec of ['int', 'tryInt', or80, (e: Extractor) => e.tryRead('int')] as const) {
      expect(messageOf(() => config.at('a.b').read(spec))).toBe(
        'APP_A_B a.b: given twice, as APP_A_B and APP_A__B',
      );
    }
  });

  test('variables beside other layers need a prefix', () => {
    expect(() => layers([{}, env({})])).toThrow(/need the prefix option/);
    expect(() => layers([args(), fromFile(file('.env'), { optional: true })])).toThrow(TypeError);
    expect(
      ['', 'A', 'A_'].map((prefix) =>
        layers([{}, env({ B: '1', A_B: '2' })], { prefix })
          .get('b')
          .int(),
      ),
    ).toEqual([1, 2, 2]);
  });

  reads([
    [
      'a list is split at commas',
      [base('a: [9]'), env({ APP_A: '1, 2' })],
      { a: ['number'] },
      { a: [1, 2] },
    ],
    [
      'each repeated option is split at commas',
      [args('--a=1,2', '--a', '3')],
      (e) => [e.get('a').list('int'), e.at('a[2]').int(), e.get('a').array()],
      [[1, 2, 3], 3, ['1', '2', '3']],
    ],
    [
      'a variable in an object is split at commas',
      [{ a: env({ X: 'b,c' }).get('X') }],
      { a: (e) => e.tuple('string', 'string') },
      { a: ['b', 'c'] },
    ],
    [
      'JSON is read by json()',
      [env({ APP_A: '["x,y"]' })],
      { a: (e) => e.json().list('string') },
      { a: ['x,y'] },
    ],
    [
      'a bracket alone is no JSON',
      [env({ APP_A: '[::1]:80,b' })],
      { a: ['string'] },
      { a: ['[::1]:80', 'b'] },
    ],
    [
      'a name reaches a field of an item',
      [base('a: [{b: 1}]'), env({ APP_A_0_B: '2' })],
      (e) => [e.get('a').list({ b: 'int' }), e.at('a[0].b').int(), e.at('a.0.b').int()],
      [[{ b: 2 }], 2, 2],
    ],
    [
      'flags and positionals',
      [{ color: true }, fromArgs(['--no-color', '--no-sandbox', 'a,b'], { flags: ['no-sandbox'] })],
      { color: 'bool', noSandbox: 'bool', _: ['string'] },
      { color: false, noSandbox: true, _: ['a,b'] },
    ],
  ]);
});

describe('reads that do not say which keys they want', () => {
  const lower = base('n: 1\nb: true\nl: [1]\ns: x\nm: {k: 1}');

  test('text takes the type of what it overrides', () => {
    const upper = env({
      APP_N: '2',
      APP_B: 'off',
      APP_L: '3,4',
      APP_S: '5',
      APP_M_K: '6',
      APP_NEW: '7',
    });
    expect(app(lower, upper).value()).toStrictEqual({
      n: 2,
      b: false,
      l: [3, 4],
      s: '5',
      m: { k: 6 },
    });
    expect(layers([lower, upper], { prefix: 'APP', coerce: true }).get('b').value()).toBe(false);
    expect(
      app(lower, env({ APP_N: 'x' }))
        .get('n')
        .value(),
    ).toBe('x');
  });

  test.each<[string, (e: Extractor) => unknown]>([
    ['record', (e) => e.record('int')],
    ['recordOrNull', (e) => e.recordOrNull('int')],
    ['iteration', (e) => [...e]],
    ['object', (e) => e.tryObject()],
    ['transform', (e) => e.transform(String)],
    [
      'a choice',
      (e) =>
        e.oneOf(
          (one) => one.record('int'),
          () => 1,
        ),
    ],
  ])('%s refuses a name that matches no key', (_, read) => {
    for (const [upper, name] of [
      [env({ APP_M_NEW: '1' }), 'APP_M_NEW'],
      [env({ APP_M_K_X: '1' }), 'APP_M_K_X'],
      [args('--m-new=1'), '--m-new'],
    ] as const) {
      expect(errorOf(() => read(app(lower, upper).get('m'))).issues).toMatchObject([
        { code: 'unknown_key', path: ['m'], origin: name },
      ]);
    }
  });

  test('a name that a key beside it reads is no stray, nor is one without a prefix', () => {
    const record = (e: Extractor) => e.record('int');
    expect(
      app(lower, env({ APP_M_SIZE: '2', APP_M_K: '3' })).read({ m: record, mSize: 'int' }),
    ).toEqual({ m: { k: 3 }, mSize: 2 });
    expect(app({ m: {}, mSize: 1 }, env({ APP_M_SIZE: '2' })).object()).toEqual({
      m: {},
      mSize: 2,
    });
    expect(
      layers([lower, env({ M_NEW: '1' })], { prefix: '' })
        .get('m')
        .record('int'),
    ).toEqual({ k: 1 });
  });

  test('variables alone have their names as keys', () => {
    const config = app(fromDotenv('APP_A=1\nAPP_B_C=1'), env({ APP_B_C: '2', PATH: '/' }));
    expect([config.value(), config.record('int')]).toEqual([
      { A: '1', B_C: '2' },
      { A: 1, B_C: 2 },
    ]);
    expect(layers([env({ A: '1', _: 'x' })]).record('int')).toEqual({ A: 1 });
  });

  test('an instance stays what it is', () => {
    const when = new Date(0);
    const config = app({ a: { when: new Date(1) } }, { a: { when }, b: [{ when }] });
    expect(config.value()).toStrictEqual({ a: { when }, b: [{ when }] });
    expect(config.at('a.when').instanceOf(Date)).toBe(when);
  });
});

test('set adds a top layer', () => {
  const config = app(
    base('a: {b: 1, c: 1}\nl: [{x: 1}, {x: 2}]\np: {80: 1}'),
    env({ APP_A_B: '2', APP_V: '1,2' }),
    { q: [env({ Q: '1' }).get('Q')] },
  );
  const changed = config
    .set('a.b', 3)
    .set('l[1].x', 4)
    .set('v[2]', 5)
    .set('n[0]', 6)
    .set('p[81]', 7)
    .set('q[1]', 8);
  expect(
    changed.read({
      a: 'object',
      l: [{ x: 'int' }],
      v: ['int'],
      n: ['int'],
      p: 'object',
      q: ['int'],
    }),
  ).toEqual({
    a: { b: 3, c: 1 },
    l: [{ x: 1 }, { x: 4 }],
    v: [1, 2, 5],
    n: [6],
    p: { 80: 1, 81: 7 },
    q: [1, 8],
  });
  expect(config.at('a.b').int()).toBe(2);
});

test('nothing is read ahead, no layer is changed, and no key reaches a prototype', () => {
  const untouchable = new Proxy(
    {},
    { ownKeys: () => expect.unreachable(), get: () => expect.unreachable() },
  );
  expect(app({ a: 1, b: untouchable }, { b: untouchable }).get('a').int()).toBe(1);

  const hostile = fromJson('{"__proto__": {"x": 1}, "constructor": {"prototype": {"x": 1}}}');
  const config = app(
    Object.freeze({ a: Object.freeze({}) }),
    hostile,
    env({ APP_PROTO_X: '2' }),
  ).set('__proto__.y', 3);
  expect(JSON.stringify(config.value())).toBe(
    '{"a":{},"__proto__":{"x":2,"y":3},"constructor":{"prototype":{"x":1}}}',
  );
  expect(Object.keys(Object.prototype)).toEqual([]);
  expect(
    polluted({ b: { value: 1 }, APP_B: { value: '1' } }, () =>
      app({}, env({})).get('b').intOrNull(),
    ),
  ).toBeNull();
});

test('a cycle is a limit issue', () => {
  const cycle: Record<string, unknown> = {};
  cycle.a = cycle;
  expect(issuesOf(() => app(cycle).value())[0]?.[0]).toBe('limit');
});

test('mistakes in the program are TypeErrors', () => {
  for (const sources of [[undefined], ['app.yaml'], [[]], [Promise.resolve()], of({})]) {
    expect(() => layers(sources as never)).toThrow(TypeError);
  }
  expect(() => layers([], { prefix: 1 as never })).toThrow(TypeError);
});

test('exact() allows $schema at the root of a file, but not below it or in a body', async () => {
  const spec = { a: { b: 'int' } } as const;
  const text = '{"$schema": "x", "a": {"b": 1, "$schema": "x"}}';
  for (const source of [fromJson(text), app(base(text))]) {
    expect(issuesOf(() => source.exact().read(spec))).toEqual([['unknown_key', 'a', '$schema']]);
  }
  expect(explain(app(base('$schema: x')), {}).unused).toEqual([]);
  const body = await fromBody(Response.json({ $schema: 'x' }));
  expect(issuesOf(() => body.exact().read({}))).toEqual([['unknown_key', '$schema']]);
});

test('a port that Kubernetes has set gets a hint', () => {
  expect(
    messageOf(() =>
      app(base('port: 80'), env({ APP_PORT: 'tcp://10.0.0.7:80' }))
        .get('port')
        .int(),
    ),
  ).toContain('(Kubernetes sets this for a service named app');
});

test.each([
  ['a parsed query', fromQuery({ b: [''] }), ['']],
  ['.npmrc', fromIni('b=1\nb=', { file: '.npmrc' }), ['1', '']],
])('a list of %s that is blank as a scalar hides no lower scalar', (_, layer, list) => {
  const b = app(base('b: 7'), layer).get('b');
  expect([b.int(), b.value(), b.tryInt()]).toEqual([7, list, null]);
});
