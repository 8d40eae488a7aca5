import { type } from 'arktype';
import { field, type Spec } from 'typed-extractor';
import { expand, explain } from 'typed-extractor/config';
import { jsonSchema } from 'typed-extractor/json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import * as z3 from 'zod/v3';
import { errorOf, issuesOf, messageOf } from '../helpers.js';
import { app, args, base, env, local, xml } from './stacks.js';

const port = z.number().default(80);

test.each<[string, object[], z.ZodType, unknown]>([
  ['a default', [env({})], z.object({ port }), { port: 80 }],
  ['a variable', [env({ APP_PORT: '81', APP_OTHER: '1' })], z.strictObject({ port }), { port: 81 }],
  ['a blank one', [base('port: 1'), env({ APP_PORT: '' })], z.object({ port }), { port: 1 }],
  [
    'null, which brings back the default',
    [base('port: 1'), local('port: null')],
    z.object({ port }),
    { port: 80 },
  ],
  [
    'null that it takes',
    [base('port: 1'), local('port: null')],
    z.object({ port: z.int().nullable() }),
    { port: null },
  ],
  [
    'text, where it wants text',
    [base('zip: 1'), env({ APP_ZIP: '010' })],
    z.object({ zip: z.string() }),
    { zip: '010' },
  ],
  [
    'a nested key',
    [args('--db-max-retries=2', '--db-ssl')],
    z.object({ db: z.object({ maxRetries: z.int(), ssl: z.boolean() }) }),
    { db: { maxRetries: 2, ssl: true } },
  ],
  ['an absent section', [base('')], z.object({ db: z.object({ port }) }), { db: { port: 80 } }],
  [
    'an optional section',
    [env({ APP_DB_PREFIX: 'x', APP_MQ_PORT: '1' })],
    z.object({ db: z.object({ port }).optional(), mq: z.object({ port }).optional() }),
    { mq: { port: 1 } },
  ],
  [
    'a list',
    [env({ APP_IDS: '1, 2', APP_PAIR: 'a,1' })],
    z.object({ ids: z.array(z.int()), pair: z.tuple([z.string(), z.int()]) }),
    { ids: [1, 2], pair: ['a', 1] },
  ],
  [
    'a choice',
    [env({ APP_A: '5', APP_B: 'auto', APP_C: '2' })],
    z.object({
      a: z.union([z.int(), z.literal('auto')]),
      b: z.union([z.int(), z.literal('auto')]),
      c: z.literal([1, 2]),
    }),
    { a: 5, b: 'auto', c: 2 },
  ],
  [
    'a record',
    [base('m: {a: 1}'), env({ APP_M_A: '2' })],
    z.object({ m: z.record(z.string(), z.int()) }),
    { m: { a: 2 } },
  ],
  [
    'a type that JSON lacks',
    [{ when: new Date(0), n: 1 }, env({ APP_N: '2' })],
    z.object({ when: z.date(), n: z.unknown() }),
    { when: new Date(0), n: 2 },
  ],
  [
    'XML',
    [xml('<a id="1"><n u="x">2</n></a>')],
    z.object({ a: z.array(z.object({ '@id': z.int(), n: z.int() })) }),
    { a: [{ '@id': 1, n: 2 }] },
  ],
  [
    'a boolean over a boolean',
    [base('a: true\nv: 1'), env({ APP_A: 'false', APP_V: '1.10' })],
    z.object({ a: z.union([z.boolean(), z.string()]), v: z.union([z.number(), z.string()]) }),
    { a: false, v: '1.10' },
  ],
  [
    'false beside a URL, and a list beside a boolean',
    [env({ APP_CDN: 'false', APP_CORS: 'a,b' })],
    z.object({
      cdn: z.union([z.literal(false), z.url()]),
      cors: z.union([z.boolean(), z.array(z.string())]),
    }),
    { cdn: false, cors: ['a', 'b'] },
  ],
  [
    'the types of one case',
    [env({ APP_S_TYPE: 'tcp', APP_S_PORT: '80' })],
    z.object({
      s: z.discriminatedUnion('type', [
        z.object({ type: z.literal('unix'), port: z.string() }),
        z.object({ type: z.literal('tcp'), port: z.int() }),
      ]),
    }),
    { s: { type: 'tcp', port: 80 } },
  ],
  [
    'items, keys and JSON text',
    [base('l: [{n: 1}]'), env({ APP_L_1_N: '2', APP_M__A: '3', APP_DB: '{"port": 4}' })],
    z.object({
      l: z.array(z.object({ n: z.int() })),
      m: z.record(z.string(), z.int()),
      db: z.object({ port }),
    }),
    { l: [{ n: 1 }, { n: 2 }], m: { a: 3 }, db: { port: 4 } },
  ],
  [
    'over a Map',
    [{ a: new Map([['port', 1]]) }, env({ APP_A_PORT: '5' })],
    z.object({ a: z.object({ port }) }),
    { a: { port: 5 } },
  ],
  [
    'an expanded file',
    [expand(base('l: [{n: "${N}"}]'), { N: '1' })],
    z.object({ l: z.array(z.object({ n: z.int() })) }),
    { l: [{ n: 1 }] },
  ],
])('a Zod schema on a stack sees %s', (_, sources, schema, expected) => {
  expect(app(...sources).read(schema)).toStrictEqual(expected);
});

