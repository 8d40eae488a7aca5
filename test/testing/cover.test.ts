import {
  field,
  nullable,
  optional,
  the,
  type Extractor,
  type Reader,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromQuery } from 'typed-extractor/http';
import { matchers } from 'typed-extractor/testing';
import { fromXml } from 'typed-extractor/xml';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { of } from '../helpers.js';

expect.extend(matchers);

function gaps(samples: unknown[], spec: Spec): string[] {
  const { pass, message } = matchers.toCover(samples, spec);
  return pass ? [] : message().split('\n  ').slice(1);
}

const tree: Reader = (e) => e.read({ name: 'stringOrNull', kids: [tree] });
const chain: Record<string, Spec> = { id: 'int' };
chain.next = optional(chain);

test('fails where toExtract has checked nothing', () => {
  const spec = { labels: [{ id: 'int' }], merged_on: 'dateOrNull' } as const;
  const payload = { labels: [], merged_at: '2031-05-06' };
  expect(payload).toExtract(spec);
  expect(() => expect([payload]).toCover(spec)).toThrow(
    'The samples leave parts of the spec untried:\n  labels: is only ever empty\n  merged_on: is in no sample (found "merged_at": a typo?)',
  );
});

test.each<[string, unknown[], Spec]>([
  [
    'samples that fill in for each other',
    [
      { a: 1, l: [] },
      { a: null, l: [1] },
    ],
    { a: 'intOrNull', l: ['int'] },
  ],
  ['items that do', [[{ a: 1 }, { b: 1 }]], [{ a: optional('int'), b: optional('int') }]],
  ['the values of a record', [{ x: { a: 1 }, y: {} }], (e) => e.record({ a: 'intOrNull' })],
  ['iteration', [{ x: { a: 1 }, y: {} }], (e) => e.values().map((one) => one.get('a').intOrNull())],
  ['an index', [[null, 1]], (e) => [e.get(0).intOrNull(), e.get(1).int()]],
  ['a reader inside itself', [{ name: 'a', kids: [{ kids: [] }] }], tree],
  ['with a value only further in', [{ kids: [{ name: 'a', kids: [] }] }], tree],
  ['a field map inside itself', [{ id: 1, next: { id: 2 } }], chain],
  ['has, which asks for nothing', [{}], (e) => e.has('a')],
  [
    'a rejected alternative',
    [{ b: 1 }],
    (e) => e.oneOf({ c: 'intOrNull', a: 'int' }, { b: 'int' }),
  ],
  ['a schema, which is opaque', [{ a: {} }], { a: z.object({ b: z.int().optional() }) }],
  ['false, 0 and empty text', [{ a: false, b: 0, c: '' }], { a: 'bool', b: 'int', c: 'string' }],
  ['Extractors', [of({ x: { a_b: 1 } }, { keys: 'snake_case' }).get('x')], { aB: 'int' }],
  [
    'XML',
    [fromXml('<r><l><a>1</a></l></r>'), fromXml('<r><l/><l/></r>')],
    { l: [{ a: 'intOrNull' }] },
  ],
])('is covered by %s', (_, samples, spec) => {
  expect(samples).toCover(spec);
});

test.each<[unknown[], Spec, string[]]>([
  [[{ a: null }, {}], { a: 'intOrNull' }, ['a: is only ever null or blank']],
  [[{ a: null }], { a: nullable({ b: 'int' }) }, ['a: is only ever null or blank']],
  [[{}], (e) => e.at('a.b.c').intOrNull(), ['a: is in no sample']],
  [[{}], { a: (e: Extractor) => e.or([1]).list('int') }, ['a: is in no sample']],
  [[{ a: [] }, {}], { a: (e: Extractor) => e.or([1]).list('int') }, ['a: is only ever empty']],
  [[{ a: {} }], { a: (e: Extractor) => e.record('int') }, ['a: is only ever empty']],
  [[{ a: [null] }], { a: ['intOrNull'] }, ['a[]: is only ever null or blank']],
  [
    [{ a: [{}, {}] }],
    compile({ a: [{ 'b.c': optional('int') }] }),
    ['a[]["b.c"]: is in no sample'],
  ],
  [[{ a: {} }], { x: optional(field('a.b', 'int')) }, ['a.b: is in no sample']],
  [[{ kids: [] }], tree, ['name: is in no sample', 'kids: is only ever empty']],
  [[{ color: 1 }], { color: 'int', colour: 'intOrNull' }, ['colour: is in no sample']],
  [[fromQuery('r[3][a]=1')], { r: [{ b: 'intOrNull' }] }, ['r[].b: is in no sample']],
  [[[]], ['int'], ['the root: is only ever empty']],
  [[null], 'intOrNull', ['the root: is only ever null or blank']],
])('toCover names each part that sample set %# leaves untried', (samples, spec, expected) => {
  expect(gaps(samples, spec)).toEqual(expected);
});

