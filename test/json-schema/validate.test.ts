import { jsonSchema } from 'typed-extractor/json-schema';
import { fromYaml } from 'typed-extractor/yaml';
import { expect, test, vi } from 'vitest';
import { attachedSchemaOf } from '../../src/json-schema/attached-schema.js';
import { issuesOf, messageOf, of } from '../helpers.js';

const fits = (schema: object | boolean, value: unknown) =>
  of(value).safeRead(jsonSchema(schema)).ok;

test('returns the Extractor, and never changes the input', () => {
  const input = Object.freeze({ a: '1' });
  const e = of(input)
    .coerce()
    .read(jsonSchema({ properties: { b: { default: 1 } }, 'x-unknown': 1, format: 'unknown' }));
  expect([e.get('a').int(), e.value()]).toEqual([1, { a: '1' }]);
});

test('reports each violation at its own key, with its place', () => {
  const schema = {
    required: ['host'],
    additionalProperties: false,
    properties: {
      host: {},
      'a/b~': { items: { type: ['integer', 'null'] } },
      0: { enum: ['smtp'] },
      mail: { format: 'email' },
      token: { const: 'x' },
    },
  };
  const e = fromYaml('hots: 1\na/b~: [1, x]\n0: smpt\nmail: no\ntoken: hunter2', { file: 'f' });
  expect(messageOf(() => e.read(jsonSchema(schema))).split('\n  ')).toEqual([
    '6 issues:',
    'f:1:1 host: expected a value, but it is missing (found "hots": a typo?)',
    'f:1:1 hots: unknown key (did you mean "host"?)',
    'f:3:4 0: expected one of "smtp", got string "smpt" (did you mean "smtp"?)',
    'f:2:11 a/b~[1]: expected integer or null, got string "x"',
    'f:4:7 mail: must match format "email"',
    'f:5:8 token: expected "x", got string',
  ]);
});

test.each([
  [{ propertyNames: { maxLength: 1 } }, { ab: 1 }, [['rule', 'ab']]],
  [{ dependentRequired: { a: ['b'] } }, { a: 1 }, [['missing', 'b']]],
  [{ unevaluatedProperties: false }, { a: 1 }, [['unknown_key', 'a']]],
  [{ if: true, then: { properties: { a: false } } }, { a: 1 }, [['rule', 'a']]],
  [{ anyOf: [{ type: 'string' }] }, 1, [['type'], ['no_match']]],
  [{ required: ['constructor'] }, {}, [['missing', 'constructor']]],
  [{ type: 'number' }, NaN, [['type']]],
  [
    { uniqueItems: true },
    [
      { a: 1, valueOf: 1 },
      { valueOf: 1, a: 1 },
    ],
    [['rule']],
  ],
  [{ const: { a: 1 } }, { toString: 1 }, [['rule']]],
  [{}, Promise.resolve(), [['type']]],
])('the schema %j refuses %j', (schema, value, issues) => {
  expect(issuesOf(() => of(value).read(jsonSchema(schema)))).toEqual(issues);
});

test('multipleOf divides as decimal arithmetic does', () => {
  expect([0.07, 0.075].map((value) => fits({ multipleOf: 0.01 }, value))).toEqual([true, false]);
});

test.each([
  { $schema: 'http://json-schema.org/draft-07/schema#', items: [{ type: 'string' }] },
  { $schema: 'https://json-schema.org/draft/2019-09/schema', items: [{ type: 'string' }] },
  { $schema: 'https://json-schema.org/draft/2020-12/schema', prefixItems: [{ type: 'string' }] },
  { items: [{ type: 'string' }] },
  { prefixItems: [{ type: 'string' }] },
])('follows the draft of %j', (schema) => {
  expect([fits(schema, ['a', 1]), fits(schema, [1])]).toEqual([true, false]);
});

test('takes other schemas and formats', () => {
  const reader = jsonSchema(
    { $ref: 'urn:example:sku' },
    { schemas: [{ $id: 'urn:example:sku', format: 'sku' }], formats: { sku: /^S\d$/ } },
  );
  expect(['S1', 'T1'].map((value) => of(value).safeRead(reader).ok)).toEqual([true, false]);
});

test('cyclic data is a limit issue', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  expect(issuesOf(() => jsonSchema({ items: { $ref: '#' } })(of(cycle)))).toEqual([['limit']]);
});

