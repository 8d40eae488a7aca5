import {
  betaStandardSchemaOutputFormat,
  betaStandardSchemaTool,
} from '@anthropic-ai/sdk/helpers/beta/standard-schema';
import { Hono } from 'hono';
import { generateSpecs, validator } from 'hono-openapi';
import {
  defaulted,
  described,
  max,
  min,
  nonEmpty,
  nullable,
  nullish,
  optional,
  positive,
  regex,
  rule,
  the,
  toJsonSchema,
  toSchema,
  url,
  type Reader,
  type Spec,
  type ToJsonSchemaOptions,
} from 'typed-extractor';
import { envExample, layers } from 'typed-extractor/config';
import { expect, test } from 'vitest';
import { z } from 'zod';

const describeField = (a: Spec, options: ToJsonSchemaOptions) =>
  (toJsonSchema({ a }, options).properties as { a: unknown }).a;
const strings = { type: 'array', items: { type: 'string' } };

test.each<[Spec, unknown]>([
  [the.or([]).list('string'), { anyOf: [strings, { type: 'null' }], default: [] }],
  [the.string(nonEmpty(), min(3), max(9), max(5)), { type: 'string', minLength: 3, maxLength: 5 }],
  [
    the.enum(['a', 1]),
    {
      anyOf: [
        { type: 'string', enum: ['a'] },
        { type: 'integer', enum: [1] },
      ],
    },
  ],
  [
    the.tuple('int', 'int'),
    { type: 'array', items: { type: 'integer' }, minItems: 2, maxItems: 2 },
  ],
  [
    the.match('t', { a: z.looseObject({ t: z.string() }) }),
    {
      type: 'object',
      required: ['t'],
      properties: { t: { type: 'string', enum: ['a'] } },
      additionalProperties: {},
    },
  ],
  [
    the.record('int', the.enum(['x'])),
    { type: 'object', properties: { x: { type: 'integer' } }, additionalProperties: false },
  ],
  [
    z.xor([z.string(), z.string().min(1)]),
    { oneOf: [{ type: 'string' }, { type: 'string', minLength: 1 }] },
  ],
])('the portable form %#', (spec, expected) => {
  expect(describeField(spec, { portable: true })).toEqual(expected);
});

test.each<[Spec, unknown]>([
  [nullable(the.enum(['a'])), { type: 'string', enum: ['a', null], nullable: true }],
  [the.number(positive()), { type: 'number', minimum: 0, exclusiveMinimum: true }],
  [the.number(positive(), min(1)), { type: 'number', minimum: 1 }],
  [described('array', { examples: [[1]] }), { type: 'array', items: {}, example: [1] }],
  [the.convert('int', String), { type: 'integer', 'x-comment': 'Not expressed: a conversion' }],
])('the form of OpenAPI 3.0 %#', (spec, expected) => {
  expect(describeField(spec, { target: 'openapi-3.0' })).toEqual(expected);
  expect(toSchema({ a: spec })['~standard'].jsonSchema.input({ target: 'openapi-3.0' })).toEqual(
    toJsonSchema({ a: spec }, { target: 'openapi-3.0' }),
  );
});

test.each<[Spec, ToJsonSchemaOptions, string]>([
  [
    { a: [{ b: the.record('int') }] },
    { strict: true },
    'at a[0].b: strict mode cannot describe an object of any keys; name them',
  ],
  [
    the.match('t', { a: {}, b: {} }),
    { strict: true },
    'strict mode cannot describe a choice at the root; put it in a field map',
  ],
  [['int'], { strict: true }, 'strict mode cannot describe anything but an object at the root'],
  [{ a: the.value() }, { strict: true }, 'at a: strict mode cannot describe a value of any type'],
  [{ a: the.tuple('int', 'bool') }, { strict: true }, 'at a: strict mode cannot describe a tuple'],
  [
    { a: described({ b: 'array' }, { name: 'A' }) },
    { strict: true },
    'at a.b: strict mode cannot describe a list of any items',
  ],
  [{}, { strict: true, io: 'output' }, 'Invalid strict'],
  [
    { a: the.tuple('int', 'bool') },
    { target: 'openapi-3.0' },
    'at a: OpenAPI 3.0 cannot describe a tuple',
  ],
  [
    { a: the.record('int', the.string(min(2))) },
    { target: 'openapi-3.0' },
    'at a: OpenAPI 3.0 cannot describe a spec for the keys',
  ],
])('what a form cannot say is a TypeError %#', (spec, options, message) => {
  expect(() => toJsonSchema(spec, options)).toThrow(TypeError);
  expect(() => toJsonSchema(spec, options)).toThrow(message);
});

test('strict mode names a check that it lacks in a comment', () => {
  expect(describeField(the.string(url(), regex(/a/), regex(/b/)), { strict: true })).toEqual({
    type: 'string',
    pattern: 'a',
    $comment: 'Not expressed: {"format":"uri","allOf":[{"type":"string","pattern":"b"}]}',
  });
});

