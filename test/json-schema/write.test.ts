import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import {
  alphaDash,
  alphaNumeric,
  between,
  described,
  email,
  field,
  hexColor,
  ip,
  max,
  min,
  multipleOf,
  nonEmpty,
  nullable,
  numeric,
  optional,
  positive,
  refine,
  regex,
  rule,
  the,
  toJsonSchema,
  toStandardSchema,
  url,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { byteSize, duration, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { issuesOf, of } from '../helpers.js';

function schemaOf(...all: Parameters<typeof toJsonSchema>) {
  const schema = toJsonSchema(...all);
  delete schema.$schema;
  return schema;
}

const forecast = {
  city: described(the.string(nonEmpty()), 'The name of a city'),
  days: the.or(3).int(between(1, 14)),
  unit: optional(the.enum(['c', 'f'])),
};

test('a field map becomes an object with its rules, defaults and descriptions', () => {
  expect(toJsonSchema(forecast)).toStrictEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    required: ['city'],
    properties: {
      city: { type: 'string', minLength: 1, description: 'The name of a city' },
      days: { type: ['integer', 'null'], minimum: 1, maximum: 14, default: 3 },
      unit: { type: 'string', enum: ['c', 'f'] },
    },
  });
});

test('the output has our names, defaults as required, and dates as text', () => {
  const spec = {
    madeAt: field('a.b', the.date({ unit: 'seconds' })),
    days: forecast.days,
    wait: optional(duration()),
  };
  expect(schemaOf(spec, { io: 'output', keys: 'snake_case' })).toStrictEqual({
    type: 'object',
    required: ['madeAt', 'days'],
    properties: {
      madeAt: { type: 'string', format: 'date-time' },
      days: { type: 'integer', minimum: 1, maximum: 14 },
      wait: { type: 'number', minimum: 0 },
    },
  });
});

test('each call gives a new object, which shares nothing with the spec', () => {
  const spec = { a: the.or([1]).list('int'), b: 'int', c: 'int' } as const;
  const first = toJsonSchema(spec) as {
    properties: { a: { default: number[] }; b: object; c: object };
  };
  first.properties.a.default.push(2);
  expect(first.properties.b).not.toBe(first.properties.c);
  expect(toJsonSchema(spec)).toMatchObject({ properties: { a: { default: [1] } } });
});

test.each<[Spec, unknown[], unknown[]]>([
  [the.string(hexColor()), ['#aBc', '#aabbccdd'], ['#abcde', 'abc']],
  [the.string(alphaNumeric()), ['äß1'], ['', 'a b', 'a-']],
  [the.string(alphaDash()), ['a-_ä'], ['', 'a.']],
  [the.string(numeric()), ['-1.5E3', '.5'], ['1.', '']],
  [the.string(regex(/^a/), regex(/b$/g)), ['ab'], ['a', 'b']],
  [the.string(min(1.5), max(2.5)), ['😀😀'], ['😀', 'abc']],
  [the.number(positive(), multipleOf(2), max(9), max(4)), [2, 4], [0, 3, 6]],
  [
    the.match(0, { add: the.tuple('string', 'int') }),
    [['add', 1]],
    [['sub', 1], ['add'], { 0: 'add' }],
  ],
  [
    the.exact().match('on', { true: {}, 1: { n: 'int' } }),
    [{ on: true }, { on: 1, n: 1 }],
    [{ on: true, n: 1 }],
  ],
  [{ a: the.or(0).int(min(1)) }, [{ a: 1 }], [{}, { a: null }]],
])('schema and spec %# take and refuse the same values', (spec, good, bad) => {
  const accepts = new Ajv2020({ strict: false }).compile(toJsonSchema(spec));
  const expected = [...good.map(() => true), ...bad.map(() => false)];
  expect([...good, ...bad].map((value) => accepts(value))).toEqual(expected);
  expect([...good, ...bad].map((value) => of(value).safeRead(spec).ok)).toEqual(expected);
});

test.each<[Spec, object]>([
  [the.string(email()), { format: 'email' }],
  [the.string(url()), { format: 'uri' }],
  [the.string(ip(6)), { format: 'ipv6' }],
  [the.coerce().int(), { type: 'integer' }],
  [the.string(regex(/a/i)), { $comment: 'Not expressed: the pattern /a/i' }],
  [the.string(regex(new RegExp('a\\-b'))), { pattern: 'a-b' }],
  [the.string(regex(new RegExp('(?=a)*'))), { $comment: 'Not expressed: the pattern /(?=a)*/' }],
  [
    refine(the.int(rule('odd', Boolean, 'no')), () => undefined),
    { $comment: 'Not expressed: the rule odd; a check of refine' },
  ],
  [the.convert('string', String), { type: 'string', $comment: 'Not expressed: a conversion' }],
  [byteSize(), { type: ['string', 'integer'] }],
  [compile({ aB: 'int' }, { keys: 'kebab-case' }), { required: ['a-b'] }],
  [described('int', { examples: [1], deprecated: true }), { examples: [1], deprecated: true }],
])('spec %# has the keywords that say what it checks', (spec, keywords) => {
  expect(toJsonSchema(spec)).toMatchObject(keywords);
});

