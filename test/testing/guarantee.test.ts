import fc from 'fast-check';
import { nonEmpty, nullable, optional, the, type Extractor, type Spec } from 'typed-extractor';
import { jsonSchema } from 'typed-extractor/json-schema';
import { matchers } from 'typed-extractor/testing';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { of } from '../helpers.js';

expect.extend(matchers);

function findings(...all: Parameters<typeof matchers.toGuarantee>): string[] {
  const { pass, message } = matchers.toGuarantee(...all);
  return pass ? [] : message().split('\n  ').slice(1);
}

const parcel = z.object({
  sender: z.object({ name: z.string() }).nullable(),
  sent: z.union([z.iso.datetime(), z.int()]),
  state: z.enum(['open', 'sent', 'lost', 'back']),
  weight: z.number(),
  stops: z.array(z.object({ city: z.string().optional(), code: z.string() })),
  unread: z.string().nullable(),
});
const contracts = [
  ['Zod', parcel],
  ['JSON Schema', jsonSchema(z.toJSONSchema(parcel))],
] as const;
const stop = { city: 'Hunterville', code: 'x' };
const sample = {
  sender: { name: 'Ann' },
  sent: '2031-05-06T07:08:09Z',
  state: 'open',
  weight: 2,
  stops: [stop, stop],
  unread: 'x',
};

const readParcel = (e: Extractor) => ({
  name: e.at('sender.name').string(),
  sent: e.get('sent').date(),
  state: e.get('state').enum(['open', 'sent']),
  weight: e.get('weight').int(),
  stops: e.get('stops').list({ city: 'string', code: the.string(nonEmpty()) }, nonEmpty()),
});

test.each(contracts)('toGuarantee finds each assumption once, against %s', (_, contract) => {
  expect(findings(contract, readParcel, [sample, sample])).toEqual([
    'sender: may be null',
    'sent: may be a number',
    'state: may be "lost" or "back"',
    'weight: may be a fraction',
    'stops: may be an empty list',
    'stops[].city: may be absent',
    'stops[].code: may be empty text',
  ]);
});

test('toGuarantee passes for a spec that assumes nothing more, and changes no sample', () => {
  const frozen = structuredClone(sample);
  expect(parcel).toGuarantee(
    { sender: nullable({ name: 'string' }), stops: [{ city: optional('string') }] },
    [sample],
  );
  expect(sample).toEqual(frozen);
});

test('allow accepts a known gap, and fails for an entry that is none', () => {
  const spec = { stops: [{ city: 'string' }] } as const;
  expect(parcel).toGuarantee(spec, [sample], { allow: ['stops[].city'] });
  expect(findings(parcel, spec, [sample], { allow: ['stops[].city', 'weight'] })).toEqual([
    'weight: is allowed, but is no finding',
  ]);
});

test('no sample for a reader as contract, or one that either side refuses, is a failure that says so', () => {
  expect(() => expect((e: Extractor) => e.int()).toGuarantee({}, [])).toThrow('There is no sample');
  expect(findings({ a: 'int' }, { b: 'int' }, [{ a: 1, b: 1 }, { a: 1 }, { b: 1 }])).toEqual([
    'samples[1], by the spec: b: expected int, but it is missing',
    'samples[2], by the contract: a: expected int, but it is missing',
  ]);
});

test('toGuarantee says to wrap a JSON Schema that is given as it is', () => {
  const schema = { type: 'object', properties: { a: { type: 'integer' } } };
  expect(() => findings(schema, { a: 'int' }, [{ a: 1 }])).toThrow('wrap a JSON Schema in');
  expect(findings({ type: 'object' }, {}, [{ type: {} }])).toEqual([]);
});

test('a reader that crashes on what the contract allows is a finding', () => {
  const read = (e: Extractor) => (e.object() as { a: string }).a.length;
  expect(findings({ a: nullable('string') }, read, [{ a: 'x' }])).toEqual(['a: may be null']);
});