test('z.preprocess gets text, and dates and bigints are converted', () => {
  const schema = z.object({
    on: z.preprocess((text) => text === 'true', z.boolean()).optional(),
    list: z.preprocess((text) => (text as string).split(';'), z.array(z.string())),
    when: z.date(),
    big: z.bigint(),
  });
  const config = app(
    env({ APP_ON: 'true', APP_LIST: 'a,b;c', APP_WHEN: '1970-01-01', APP_BIG: '1' }),
  );
  expect(config.read(schema)).toEqual({ on: true, list: ['a,b', 'c'], when: new Date(0), big: 1n });
});

test('an unrecognised key is blamed on the file that has it', () => {
  expect(
    messageOf(() => app(base('prot: 1'), local('port: 2')).read(z.strictObject({ port }))),
  ).toMatch(/^app\.yaml:1:1 /);
});

test('a variable makes a section of a scalar below it', () => {
  const schema = z.object({ cache: z.union([z.boolean(), z.object({ ttl: z.int() })]) });
  expect(
    [{ APP_CACHE_TTL: '5' }, { APP_CACHE_DIR: 'x' }].map((set) =>
      app(base('cache: false'), env(set)).read(schema),
    ),
  ).toEqual([{ cache: { ttl: 5 } }, { cache: false }]);
});

test('a schema can be one field, and can refer to itself', () => {
  const config = app(env({ APP_A: '1', APP_TREE_NEXT_N: '2' }));
  const tree: z.ZodType = z.lazy(() => z.object({ n: z.int().optional(), next: tree.optional() }));
  expect(
    config.read({ a: z.int(), b: z.object({ port }), c: z.object({ port }).optional(), tree }),
  ).toEqual({
    a: 1,
    b: { port: 80 },
    tree: { next: { n: 2 } },
  });
});

test('ArkType and JSON Schema say what they want too', () => {
  const config = app(env({ APP_PORT: '81' }));
  expect(config.read(type({ port: 'number', 'when?': 'Date' }))).toEqual({ port: 81 });
  expect(
    messageOf(() =>
      config.read(jsonSchema({ properties: { port: { type: 'integer', maximum: 9 } } })),
    ),
  ).toBe('APP_PORT port: must be <= 9');
});

test("a schema's issues are at the layer that answered", () => {
  const schema = z.object({ a: z.int(), b: z.int(), c: z.int() });
  expect(errorOf(() => app(base('a: "1"'), env({ APP_B: 'x' })).read(schema)).issues).toMatchObject(
    [
      { path: ['a'], location: { file: 'app.yaml', line: 1, column: 4 } },
      { path: ['b'], origin: 'APP_B' },
      { path: ['c'], hint: 'set it in app.yaml, or as APP_C' },
    ],
  );
  expect(
    messageOf(() => app(env({ APP_A: '[x, y]' })).read(z.object({ a: z.array(z.string()) }))),
  ).toContain('a JSON array');
});

test('a schema that does not say gets the keys of the files, and refuses other names', () => {
  const schema = v.object({ port: v.number(), debug: v.optional(v.boolean()) });
  expect(app(base('port: 1'), env({ APP_PORT: '2' })).read(schema)).toEqual({ port: 2 });
  expect(messageOf(() => app(base('port: 1'), env({ APP_PROT: '1' })).read(schema))).toBe(
    'APP_PROT matches no key (did you mean "APP_PORT"?)',
  );
  const record = z.object({ m: z.record(z.string(), z.int()) });
  expect(issuesOf(() => app(base('m: {}'), env({ APP_M_A: '1' })).read(record))).toEqual([
    ['unknown_key', 'm'],
  ]);
});