describe('what cannot be described', () => {
  const reader = vi.fn(() => 1);

  test.each<[Spec, object, RegExp]>([
    [{ a: [{ b: reader }] }, {}, /at a\[0\]\.b: .*chain of the.*described\(reader, \{ input \}\)/],
    [
      { a: described(reader, { input: 'int' }) },
      { io: 'output' },
      /at a: what a reader gives is not known/,
    ],
    [{ a: the.convert('int', reader) }, { io: 'output' }, /at a: what convert gives is not known/],
    [{ a: v.string() }, {}, /at a: a schema of valibot offers no JSON Schema/],
    [{ a: z.date() }, {}, /at a: zod says/],
    ['int', { target: 'draft-04' }, /target draft-04/],
  ])('case %# is a TypeError with its path and remedy', (spec, options, message) => {
    expect(() => toJsonSchema(spec, options)).toThrow(TypeError);
    expect(() => toJsonSchema(spec, options)).toThrow(message);
    expect(reader).not.toHaveBeenCalled();
  });

  test('a spec that is made anew at each level is a TypeError', () => {
    const fresh = (): Spec => ({ a: the.lazy(fresh), b: the.lazy(fresh) });
    const itself: Spec = the.oneOf(
      'int',
      the.lazy(() => itself),
    );
    expect(() => toJsonSchema(fresh())).toThrow(/it has no end/);
    expect(() => toJsonSchema(itself)).toThrow(/holds itself at the same value/);
  });

  test('a Standard Schema of it still validates', () => {
    const { validate, jsonSchema } = toStandardSchema({ a: () => 1 })['~standard'];
    expect(validate({})).toEqual({ value: { a: 1 } });
    expect(() => jsonSchema.input({ target: 'draft-07' })).toThrow(TypeError);
  });
});

test('the input of a reader is read first, so that its description holds', () => {
  const reader = vi.fn((e: Parameters<typeof of>[0]) => of(e).string().length);
  const spec = {
    a: described(reader, { input: the.string(min(2)) }),
    b: described(optional(reader), { input: 'string' }),
  };
  expect(issuesOf(() => of({ a: 'x' }).read(spec))).toEqual([['rule', 'a']]);
  expect(schemaOf(spec)).toMatchObject({ required: ['a'], properties: { a: { minLength: 2 } } });
  expect(reader).not.toHaveBeenCalled();
  expect(compile(spec)({ a: 'xy' })).toStrictEqual({ a: 2 });
  expect(() => described('int', { title: 'x' } as never)).toThrow(TypeError);
});

describe.each([
  ['draft-2020-12', new Ajv2020({ strict: false })],
  ['draft-07', new Ajv({ strict: false })],
] as const)('references in %s', (target, ajv) => {
  const byGetter: Spec = {
    n: 'int',
    get kids(): Spec {
      return optional([byGetter]);
    },
  };
  const byLazy: Spec = the.read({
    n: 'int',
    kids: optional([
      described(
        the.lazy(() => byLazy),
        'A kid',
      ),
    ]),
  });
  const byZod: z.ZodType = z.object({
    n: z.int(),
    get kids() {
      return z.array(byZod).optional();
    },
  });

  test.each([byGetter, byLazy, byZod])('hold a recursive spec %# at every level', (tree) => {
    expect(toJsonSchema(tree, { target }).type).toBe('object');
    const accepts = ajv.compile(toJsonSchema({ one: tree, other: nullable(tree) }, { target }));
    const grown = (n: unknown) => ({ n: 1, kids: [{ n: 2, kids: [{ n }] }] });
    const values = [
      { one: grown(3), other: null },
      { one: grown(3), other: grown('x') },
      { one: { n: 1, kids: [null] }, other: null },
    ];
    expect(values.map((value) => accepts(value))).toEqual([true, false, false]);
  });
});

test.each<Spec>([
  { password: the.or('hunter2').string() },
  { auth: { name: the.or('hunter2').string() } },
  { a: the.secret().or('hunter2').string() },
  { a: the.or('hunter2').read(the.secret().string()) },
  the.secret().read({ a: the.or('hunter2').string() }),
  { a: the.or({ apiKey: 'hunter2' }).object() },
  { a: the.or('pg://app:hunter2@db').string() },
  { token: field('a', the.or('hunter2').string()) },
  { a: the.or(new Date()).date() },
])('the default of spec %# is left out, as a secret or as no JSON', (spec) => {
  expect(JSON.stringify(toJsonSchema(spec))).not.toContain('default');
});

test('one layer of a config requires no key outside lists and choices, and may name its schema', () => {
  const spec = the.exact().read({
    db: { port: 'int', replicas: [{ host: 'string' }] },
    z: z.object({ a: z.int() }),
    store: the.match('type', { s3: { bucket: 'string' } }),
  });
  const accepts = new Ajv2020({ strict: false }).compile(toJsonSchema(spec, { required: false }));
  const values = [
    { $schema: 'a.json', db: {}, z: {} },
    { db: { replicas: [{}] } },
    { store: { type: 's3' } },
    { db: { $schema: 'a' } },
  ];
  expect(values.map((value) => accepts(value))).toEqual([true, false, false, false]);
});

test('a Standard Schema of ours gets the plain data of a stack, as one without JSON Schema does', () => {
  const stack = layers([{ port: 1 }, fromEnv({ APP_PORT: '2' })], { prefix: 'APP' });
  expect(stack.read(toStandardSchema({ port: 'int' }))).toEqual({ port: 2 });
  expect(layers([{ a: null }]).read(toStandardSchema({ a: nullable('int') }))).toEqual({ a: null });
});

test.each([
  [[url()], undefined],
  [[url({ protocols: ['HTTPS:', 'http'] })], undefined],
  [[url({ protocols: ['https'] })], 'Not expressed: the protocol https'],
  [
    [regex(/a/i), url({ protocols: ['postgres', 'mysql'] }), regex(/b/i)],
    'Not expressed: the pattern /a/i; the protocol postgres or mysql; the pattern /b/i',
  ],
])('a URL names protocols other than the default in its comment: %#', (rules, comment) => {
  const { format, $comment, allOf } = toJsonSchema(the.string(...rules));
  expect([format, $comment, allOf]).toEqual(['uri', comment, undefined]);
});