test('each kind of item is tried, and the keys of a record are not shown', () => {
  const contract = {
    l: [the.match('type', { a: { n: 'int' }, b: { n: nullable('int'), m: 'int' } })],
    r: the.record(nullable('int')),
  };
  const spec = { l: [{ n: 'int' }], r: the.record('int') } as const;
  const payload = {
    l: [
      { type: 'a', n: 1 },
      { type: 'b', n: 1, m: 1 },
    ],
    r: { ann: 1 },
  };
  expect(findings(contract, spec, [payload])).toEqual(['l[].n: may be null', 'r[]: may be null']);
});

test('a list of 1,000 items takes no more reads than one of 10', () => {
  const reads = [10, 1000].map((length) => {
    const spec = vi.fn((e: Extractor) => e.list({ id: 'int' }));
    findings([{ id: nullable('int') }], spec, [Array.from({ length }, (_, id) => ({ id }))]);
    return spec.mock.calls.length;
  });
  expect(reads[1]).toBe(reads[0]);
});

test('each finding has a payload that the contract accepts and the spec refuses', () => {
  const leaf = fc.constantFrom<Spec>(
    'number',
    'int',
    'intOrNull',
    'tryInt',
    nullable('int'),
    optional('int'),
    the.enum([1, 2]),
    the.enum([1]),
    the.oneOf('int', 'string', 'bool', 'array', 'object'),
  );
  const specs = fc.record({ a: leaf, b: leaf }).map(({ a, b }): Spec => ({ a, l: [{ b }] }));
  const VALUES: Record<string, unknown> = {
    absent: undefined,
    null: null,
    text: 'text',
    'a number': 1,
    'a boolean': true,
    'a list': [],
    'an object': {},
    'a fraction': 1.5,
    'another number': 7,
    2: 2,
  };
  const counts = new Set<boolean>();
  fc.assert(
    fc.property(specs, specs, (contract, spec) => {
      const found = findings(contract, spec, [{ a: 1, l: [{ b: 1 }] }]);
      counts.add(found.length > 0);
      for (const line of found) {
        const [path, words = ''] = line.split(': may be ');
        for (const word of words.split(/, | or /)) {
          expect(VALUES).toHaveProperty([word]);
          const payload =
            path === 'a' ? { a: VALUES[word], l: [{ b: 1 }] } : { a: 1, l: [{ b: VALUES[word] }] };
          expect([contract, spec].map((one) => of(payload).safeRead(one).ok)).toEqual([
            true,
            false,
          ]);
        }
      }
    }),
  );
  expect(counts.size).toBe(2);
});

test('a broken sample throws under .not too', () => {
  expect(() => expect({ a: 'int' }).not.toGuarantee({ b: 'int' }, [{ a: 1 }])).toThrow(
    'A sample is refused',
  );
});

test.each([[[]], [[{ a: 1 }]]])(
  'an async reader is a TypeError, with the samples %j',
  (samples) => {
    const read = (e: Extractor) => Promise.resolve().then(() => e.get('b').int());
    expect(() => findings({ a: 'int' }, read, samples)).toThrow(TypeError);
  },
);

test('a function that takes its Extractor for plain data is no pass', () => {
  const contract = jsonSchema({
    type: 'object',
    properties: { email: { type: ['string', 'null'] } },
  });
  const parse = (data: unknown) => (data as { email?: string }).email;
  const advice =
    'it is given an Extractor; for a function of plain data, write (e) => parse(e.value())';
  expect(findings(contract, parse)).toEqual([advice]);
  expect(findings(contract, parse, [{ email: 'a' }])).toEqual([advice]);
  expect(() => {
    expect(contract).not.toGuarantee(parse);
  }).toThrow(TypeError);
  expect(findings(contract, (e) => parse(e.value())?.length)).toEqual([]);
  expect(findings(contract, {})).toEqual([]);
});
