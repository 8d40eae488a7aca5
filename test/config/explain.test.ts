import { dirname } from 'node:path';
import { inspect } from 'node:util';
import { field, optional, the, type Extractor, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { duration, expand, explain, layers } from 'typed-extractor/config';
import { fromDotenv, fromEnv } from 'typed-extractor/env';
import { fromArgs, fromFile, fromSecretFolder } from 'typed-extractor/node';
import { fromYaml } from 'typed-extractor/yaml';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, of } from '../helpers.js';
import { app, args, base, env, local, scratch, xml } from './stacks.js';

const file = scratch();
const or5 = (e: Extractor) => e.or(5).int();

const config = app(
  base('port: 1\nhost: example.org\npassword: hunter2\nmode: fast\nwait: 2s\ntimeuot: 9'),
  fromFile(file('none.yaml'), { optional: true, file: 'local.yaml' }),
  env({ APP_PORT: '2', HOME: '/' }),
  args('--port', '3'),
);
const spec = {
  port: 'int',
  host: 'string',
  password: 'string',
  mode: (e) => e.enum(['fast', 'slow']),
  wait: duration(),
  timeout: or5,
  absent: 'intOrNull',
} satisfies Spec;

test('gives the value, where each part came from, and a table', () => {
  const report = explain(config, spec);
  expect(report.value).toEqual(config.read(spec));
  expect(report.used.slice(0, 2)).toStrictEqual([
    { path: ['port'], origin: '--port', preview: '3', overrides: ['APP_PORT', 'app.yaml:1:7'] },
    { path: ['host'], origin: 'app.yaml:2:7', overrides: [] },
  ]);
  expect(String(report).split('\n')).toEqual([
    'key       value   from           overrides',
    'port      3       --port         APP_PORT, app.yaml:1:7',
    'host      …       app.yaml:2:7',
    'password  ***     app.yaml:3:11',
    'mode      "fast"  app.yaml:4:7',
    'wait      2000    app.yaml:5:7',
    'timeout   5       default',
    '',
    'Not read:',
    '  app.yaml:6:1 timeuot: unknown key (did you mean "timeout"?)',
    '',
    'Optional files not found:',
    '  local.yaml',
  ]);
});

test('shows text only when asked, and a secret never', () => {
  const [quiet, open] = [false, true].map((showText) => {
    const report = explain(config, spec, { showText });
    return inspect(report, { depth: 9 }) + JSON.stringify(report) + String(report);
  });
  expect(quiet).not.toMatch(/example\.org|hunter2/);
  expect(open).toContain('example.org');
  expect(open).not.toContain('hunter2');
  expect(
    explain(
      of({ pin_key: 1234, when: '2031-05-06' }),
      { pin_key: 'int', when: 'date' },
      { showText: true },
    ).used,
  ).toEqual([
    { path: ['pin_key'], origin: 'object', overrides: [] },
    { path: ['when'], origin: 'object', preview: '2031-05-06T00:00:00.000Z', overrides: [] },
  ]);
});

test('a value that one read calls secret stays so', () => {
  const { used } = explain(app(base('pin: 1234')), (e) => [e.get('pin').secret().int(), e.value()]);
  expect(used).toEqual([{ path: ['pin'], origin: 'app.yaml:1:6', overrides: [] }]);
});

test('throws what read throws', () => {
  const wrong = { port: 'bool', db: { url: 'string' } } as const;
  expect(errorOf(() => explain(config, wrong)).toJSON()).toEqual(
    errorOf(() => config.read(wrong)).toJSON(),
  );
});