test('a message about the whole stack masks the secrets of each layer', () => {
  const config = app(
    base('a: open\nb: x'),
    { b: env({ API_TOKEN: 'hunter2-x' }).get('API_TOKEN') },
    env({ APP_C: 'swordfish' }).secret(),
  );
  const schema = z
    .object({ a: z.string(), b: z.string(), c: z.string() })
    .superRefine((value, context) => {
      context.addIssue({ code: 'custom', message: Object.values(value).join() });
    });
  expect(errorOf(() => config.read(schema)).issues[0]?.message).toBe('open,***,***');
});

test('explain tells where the values of a schema came from', () => {
  const schema = z.object({ port: z.int(), mode: z.enum(['a', 'b']) });
  const report = explain(
    app(base('port: 1\nmode: a'), env({ APP_PORT: '2', APP_MDOE: 'b' })),
    schema,
  );
  expect(report.used).toEqual([
    { path: ['port'], origin: 'APP_PORT', preview: '2', overrides: ['app.yaml:1:7'] },
    { path: ['mode'], origin: 'app.yaml:2:7', preview: '"a"', overrides: [] },
  ]);
  expect(report.unused).toMatchObject([{ origin: 'APP_MDOE', hint: 'did you mean "APP_MODE"?' }]);
});

test.each([
  [
    'Valibot',
    v.strictObject({
      name: v.optional(v.string(), 'd'),
      db: v.object({ maxSize: v.optional(v.string(), 'd'), port: v.number() }),
      mq: v.optional(v.object({ url: v.string() })),
    }),
  ],
  [
    'Zod 3',
    z3
      .object({
        name: z3.string().default('d'),
        db: z3.object({ maxSize: z3.string().default('d'), port: z3.number() }),
        mq: z3.object({ url: z3.string() }).optional(),
      })
      .strict(),
  ],
  [
    'zod/mini',
    mini.strictObject({
      name: mini._default(mini.string(), 'd'),
      db: mini.object({ maxSize: mini._default(mini.string(), 'd'), port: mini.number() }),
      mq: mini.optional(mini.object({ url: mini.string() })),
    }),
  ],
])('names reach the keys of a %s schema at any depth, unless they are blank', (_, schema) => {
  const config = app(
    base('db: {port: 1}'),
    env({ APP_NAME: '', APP_DB_MAX_SIZE: '5', APP_MQ_URL: '' }),
    args('--db-port=2'),
  );
  const { value, unused } = explain(config, schema);
  expect([value, unused]).toEqual([{ name: 'd', db: { maxSize: '5', port: 2 } }, []]);
});

test('variables alone reach the keys of a Valibot schema, however it spells them', () => {
  const schema = v.strictObject({
    db: v.object({ url: v.optional(v.string(), 'd') }),
    PORT: v.string(),
  });
  expect(app(env({ APP_DB_URL: 'u', APP_PORT: '1' })).read(schema)).toEqual({
    db: { url: 'u' },
    PORT: '1',
  });
});

test.each([
  ['Valibot', v.object({ db: v.object({ port: v.number() }) })],
  ['Zod 3', z3.object({ db: z3.object({ port: z3.number() }) })],
  ['zod/mini', mini.object({ db: mini.object({ port: mini.number() }) })],
])('a name adds no key that a %s object would drop', (_, schema) => {
  const names = [
    args('--db.prot=9'),
    env({ APP_DB__PROT: '9' }),
    env({ APP_DB__POOL__SIZE: '9' }),
    env({ APP_QUEUE__URL: 'u' }),
  ];
  expect(names.map((one) => messageOf(() => app(base('db: {port: 1}'), one).read(schema)))).toEqual(
    [
      '--db.prot db: matches no key (did you mean "--db-port"?)',
      'APP_DB__PROT db: matches no key (did you mean "APP_DB_PORT"?)',
      'APP_DB__POOL__SIZE db: matches no key (the schema does not ask for it)',
      'APP_QUEUE__URL matches no key (the schema does not ask for it)',
    ],
  );
});

test.each([
  v.object({ db: v.looseObject({ port: v.number() }) }),
  v.object({ db: v.record(v.string(), v.unknown()) }),
  v.object({ db: v.unknown() }),
  z3.object({ db: z3.object({ port: z3.number() }).passthrough() }),
  z3.object({ db: z3.any().refine(Boolean) }),
  mini.object({ db: mini.record(mini.string(), mini.unknown()) }),
])('a name adds a key where the schema keeps it: %#', (schema) => {
  const { value, unused } = explain(app(base('db: {port: 1}'), args('--db.host=h')), schema);
  expect([value, unused]).toEqual([{ db: { port: 1, host: 'h' } }, []]);
});

test.each([v.object({ port: v.optional(v.unknown()) }), z.object({ port: z.int().optional() })])(
  "a name is unused if the schema drops the file's key that it overrides: %#",
  (schema) => {
    const { unused } = explain(app(base('old: 1'), env({ APP_OLD: '2' })), schema);
    expect(unused.flatMap(({ origin }) => origin ?? [])).toEqual(['APP_OLD']);
  },
);