test('names the sample that does not fit, and no secret', () => {
  expect(gaps([{ token: 1 }, { token: 'hunter2' }], { token: 'int' })).toEqual([
    'samples[1]: token: expected int, got string',
  ]);
});

test('no samples cover nothing, and one payload is no array of them', () => {
  expect([]).not.toCover('int');
  expect(() => expect({}).toCover({})).toThrow(TypeError);
  expect(() => expect([1]).not.toCover('int')).toThrow('should not');
});

test('each case of a chain of match, and each alternative of oneOf, must be taken', () => {
  const event = the.match('type', { a: {}, b: {}, c: {} }, { otherwise: {} });
  const spec = {
    events: [event],
    id: optional(the.oneOf('int', 'string', { ref: 'int' })),
  } as const;
  expect(gaps([{ events: [{ type: 'b' }, { type: 'z' }], id: 'x' }], spec)).toEqual([
    'events[]: no sample takes the case "a" or the case "c"',
    'id: no sample takes alternative 1 (int) or alternative 3 ({ ref })',
  ]);
  const events = ['a', 'b', 'c'].map((type) => ({ type }));
  expect([1, 'x', { ref: 1 }].map((id) => ({ events, id }))).toCover(compile(spec));
});

test('one wrong field is reported once, however many samples and items have it', () => {
  const samples = [{ l: [{ a: 1 }] }, { l: [{ a: 'x' }, { a: 'y' }] }, { l: [{ a: 'z' }] }];
  expect(gaps(samples, { l: [{ a: 'int' }] })).toEqual([
    'samples[1] and 1 more: l[0].a: expected int, got string "x"',
  ]);
});

const parse = (value: unknown) => of(value).read({ a: 'intOrNull' });
const readElsewhere: Reader = (e) => parse(e.value());

test.each<[string, unknown[], Spec]>([
  ['alone', [{}], readElsewhere],
  ['compiled', [{}], compile(readElsewhere)],
  ['beside a null', [{}, null], nullable(readElsewhere)],
  ['inside a reader', [{}], (e) => e.read(readElsewhere)],
])('a reader that reads value() elsewhere records nothing: %s', (_, samples, spec) => {
  expect(() => expect(samples).toCover(spec)).toThrow(
    'Nothing was recorded, so the coverage is unknown:\n  the reader must read from the Extractor that it is given, and not from its value()',
  );
});

test.each<[string, unknown, Spec]>([
  ['a schema', { a: 1 }, z.object({ a: z.int() })],
  ['a schema inside a reader', { a: 1 }, (e) => e.read(z.object({ a: z.int() }))],
  ['the.value()', { a: 1 }, the.value()],
  ['a field that is passed on', { a: 1 }, { a: (e: Extractor) => e.value() }],
  ['a guard at the root', 1, (e) => e.int()],
])('%s needs no more to be recorded', (_, sample, spec) => {
  expect([sample]).toCover(spec);
});

test('a sample that does not fit is a failure under not as well', () => {
  const message = 'Not every sample fits the spec:\n  samples[0]: expected int, got string "x"';
  expect(() => expect(['x']).toCover('int')).toThrow(message);
  expect(() => expect(['x']).not.toCover('int')).toThrow(new TypeError(message));
  const { toCover } = matchers;
  expect([matchers.toCover(['x'], 'int').pass, toCover(['x'], 'int').pass]).toEqual([false, false]);
});