test.each([
  [{ type: 'text' }],
  [{ $ref: '#/absent' }],
  [{ $async: true }],
  [{ $schema: 'http://json-schema.org/draft-04/schema#' }],
  [{ multipleOf: 0 }],
  [null],
  [[]],
])('%j is a TypeError', (schema) => {
  expect(() => jsonSchema(schema as object)).toThrow(TypeError);
});

test('gathers the errors of a long list without copying them for each item', () => {
  const reader = jsonSchema({ type: 'array', items: { $ref: '#' } });
  const concat = vi.spyOn(Array.prototype, 'concat');
  const result = of(Array<number>(1000).fill(1)).safeRead(reader);
  const copies = concat.mock.calls.length;
  concat.mockRestore();
  expect([copies, !result.ok && result.error.issues[99]?.path]).toEqual([0, [99]]);
});

const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2019 = 'https://json-schema.org/draft/2019-09/schema';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';

test.each([
  [{ id: 'user', properties: { id: { id: 'n', type: 'integer' } } }, { id: 1 }, { id: 'x' }],
  [{ $schema: DRAFT_7, id: 'a', nullable: true, minimum: 1 }, 1, 0],
  [{ items: { nullable: true, allOf: [{ type: 'string' }] } }, ['a'], [null]],
  [{ type: 'string', nullable: true }, null, 1],
  [{ type: ['string', 'null'], nullable: false }, null, 1],
  [{ properties: { nullable: false } }, {}, { nullable: 1 }],
  [{ properties: { enum: { nullable: true, minimum: 1 } } }, { enum: 1 }, { enum: 0 }],
  [{ const: { nullable: true } }, { nullable: true }, {}],
  [{ $ref: '#/parts/nullable', parts: { nullable: { nullable: true, minimum: 1 } } }, 1, 0],
  [{ $schema: DRAFT_7, $ref: '#/definitions/n', minimum: 1, definitions: { n: {} } }, 1, 0],
])('%j takes %j and refuses %j', (schema, good, bad) => {
  const before = structuredClone(schema);
  expect([fits(schema, good), fits(schema, bad)]).toEqual([true, false]);
  expect(schema).toEqual(before);
});

test.each([
  [DRAFT_7, DRAFT_2020, 'prefixItems', [{ type: 'string' }]],
  [DRAFT_7, undefined, 'prefixItems', [{ type: 'string' }]],
  [DRAFT_2019, DRAFT_2020, 'prefixItems', [{ type: 'string' }]],
  [DRAFT_7, DRAFT_2019, 'unevaluatedProperties', false],
  [DRAFT_7, DRAFT_2020, 'dependentRequired', { a: ['b'] }],
])('a root of %s never skips what %s means by %s', ($schema, newer, keyword, value) => {
  const other = { $schema: newer, $id: 'urn:example:a', items: { [keyword]: value } };
  const root = { $schema, $ref: 'urn:example:a' };
  const bundled = { ...root, definitions: { other: { ...other, $schema: newer ?? DRAFT_2020 } } };
  for (const make of [() => jsonSchema(root, { schemas: [other] }), () => jsonSchema(bundled)]) {
    expect(make).toThrow(TypeError);
    expect(make).toThrow(`${keyword} of a 20`);
  }
});

test('drafts mix where the root uses no keyword that it lacks', () => {
  const $defs = { name: { type: 'string' }, pair: { prefixItems: [true] } };
  const reader = jsonSchema(
    { $schema: DRAFT_7, $ref: 'urn:example:a#/$defs/name' },
    { schemas: [{ $schema: DRAFT_2020, $id: 'urn:example:a', $defs }] },
  );
  expect(['a', 1].map((value) => of(value).safeRead(reader).ok)).toEqual([true, false]);
});

test('a pattern that is valid only without the flag u works', () => {
  const check = jsonSchema({ pattern: '^\\d\\-\\d$' });
  expect(['1-2', '12'].map((text) => of(text).safeRead(check).ok)).toEqual([true, false]);
});

test.each([
  { maximum: 5 },
  { exclusiveMaximum: 6 },
  { minimum: 7 },
  { exclusiveMinimum: 6 },
  { multipleOf: 4 },
])('%j holds for a bigint', (schema) => {
  expect([6n, 6, '6'].map((value) => of(value).safeRead(jsonSchema(schema)).ok)).toEqual([
    false,
    false,
    true,
  ]);
  expect(of(6n).safeRead(jsonSchema({ minimum: 6, maximum: 6, multipleOf: 3 })).ok).toBe(true);
});