test('in strict mode, null is absence unless the spec takes null', () => {
  const spec = {
    note: optional('string'),
    days: defaulted('int', 3),
    bio: nullish('string'),
    rows: [z.object({ size: z.number().default(1) })],
    id: 'int',
  } as const;
  const { validate, jsonSchema } = toSchema(spec, { strict: true })['~standard'];
  expect(jsonSchema.input({ target: 'draft-07' })).toMatchObject({
    required: ['note', 'days', 'bio', 'rows', 'id'],
    additionalProperties: false,
    properties: { days: { anyOf: [{ type: 'integer' }, { type: 'null' }], default: 3 } },
  });
  const given = { note: null, days: null, bio: null, rows: [{ size: null }], id: 1 };
  expect(validate(given)).toStrictEqual({
    value: { days: 3, bio: null, rows: [{ size: 1 }], id: 1 },
  });
  expect(validate({ ...given, id: null })).toMatchObject({ issues: [{ path: ['id'] }] });
  expect(toSchema(spec)['~standard'].validate(given)).toHaveProperty('issues.length', 3);
});

test('in strict mode, a recursive choice on deep data ends', () => {
  const next = optional(the.lazy(() => self));
  const self: Reader = the.oneOf({ next, a: 'int' }, { next, b: 'int' });
  const nested = (levels: number) =>
    Array.from({ length: levels }).reduce((inner) => ({ next: inner, b: 1 }), null);
  const { validate } = toSchema({ next }, { strict: true })['~standard'];
  expect(validate(nested(100))).toHaveProperty('value');
  expect(validate(nested(5000))).toMatchObject({ issues: [{ code: 'limit' }] });
});

const folder: Reader = the.read({ folders: [the.lazy(() => folder)] });
const thread: Reader = the.read({ replies: [the.lazy(() => thread)] });
const namesIn = (spec: Spec, options?: ToJsonSchemaOptions) =>
  Object.keys(toJsonSchema(spec, options).$defs ?? {});

test('two recursive specs keep their definitions in one OpenAPI document', async () => {
  const app = new Hono()
    .post('/a', validator('json', toSchema({ folder })))
    .post('/b', validator('json', toSchema({ thread })));
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Hono's own types
  const { schemas = {} } = (await generateSpecs(app)).components;
  expect(Object.values(schemas)).toMatchObject([
    { required: ['folders'] },
    { required: ['replies'] },
  ]);
  expect(namesIn({ a: folder, b: folder }, { portable: true })).toEqual(
    namesIn({ folder }, { portable: true }),
  );
});

test('a name makes one definition, however often it is used', () => {
  const user = described({ id: 'int' }, { name: 'User' });
  const named: Reader = described({ kids: [the.lazy(() => named)] }, { name: 'Node' });
  const tree = described(folder, { name: 'Folder' });
  const spec = {
    a: user,
    b: [user],
    token: user,
    c: named,
    d: named,
    e: tree,
    f: tree,
    g: described('int', { name: 'User' }),
  } as const;
  expect(namesIn(spec)).toEqual(['User', 'Node', 'Folder', 'User2']);
  expect(namesIn(spec, { portable: true })).toEqual(['User', 'Node', 'Folder', 'User2']);
  expect(toJsonSchema(user)).toHaveProperty('type', 'object');
  expect(
    namesIn({ a: z.object({ b: z.string().meta({ id: 'Id' }) }) }, { portable: true }),
  ).toEqual(['Id']);
  expect(() => described('int', { name: 'a/b' })).toThrow(TypeError);
});

test("a message of toSchema ends with its hint, unless the sentence is the user's", () => {
  const spec = {
    unit: the.enum(['metre']),
    own: the.withMessage('Pick a unit').enum(['metre']),
    ruled: the.string(rule('no', () => false, 'is refused')),
  };
  expect(
    toSchema(spec)['~standard'].validate({ unit: 'meter', own: 'meter', ruled: 'x' }),
  ).toMatchObject({
    issues: [
      { message: 'expected one of "metre", got string "meter" (did you mean "metre"?)' },
      { message: 'Pick a unit' },
      { message: 'is refused' },
    ],
  });
});

test('a schema that throws on null or absence counts as refusing it', () => {
  const spec = { tags: z.preprocess((text) => (text as string).split(','), z.array(z.string())) };
  expect(toJsonSchema(spec)).toMatchObject({ required: ['tags'], properties: { tags: strings } });
  expect(envExample(spec)).toBe('# list of string, required\nTAGS=\n');
});

test('the schema of one layer takes the null by which a stack takes a value away', () => {
  const spec = {
    redis: optional({ url: 'string' }),
    port: defaulted('int', 80),
    log: z.object({ file: z.string().optional() }),
    id: 'int',
  } as const;
  expect(layers([{ redis: null, port: null, log: { file: null }, id: 1 }]).read(spec)).toEqual({
    port: 80,
    log: {},
    id: 1,
  });
  expect(toJsonSchema(spec, { required: false }).properties).toMatchObject({
    redis: { type: ['object', 'null'] },
    port: { type: ['integer', 'null'] },
    log: { properties: { file: { type: ['string', 'null'] } } },
    id: { type: 'integer' },
  });
});

test('what the manual says that Anthropic cannot take', () => {
  const sent = (a: Spec) =>
    (betaStandardSchemaOutputFormat(toSchema({ a })).schema.properties as { a: object }).a;
  const choice = toSchema(the.match('t', { a: {}, b: {} }));
  expect(() =>
    betaStandardSchemaTool({ name: 'n', description: '', inputSchema: choice, run: () => '' }),
  ).toThrow(/object/);
  expect(() => sent(the.value())).toThrow(/must have a type/);
  expect(sent(the.record('int'))).toEqual({
    type: 'object',
    properties: {},
    additionalProperties: false,
  });
  expect(sent(the.tuple('int', 'bool'))).not.toHaveProperty('prefixItems');
});