test.each<[string, Extractor, Spec, string[]]>([
  [
    'a default after null',
    app(base('a: 1'), local('a: null')),
    { a: or5 },
    ['a default < local.yaml:1:4 app.yaml:1:4'],
  ],
  [
    'a .env file',
    app(fromDotenv('APP_A=1', { file: '.env' })),
    { a: 'int' },
    ['a .env:1:7 APP_A <'],
  ],
  [
    'the items of a list',
    app(base('a: [1]'), env({ APP_A: '2,3' })),
    { a: ['int'] },
    ['a.0 APP_A < app.yaml:1:4', 'a.1 APP_A < app.yaml:1:4'],
  ],
  [
    'the leaves of what was taken whole',
    app(base('a: {b: 1, c: [1]}'), env({ APP_A_B: '2' })),
    { a: 'object' },
    ['a.b APP_A_B < app.yaml:1:8', 'a.c app.yaml:1:14 <'],
  ],
  [
    'one file, with a fallback',
    base('a: {b: 1}'),
    { a: 'object', c: (e) => e.or(env({ C: '1' }).get('C')).int() },
    ['a app.yaml:1:4 <', 'C C <'],
  ],
  [
    'a value read twice',
    base('a: 1'),
    (e) => e.get('a').int() + e.get('a').int(),
    ['a app.yaml:1:4 <'],
  ],
  ['a compiled spec', base('a: [1]'), compile({ a: ['int'] }), ['a.0 app.yaml:1:5 <']],
  [
    'no rejected alternative',
    base('a: 1\nb: 2'),
    (e) => e.oneOf({ a: 'int', c: 'int' }, { b: 'int' }),
    ['b app.yaml:2:4 <'],
  ],
  ['no section that is left out', app(env({ APP_A_X: '1' })), { a: optional({ b: or5 }) }, []],
])('the used values of a report have %s', (_, source, by, expected) => {
  const rows = explain(source, by).used.map(({ path, origin, overrides }) =>
    [path.join('.'), origin, '<', ...overrides].join(' '),
  );
  expect(rows).toEqual(expected);
});

test.each<[string, Extractor, Spec, string[]]>([
  [
    'the topmost unread level',
    base('a: {b: 1, c: {d: 1}}\ne: {f: 1}'),
    { a: { b: 'int' } },
    ['app.yaml:1:11 a.c', 'app.yaml:2:1 e'],
  ],
  [
    'every file',
    app(base('a: 1\nx: 1'), local('x: 2')),
    { a: 'int' },
    ['app.yaml:2:1 x', 'local.yaml:1:1 x'],
  ],
  [
    'the items of a list',
    app(base('l: [{a: 1, b: 1}]')),
    { l: [{ a: 'int' }] },
    ['app.yaml:1:12 l.0.b'],
  ],
  [
    'the values of a record',
    app(base('m: {k: {a: 1, b: 1}}')),
    { m: (e) => e.record({ a: 'int' }) },
    ['app.yaml:1:15 m.k.b'],
  ],
  [
    'nothing that was overridden',
    app(base('l: [{a: 1}]\ns: {a: 1}'), local('l: []\ns: null')),
    { l: [{ a: 'int' }], s: optional({ a: 'int' }) },
    [],
  ],
  [
    'nothing that was taken whole',
    base('a: {x: 1}\nb: [{x: 1}]\nc: {x: 1, y: 1}\nd: {x: 1}'),
    { a: 'object', b: 'array', c: (e) => [e.get('x').int(), e.value()], d: v.object({}) },
    [],
  ],
  ['nothing under a schema at the top', base('a: 1'), v.object({}), []],
  ['nothing that has() looked at', base('a: 1'), (e) => e.has('a'), []],
  [
    'what only a rejected alternative read',
    base('a: 1\nb: 2'),
    (e) => e.oneOf({ a: 'int', c: 'int' }, { b: 'int' }),
    ['app.yaml:1:1 a'],
  ],
  [
    "keys in each file's style",
    app(fromYaml('a_b: 1\nc_d: {e: 1}', { keys: 'snake_case' })),
    { aB: 'int', e: field('c_d.e', 'int') },
    [],
  ],
  [
    'a layer below its root',
    app(base('p: {a: 1, b: 1}\nq: 1').get('p')),
    { a: 'int' },
    ['app.yaml:1:11 b'],
  ],
  ['XML elements', xml('<l><a>1</a><b/></l>'), { l: [{ a: 'int' }] }, ['app.xml:1:15 l.b']],
  [
    'variables under the prefix',
    app(env({ APP_A: '1', APP_B: '1', HOME: '/' })),
    { a: 'int' },
    ['APP_B'],
  ],
  ['no variable without a prefix', env({ A: '1', HOME: '/' }), { A: 'int' }, []],
  [
    'all of a .env file',
    app(fromDotenv('APP_A=1\nB=1', { file: '.env' })),
    { a: 'int' },
    ['.env:2:1 B'],
  ],
  [
    'no key of a .env file that is expanded into another',
    expand(fromDotenv('H=h\nU=${H}\nX=1', { file: '.env' }), {}),
    { U: 'string' },
    ['.env:3:1 X'],
  ],
  [
    'options',
    app(fromArgs(['--a=1', '--b', '--no-c'], { flags: ['no-c'] })),
    { a: 'int', noC: 'bool' },
    ['--b'],
  ],
  ['options outside a stack', args('--a=1', '--b'), { a: 'int' }, ['--b b']],
])('the unused keys of a report have %s', (_, source, by, expected) => {
  const { unused } = explain(source, by);
  const places = unused.map(({ location, origin, path }) =>
    [location && Object.values(location).join(':'), origin, path.join('.')]
      .filter(Boolean)
      .join(' '),
  );
  expect(places).toEqual(expected);
  expect(unused.filter(({ code }) => code !== 'unknown_key')).toEqual([]);
});