test.each([
  [{ minimum: 10, exclusiveMinimum: true }, 10.5, 10, 'must be > 10'],
  [{ minimum: 0, exclusiveMinimum: true }, 0.5, 0, 'must be > 0'],
  [{ minimum: -1, exclusiveMinimum: false }, -1, -2, 'must be >= -1'],
  [{ maximum: 10, exclusiveMaximum: true }, 9.5, 10, 'must be < 10'],
  [{ maximum: 10, exclusiveMaximum: false }, 10, 11, 'must be <= 10'],
  [{ exclusiveMinimum: true, maximum: 5 }, 0, 6, 'must be <= 5'],
])('%j has the meaning of OpenAPI 3.0 wherever it stands', (schema, good, bad, message) => {
  for (const reader of [
    jsonSchema(schema),
    jsonSchema({ $schema: DRAFT_7, allOf: [schema] }),
    jsonSchema({ $ref: '#/components/schemas/n', components: { schemas: { n: schema } } }),
    jsonSchema({ $ref: '#/responses/default/schema', responses: { default: { schema } } }),
    jsonSchema({ $ref: 'urn:example:n' }, { schemas: [{ $id: 'urn:example:n', ...schema }] }),
  ]) {
    expect(of(good).safeRead(reader).ok).toBe(true);
    expect(messageOf(() => of({ n: bad }).get('n').read(reader))).toBe(`n: ${message}`);
  }
});

test.each([
  [{ type: 'integer' }, 9223372036854775807n, 1.5],
  [{ type: 'number' }, 10n ** 400n, Infinity],
  [{ type: 'number', format: 'double' }, 1n, '1'],
  [{ type: ['string', 'integer'] }, 1n, null],
  [{ type: ['object', 'array', 'number'] }, 1n, 'x'],
  [{ $schema: DRAFT_7, items: { type: 'integer', nullable: true } }, [1n, null], ['1']],
  [{ type: 'integer', maximum: 2 ** 53 }, 9007199254740992n, 9007199254740993n],
  [{ type: 'integer', format: 'int32' }, -2147483648n, 2147483648n],
  [{ type: 'integer', format: 'int32' }, 2147483647, 2147483648],
  [{ type: 'integer', format: 'int64' }, 9223372036854775807n, 9223372036854775808n],
  [{ format: 'int64' }, 2 ** 63, 0.5],
  [{ not: { type: 'integer' } }, 'x', 1n],
  [{ type: 'string' }, '1', 1n],
])('a bigint is an integer and a number to %j', (schema, good, bad) => {
  expect([fits(schema, good), fits(schema, bad)]).toEqual([true, false]);
});

test('a bigint in the schema itself is a TypeError', () => {
  expect(() => jsonSchema({ multipleOf: 2n })).toThrow(TypeError);
});

test('carries its schema as it is, if each $ref is a pointer from the root', () => {
  const schema = { $id: 'urn:x:a', items: { $ref: '#/$defs/a', nullable: true }, $defs: { a: {} } };
  expect(attachedSchemaOf(jsonSchema(schema))).toBe(schema);
  expect(attachedSchemaOf(jsonSchema(false))).toBe(false);
});

test('carries other schemas inside its own, with pointers for each $id and anchor', () => {
  const other = {
    $id: 'https://example.com/lib/other.json',
    items: { $ref: '#/$defs/a~1b' },
    $defs: { 'a/b': { $anchor: 'leaf', type: 'string' } },
  };
  const schema = {
    $id: 'https://example.com/root.json',
    anyOf: [{ $ref: 'lib/other.json' }, { $ref: 'lib/other.json#leaf' }],
  };
  expect(attachedSchemaOf(jsonSchema(schema, { schemas: [other] }))).toEqual({
    anyOf: [{ $ref: '#/$defs/schema0' }, { $ref: '#/$defs/schema0/$defs/a~1b' }],
    $defs: {
      schema0: {
        items: { $ref: '#/$defs/schema0/$defs/a~1b' },
        $defs: { 'a/b': { type: 'string' } },
      },
    },
  });
});