test.each([
  ['a stack', (text: string) => app(base(text))],
  ['one file', base],
  ['an expanded file', (text: string) => expand(base(text), {})],
])('in %s, a key is unused where the schema says its keys', (_, sourceOf) => {
  const source = sourceOf(`
    timeuot: 1
    db: {prot: 1}
    list: [{port: 1, a: 1}]
    map: {k: {b: 1}}
    loose: {c: {d: 1}, db: {e: 1}}
    any: {f: 1}
    log: {type: file, port: 1}`);
  const db = z.object({ port });
  const schema = z.object({
    timeout: port,
    db,
    list: z.array(db),
    map: z.record(z.string(), db),
    loose: z.looseObject({ db }),
    any: z.unknown(),
    log: z.union([z.object({ type: z.literal('file') }), db.extend({ type: z.literal('tcp') })]),
  });
  expect(explain(source, schema).unused.map(({ path, hint }) => [path.join('.'), hint])).toEqual([
    ['timeuot', 'did you mean "timeout"?'],
    ['db.prot', 'did you mean "port"?'],
    ['list.0.a', undefined],
    ['map.k.b', undefined],
    ['loose.db.e', undefined],
    ['log.port', undefined],
  ]);
  expect(explain(source, { db }).unused.map(({ path }) => path.join('.'))).toContain('db.prot');
});

test('a value that is also taken whole has no unused key', () => {
  const { unused } = explain(base('other: 1'), (e) => [e.read(z.object({ port })), e.value()]);
  expect(unused).toEqual([]);
});

describe('a key that a name adds beside a Valibot schema', () => {
  const db = v.object({ port: v.number() });
  const file = base('db: {port: 1}');

  test('hides no other issue', () => {
    const both = { db: v.object({ tags: v.array(v.string()), host: v.string() }) };
    const issues = (...sources: object[]) => issuesOf(() => app(...sources).read(both));
    expect([
      issues(args('--db.host=x', '--db.tags.1=a')),
      issues(env({ APP_DB_TAGS: 'a', APP_DB__TAGS: 'b', APP_DB__HOST: 'x' })),
      issues(base('db: {tags: []}'), args('--db.hots=x')),
    ]).toEqual([[['type', 'db', 'tags']], [['type', 'db', 'tags']], [['custom', 'db', 'host']]]);
  });

  test.each<[Spec, unknown]>([
    [field('db.pool', 'int'), 9],
    [field('db', v.object({ pool: v.string() })), { pool: '9' }],
    [field('db', (e) => e.get('pool').int()), 9],
  ])('may be for another field: %#', (pool, expected) => {
    for (const names of [args('--db.pool=9'), env({ APP_DB__POOL: '9' })]) {
      const { value, unused } = explain(app(file, names), { db, pool });
      expect([value, unused]).toEqual([{ db: { port: 1 }, pool: expected }, []]);
    }
  });

  test('may be for the reader around it', () => {
    const config = app(file, args('--db.pool=9'));
    expect(config.read((e) => [e.get('db').read(db), e.at('db.pool').int()])).toEqual([
      { port: 1 },
      9,
    ]);
  });

  test('is an issue if no other field reads it either', () => {
    const config = app(file, args('--db.pool=9', '--db.prot=2'));
    expect(messageOf(() => config.read({ db, pool: field('db.pool', 'int') }))).toBe(
      '--db.prot db: matches no key (did you mean "--db-port"?)',
    );
  });

  const hasPort = (given: unknown) => typeof (given as { port: unknown }).port === 'number';

  test.each<Spec>([
    { db: v.custom(hasPort) },
    v.object({ db: v.custom(hasPort) }),
    mini.object({ db: mini.custom(hasPort) }),
  ])('is kept by a custom check, which drops nothing: %#', (spec) => {
    const { value, unused } = explain(app(file, env({ APP_DB__X: '9' })), spec);
    expect([value, unused]).toEqual([{ db: { port: 1, x: '9' } }, []]);
  });
});

test('the variables of a Kubernetes Service need match no key', () => {
  const schema = v.object({ a: v.number() });
  const read = (variables: object) => app(base('a: 1'), env(variables)).read(schema);
  expect(read({ APP_PORT_80_TCP: 'tcp://h:80', APP_SERVICE_HOST: 'h' })).toEqual({ a: 1 });
  expect(issuesOf(() => read({ APP_SERVICE_HOST: 'h' }))).toEqual([['unknown_key']]);
});