test('an unused name gets a near miss among those that were asked for', () => {
  const names = app(
    fromDotenv('TIMEOUT=1'),
    env({ APP_TIMEUOT: '1', APP_REDIS_HSOT: 'h' }),
    args('--timeuot=1'),
  );
  const { unused } = explain(names, { timeout: or5, redis: optional({ host: 'string' }) });
  expect(unused.map(({ hint }) => hint)).toEqual(
    ['APP_TIMEOUT', 'APP_TIMEOUT', 'APP_REDIS_HOST', '--timeout'].map(
      (name) => `did you mean "${name}"?`,
    ),
  );
});

test('a boolean, or a number of a field map, is shown if only a mild name makes it secret', () => {
  const file = base(
    'auth: {enabled: true, port: 1, pin: 2, user: a}\ntokenTtl: 3\ninput_tokens: 4\ntoken: 5\ntokens: {a: 6}',
  );
  const by = {
    auth: { enabled: 'bool', port: 'int', pin: 'int', user: 'string' },
    tokenTtl: 'int',
    input_tokens: 'int',
    token: 'int',
    tokens: the.record('int'),
  } as const;
  const previews = (source: Extractor) =>
    explain(source, by, { showText: true })
      .used.map(({ preview }) => preview ?? '*')
      .join(' ');
  expect([file, app(file), app(file, env({ APP_AUTH_PORT: '1' }))].map(previews)).toEqual(
    Array(3).fill('true 1 * * 3 4 * *'),
  );
  expect([file.secret(), app(file.secret()), app(file).secret()].map(previews)).toEqual(
    Array(3).fill('* * * * * * * *'),
  );
  expect(previews(app(file, { auth: { port: env({ PIN: '1' }).get('PIN') } }))).toBe(
    'true * * * 3 4 * *',
  );
});

test('without a prefix, a variable is unused if it starts with a section that was read and __', () => {
  const variables = env({
    db__host: 'b',
    db__hots: 'c',
    DB_POOL__MXA: '1',
    REDIS__HSOT: 'h',
    LABELS__TEAM: 'docs',
    DB_HOTS: 'c',
    OTHER__HOST: 'c',
    __CF_USER: 'c',
  });
  const { unused } = explain(layers([base('db: {host: a}'), variables], { prefix: '' }), {
    db: { host: 'string', pool: { max: or5 } },
    redis: optional({ host: 'string' }),
    labels: the.record('string'),
  });
  expect(Object.fromEntries(unused.map(({ origin, hint }) => [origin, hint]))).toEqual({
    db__hots: 'did you mean "DB_HOST"?',
    DB_POOL__MXA: 'did you mean "DB_POOL_MAX"?',
    REDIS__HSOT: 'did you mean "REDIS_HOST"?',
  });
});

const service = {
  APP_SERVICE_HOST: '10.0.0.1',
  APP_SERVICE_PORT: '80',
  APP_PORT: 'tcp://10.0.0.1:80',
};
const ports = { APP_PORT_80_TCP: 'tcp://10.0.0.1:80', APP_PORT_80_TCP_ADDR: '10.0.0.1' };

test.each([
  [{ ...service, ...ports, APP_SERVICE_PORT_HTTP: '80', APP_PORT_53_UDP_PROTO: 'udp' }, []],
  [{ APP_DB_SERVICE_HOST: 'h', APP_DB_PORT: 'tcp://h:1', APP_DB_PORT_1_TCP_PORT: '1' }, []],
  [service, ['APP_PORT', 'APP_SERVICE_HOST', 'APP_SERVICE_PORT']],
  [
    { ...ports, APP_PORT: '80', APP_SERVICE_HOTS: 'h', APP_DB_SERVICE_HOST: 'h' },
    ['APP_DB_SERVICE_HOST', 'APP_PORT', 'APP_SERVICE_HOTS'],
  ],
])("Kubernetes' variables are not unused beside their service's TCP port: %#", (given, names) => {
  const { unused } = explain(app(env(given)), { timeout: or5 });
  expect(unused.map(({ origin }) => origin).sort()).toEqual(names);
});

