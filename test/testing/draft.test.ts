import fc from 'fast-check';
import { format } from 'prettier';
import { nullable, optional, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromJson } from 'typed-extractor/json';
import { draftSpec } from 'typed-extractor/testing';
import { expect, test } from 'vitest';
import { issuesOf, of } from '../helpers.js';

function evaluate(draft: string): Spec {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- a draft is source text
  const make = new Function('optional', 'nullable', `return ${draft}`);
  return (make as (...helpers: unknown[]) => Spec)(optional, nullable);
}

test('drafts what a person would write', () => {
  const samples = [
    {
      id: 1,
      price: 1,
      user: { login: 'a' },
      tags: [],
      ref: 1,
      gone: null,
      none: [],
      rows: [{ n: 1 }],
    },
    {
      id: 2,
      price: 1.5,
      user: null,
      tags: ['a'],
      ref: 'x',
      gone: null,
      none: [],
      rows: [],
      'x-y': {},
    },
  ];
  expect(draftSpec(...samples)).toBe(`{
  gone: nullable((e) => e.value()), // only ever null
  id: 'int',
  none: 'array', // only ever empty
  price: 'number',
  ref: (e) => e.oneOf('int', 'string'),
  rows: [{ n: 'int' }],
  tags: ['string'],
  user: nullable({ login: 'string' }),
  'x-y': optional('object'), // only ever empty
}`);
});

test.each<[unknown[], string]>([
  [['secret'], "'string'"],
  [[[]], "/* only ever empty */ 'array'"],
  [[[null]], '/* items: only ever null */ [nullable((e) => e.value())]'],
  [[1, fromJson('90071992547409930', { bigints: true })], "'bigint'"],
  [[{ a: undefined, b: 2 ** 53 }], "{\n  b: 'number',\n}"],
])('draftSpec writes the spec of sample set %#', (samples, expected) => {
  expect(draftSpec(...samples)).toBe(expected);
});

const AWKWARD = [
  '__proto__',
  'constructor',
  '',
  '0',
  "it's",
  '"',
  '\'"\\',
  'a\nb',
  '\u2028',
  '\ud800',
  '*/ //',
  '${x}`',
  "'});throw 1//",
  '~standard',
  'validate',
  'name',
  'test',
  'length',
];

function json(key: fc.Arbitrary<string>) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, 1, 1.5, 1e300, 'private'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
    ),
  })).value;
}

function reversed(value: unknown): unknown {
  if (Array.isArray(value)) return (value as unknown[]).map(reversed).reverse();
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value)
      .map(([key, child]): [string, unknown] => [key, reversed(child)])
      .reverse(),
  );
}

test('a draft reads each sample whole, holds no value, and is the same in any order', () => {
  const key = fc.oneof(
    fc.constantFrom('a', 'b'),
    fc.constantFrom(...AWKWARD),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array<unknown>(json(key), { minLength: 1, maxLength: 4 }), (samples) => {
      const draft = draftSpec(...samples);
      const spec = evaluate(draft);
      for (const sample of samples) {
        expect(of(sample).exact().read(spec)).toEqual(sample);
        expect(compile(spec)(sample)).toEqual(sample);
      }
      expect(draft).not.toContain('private');
      expect(draftSpec(...(reversed(samples) as unknown[]))).toBe(draft);
    }),
  );
});

test('Prettier leaves a draft as it is', async () => {
  const key = fc.constantFrom(
    'id',
    'name',
    'created_at',
    'x-request-id',
    "it's",
    'a_rather_long_name_'.repeat(2),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ data: json(key) }), { minLength: 1, maxLength: 4 }),
      async (samples) => {
        const program = `const spec = ${draftSpec(...samples)};\n`;
        expect(await format(program, { parser: 'typescript', singleQuote: true })).toBe(program);
      },
    ),
  );
});

test('refuses what is no JSON', () => {
  expect(() => draftSpec({ a: [new Date()] })).toThrow(
    'Invalid sample: a[0] is Date, which JSON does not have',
  );
  for (const samples of [[], [undefined], [NaN], [new Map()]]) {
    expect(() => draftSpec(...samples)).toThrow(TypeError);
  }
  const cycle: unknown[] = [];
  cycle.push(cycle);
  expect(issuesOf(() => draftSpec(cycle))[0]?.[0]).toBe('limit');
});
