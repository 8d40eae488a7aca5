import {
  between,
  email,
  min,
  nullable,
  optional,
  refine,
  regex,
  the,
  url,
  type Spec,
} from 'typed-extractor';
import { jsonSchema, openApi } from 'typed-extractor/json-schema';
import { matchers, sampleOf, samplesOf } from 'typed-extractor/testing';
import { expect, test } from 'vitest';
import { z } from 'zod';

expect.extend(matchers);

const payment = the.match('type', {
  card: { last4: the.string(regex(/^\d{4}$/)) },
  bank: { iban: 'string' },
});
const order = {
  id: the.int(between(100, 200)),
  mail: nullable(the.string(email())),
  note: optional('string'),
  lines: [{ count: the.oneOf('int', 'bool'), payment }],
  labels: the.record('date'),
} as const;
const tree: Spec = { name: 'string', kids: [the.lazy(() => tree)] };
const specs: Spec[] = [
  order,
  tree,
  'int',
  the.date(min(new Date('2100-01-01'))),
  the.string(url({ protocols: ['postgres'] })),
  jsonSchema({
    type: 'array',
    items: { type: 'object', properties: { id: { type: 'integer' } } },
    uniqueItems: true,
    minItems: 3,
  }),
  z.object({ id: z.uuid(), at: z.date() }),
  jsonSchema({
    type: 'object',
    properties: { a: { type: 'integer' }, b: {} },
    not: { required: ['a', 'b'] },
  }),
];

test.each(specs)('sampleOf gives an input that the spec reads, the same each time: %#', (spec) => {
  expect(sampleOf(spec)).toExtract(spec);
  expect(sampleOf(spec)).toEqual(sampleOf(spec));
});

test.each(specs)('samplesOf gives a few that cover the spec, the same each time: %#', (spec) => {
  const samples = samplesOf(spec);
  expect(samples).toCover(spec);
  expect(samples.length).toBeLessThan(5);
  expect(samplesOf(spec)).toEqual(samples);
});

test('overrides are filled up, choose their branch, and take a key away', () => {
  const sample = sampleOf(order, {
    id: 150,
    note: undefined,
    lines: [{ payment: { type: 'bank' } }],
  });
  expect(sample).toEqual({
    id: 150,
    mail: 'a@example.com',
    lines: [{ count: 1, payment: { type: 'bank', iban: 'text' } }],
    labels: { other_key: '2031-05-06T07:08:09Z' },
  });
});

test('the parts of a sample are not shared', () => {
  const { a, b } = sampleOf(
    jsonSchema({ required: ['a', 'b'], additionalProperties: { type: 'object' } }),
  ) as Record<string, object>;
  expect(a).toEqual({});
  expect(a).not.toBe(b);
});

test('what cannot be built throws with its path, and an override supplies it', () => {
  const spec = {
    user: {
      code: refine('string', (code, e) => {
        if (code !== 'Z-77') e.fail('unknown code');
      }),
    },
  };
  expect(() => sampleOf(spec)).toThrow(/no sample was found.*\n {2}user\.code: /);
  expect(sampleOf(spec, { user: { code: 'Z-77' } })).toEqual({ user: { code: 'Z-77' } });
  expect(() => sampleOf(order, { id: 1 })).toThrow(/\n {2}id: /);
  expect(() => sampleOf({ a: { b: (e) => e.int() } })).toThrow(/a\.b/);
});

test('samplesOf throws with the path that no sample reaches', () => {
  const spec = {
    code: optional(
      refine('string', (code, e) => {
        if (code !== 'Z-77') e.fail('unknown code');
      }),
    ),
  };
  expect(() => samplesOf(spec)).toThrow('code: is in no sample');
});

test('a sample has the keys of the branch that a discriminator selects', () => {
  const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
  const branch = (key: string) => ({
    type: 'object',
    required: ['kind', key],
    properties: {
      kind: { type: 'string' },
      [key]: { type: 'string', pattern: '^7{4}$' },
      note: { const: key },
    },
  });
  const Payment = { oneOf: [ref('Card'), ref('Bank')], discriminator: { propertyName: 'kind' } };
  const schemas = { Card: branch('last4'), Bank: branch('iban'), Payment };
  const contract = openApi({ openapi: '3.1.0', components: { schemas } }).schema('Payment');
  expect([sampleOf(contract), sampleOf(contract, { kind: 'Bank' })]).toEqual([
    { kind: 'Card', last4: '7777', note: 'last4' },
    { kind: 'Bank', iban: '7777', note: 'iban' },
  ]);
});