test('the table names the variables that were expanded, and those that were given blank', () => {
  const text = 'p: ${PORT:-80}\nq: ${NONE:-2}\nr: ${EMPTY:-3}\nl: ${LIST}\ns: ${LOST}\nt: 6';
  const expanded = expand(base(text), { PORT: '1', EMPTY: '', LIST: '4,0', LOST: '0' });
  const names = env({ APP_L__1: '5', APP_S: '7', APP_T: '' });
  const report = explain(app(expanded, names), {
    p: 'int',
    q: 'int',
    r: 'int',
    l: ['int'],
    s: 'int',
    t: 'int',
  });
  expect(String(report).split('\n')).toEqual([
    'key   value  from                  overrides',
    'p     1      app.yaml:1:4 ${PORT}',
    'q     2      app.yaml:2:4',
    'r     3      app.yaml:3:4',
    'l[0]  4      app.yaml:4:4 ${LIST}',
    'l[1]  5      APP_L__1              app.yaml:4:4',
    's     7      APP_S                 app.yaml:5:4',
    't     6      app.yaml:6:4',
    '',
    'Given blank:',
    '  EMPTY',
    '  APP_T',
  ]);
  expect(report.used[0]?.origin).toBe('app.yaml:1:4');
});

test('the row of a section that is taken whole names each variable in it', () => {
  const source = expand(base('db:\n  url: ${HOST}:${PORT}'), { HOST: 'h', PORT: '1' });
  expect(String(explain(source, { db: 'object' }))).toContain('app.yaml:2:3 ${HOST} ${PORT}');
});

const renaming = z.preprocess(
  (given: { oldPort: number; db: { uri: string } }) => ({
    port: given.oldPort,
    db: { url: given.db.uri },
  }),
  z.object({ port: z.int(), db: z.object({ url: z.string() }) }),
);

test.each<Spec>([{ a: renaming }, z.object({ a: renaming }), z.object({ a: renaming.optional() })])(
  'z.preprocess may read any key below it, so none is unused: %#',
  (by) => {
    const source = base('a: {oldPort: 1, db: {uri: u}}\nb: 1');
    for (const one of [source, app(source, env({}))]) {
      const { value, unused } = explain(one, by);
      expect(value).toEqual({ a: { port: 1, db: { url: 'u' } } });
      expect(unused.map(({ path }) => path)).toEqual([['b']]);
    }
  },
);

test('a variable that overrides a key for z.preprocess is read', () => {
  const names = env({ APP_OLD_PORT: '2', APP_PROT: '3' });
  const { value, unused } = explain(app(base('oldPort: 1\ndb: {uri: u}'), names), renaming);
  expect([value.port, unused.map(({ origin }) => origin)]).toEqual([2, ['APP_PROT']]);
});

test('a blank variable switches no section on, and is unused while that is off', () => {
  const by = { redis: optional({ url: optional('string') }) };
  const blank = env({ APP_REDIS__URL: '' });
  const off = explain(app(blank), by);
  expect(off.value).toEqual({});
  expect(off.unused).toMatchObject([
    { code: 'unknown_key', origin: 'APP_REDIS__URL', message: 'blank, and not read' },
  ]);
  const on = explain(app(base('redis: {}'), blank), by);
  expect(on.unused).toEqual([]);
  expect(String(on)).toContain('Given blank:\n  APP_REDIS__URL');
});

test.each<[Extractor, string]>([
  [app(args('--prot=1')), 'unknown option'],
  [args('--prot=1'), 'unknown option'],
  [app(env({ APP_PROT: '1' })), 'unknown variable'],
  [fromDotenv('PROT=1'), 'unknown variable'],
  [app(fromSecretFolder(dirname(scratch()('prot', '1')))), 'unknown file'],
  [app(base('prot: 1')), 'unknown key'],
])('what is unused is called by its kind: %#', (source, message) => {
  expect(explain(source, { port: or5 }).unused).toMatchObject([{ code: 'unknown_key', message }]);
});

test('an unread variable is listed once, also if one layer has it blank', () => {
  const config = layers([fromEnv({ APP_X: '' }), fromEnv({ APP_X: '1' })], { prefix: 'APP' });
  expect(explain(config, {}).unused.map(({ origin }) => origin)).toEqual(['APP_X']);
});
