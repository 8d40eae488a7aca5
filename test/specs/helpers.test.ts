import {
  field,
  max,
  nullable,
  optional,
  partial,
  refine,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromDotenv, fromEnv } from 'typed-extractor/env';
import { fromQuery } from 'typed-extractor/http';
import { fromArgs } from 'typed-extractor/node';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { issuesOf, messageOf, of } from '../helpers.js';

const withDefault = (e: Extractor) => e.or('en').string();

describe.each([
  ['read', (input: unknown, spec: Spec) => of(input).read(spec)],
  ['compile', (input: unknown, spec: Spec) => compile(spec)(input)],
])('%s', (_, read) => {
  test.each<[string, unknown, Spec, unknown]>([
    ['an absent optional key', {}, { a: optional('int') }, {}],
    ['an undefined one', { a: undefined }, { a: optional('int') }, {}],
    ['null, which goes to the spec', { a: null }, { a: optional('intOrNull') }, { a: null }],
    ['an optional item', [1, undefined], [optional('int')], [1, undefined]],
    ['an optional root', undefined, optional({ a: 'int' }), undefined],
    ['empty text without coercion', { a: '' }, { a: optional('string') }, { a: '' }],
    ['blank text', fromQuery('age='), { age: optional('int') }, {}],
    [
      'blank text, for a choice',
      fromQuery('a='),
      { a: optional((e) => e.oneOf('int', 'bool')) },
      {},
    ],
    ['blank text that may be null', fromQuery('a='), { a: optional('stringOrNull') }, { a: null }],
    ['blank text with a default', fromQuery('a='), { a: optional(withDefault) }, { a: 'en' }],
    ['a blank variable', fromEnv({ A: ' ' }), { A: optional('int'), B: optional('int') }, {}],
    ['an absent list of parameters', fromQuery(''), { a: optional(['int']) }, {}],
    [
      'an absent option',
      fromArgs(['--a=1']),
      { a: optional('int'), b: optional(['int']) },
      { a: 1 },
    ],
    ['an absent XML list', fromXml('<r/>'), { a: optional(['int']) }, {}],
    ['an XML element with no text', fromXml('<r><a u="x"/></r>'), { a: optional('int') }, {}],
    [
      'an empty XML element, as an object',
      fromXml('<r><failure/></r>'),
      { failure: optional({ '@message': 'stringOrNull' }) },
      { failure: { '@message': null } },
    ],
    ['null', { a: null }, { a: nullable({ id: 'int' }) }, { a: null }],
    ['a nullable value', { a: { id: 1 } }, { a: nullable({ id: 'int' }) }, { a: { id: 1 } }],
    ['nullable blank text', fromDotenv('a='), { a: nullable('int') }, { a: null }],
    ['a nullable XML element', fromXml('<r><a u="x"/></r>'), { a: nullable('int') }, { a: null }],
    [
      'optional within nullable',
      { b: null },
      { a: nullable(optional('int')), b: nullable(optional('int')) },
      { b: null },
    ],
    [
      'nullable within optional',
      { b: null },
      { a: optional(nullable('int')), b: optional(nullable('int')) },
      { b: null },
    ],
    ['a partial of nothing', {}, partial({ a: withDefault, b: z.string().default('x') }), {}],
    ['a partial that clears', { b: null }, partial({ a: 'int', b: 'stringOrNull' }), { b: null }],
    [
      'a blank partial',
      fromQuery('a=&b='),
      partial({ a: withDefault, b: (e) => e.or(of(1)).int() }),
      {},
    ],
    ['a blank partial element', fromXml('<r><a/></r>'), partial({ a: { b: withDefault } }), {}],
    [
      'a partial with a default further in',
      { a: {} },
      partial({ a: { b: withDefault } }),
      { a: { b: 'en' } },
    ],
    ['a spread partial', { id: 1 }, { ...partial({ a: 'int' }), id: 'int' }, { id: 1 }],
    ['a renamed key', { a_b: 1 }, { aB: field('a_b', 'int') }, { aB: 1 }],
    [
      'a path',
      { a: [{ 'b.c': 1 }] },
      { x: field('a[0]["b.c"]', 'int'), y: field(['a', 0, 'b.c'], 'int') },
      { x: 1, y: 1 },
    ],
    ['a path in a path', { a: { b: 1 } }, { x: field('a', field('b', 'int')) }, { x: 1 }],
    ['the empty path', { a: 1 }, { x: field('', { a: 'int' }) }, { x: { a: 1 } }],
    [
      'a path passed outward',
      { a: null },
      { x: optional(nullable(field('a', 'int'))) },
      { x: null },
    ],
    [
      'being optional passed outward',
      { a: null },
      { x: refine(field('a.b', optional('int')), (_, e) => e.fail('ran')) },
      {},
    ],
    [
      'a renamed partial',
      { a_b: 1 },
      partial({ aB: field('a_b', 'int'), c: field('d', 'int') }),
      { aB: 1 },
    ],
    [
      'an inherited name',
      {},
      { a: optional(field('constructor', 'int')), toString: optional('int') },
      {},
    ],
    [
      'a first step under exact()',
      of({ a: { b: 1, c: 2 } }).exact(),
      { x: field('a.b', 'int') },
      { x: 1 },
    ],
  ])('reads %s', (_, input, spec, expected) => {
    expect(read(input, spec)).toStrictEqual(expected);
  });

  test('keeps the order of the field map', () => {
    const spec = { a: optional('int'), b: 'int', c: optional('int'), d: 'int' } as const;
    expect(Object.keys(read({ d: 1, c: 1, b: 1 }, spec) as object)).toEqual(['b', 'c', 'd']);
  });

  test.each<[unknown, Spec, string]>([
    [{ a: null }, { a: optional('int') }, 'a: expected int, got null'],
    [fromQuery('a=x'), { a: optional('int') }, 'a: expected int, got string "x"'],
    [fromQuery('a='), { a: optional((e) => e.fail('no')) }, 'a: no'],
    [
      fromXml('<r><a u="x"/></r>'),
      { a: optional({ b: 'int' }) },
      '1:4 a.b: expected int, but it is missing',
    ],
    [{ error: 1 }, { a: nullable('int') }, 'a: expected int or null, but it is missing'],
    [{}, { a: nullable(withDefault) }, 'a: expected a value or null, but it is missing'],
    [fromQuery(''), { a: nullable(['int']) }, 'a: expected array or null, but it is missing'],
    [fromYaml('a_b: x'), { aB: field('a_b', 'int') }, '1:6 a_b: expected int, got string "x"'],
    [{ a: null }, { x: field('a.b', 'int') }, 'a.b: expected int, but a is null'],
    [
      { a: 1 },
      { x: field('a.b', 'int'), y: optional(field('a.c', 'int')) },
      'a: expected object, got number 1',
    ],
    [of({ a: 1, x: 1 }).exact(), { x: field('a', 'int') }, 'x: unknown key'],
    [
      { colour: 1 },
      { a: field('colour', 'int'), b: field('color', 'int') },
      'color: expected int, but it is missing',
    ],
    [
      { db_password: 'hunter2' },
      { a: field('db_password', 'int') },
      'db_password: expected int, got string',
    ],
  ])('case %# is refused with its message', (input, spec, message) => {
    expect(messageOf(() => read(input, spec))).toBe(message);
  });

  test('an optional list does not hide names that need the dots option', () => {
    expect(messageOf(() => read(fromQuery('a.0.b=1'), { a: optional([{ b: 'int' }]) }))).toContain(
      'dots',
    );
  });

  test('the path of a field does not hide names that need the dots option', () => {
    expect(
      messageOf(() => read(fromQuery('p.size=5'), { a: field('p.size', 'intOrNull') })),
    ).toContain('dots');
    expect(
      messageOf(() => read(fromQuery('p.size=5'), (e) => e.at('p.size').or(1).int())),
    ).toContain('dots');
  });

  test('runs every check once the spec has passed, and gathers their failures', () => {
    const span = refine(
      { start: 'int', end: field('end_at', (e) => e.int(max(9))) },
      (value, e) => {
        if (value.end < value.start) e.get('end_at').fail('is before start');
      },
      (value, e) => {
        if (value.start > 5) e.fail('is too late');
      },
    );
    expect(read({ start: 1, end_at: 2 }, span)).toEqual({ start: 1, end: 2 });
    expect(
      issuesOf(() =>
        read(
          [
            { start: 7, end_at: 2 },
            { start: 7, end_at: 10 },
          ],
          [span],
        ),
      ),
    ).toEqual([
      ['custom', 0, 'end_at'],
      ['custom', 0],
      ['rule', 1, 'end_at'],
    ]);
  });

  test.each([false, true, null, 'wrong', Promise.resolve()])(
    'a check that returns %s is a TypeError',
    (result) => {
      expect(() => read({ a: 1 }, { a: refine('int', () => result as never) })).toThrow(TypeError);
    },
  );

  test.each<Spec>([field('a', 'int'), optional(field('a', { b: 'int' })), [field('a', 'int')]])(
    'field outside a field map is a TypeError %#',
    (spec) => {
      expect(() => read([{ a: 1 }], spec)).toThrow(/field\(\) must be a value of a field map/);
    },
  );
});

test('a helper can be called as a reader', () => {
  expect([optional('int')(of(undefined)), nullable('int')(of(1))]).toEqual([undefined, 1]);
});

test('mistakes are refused at once', () => {
  expect(() => optional('itn' as never)).toThrow("Invalid guard name itn: use 'int'");
  expect(() => field('a..b', 'int')).toThrow(TypeError);
  for (const wrong of [['int'], 'int', z.object({}), refine({})]) {
    expect(() => partial(wrong as never)).toThrow('it takes a field map');
  }
});

test('recordOrNull gives null for nullish, and reads all else as record does', () => {
  expect([null, undefined, { a: 1 }].map((value) => of(value).recordOrNull('int'))).toEqual([
    null,
    null,
    { a: 1 },
  ]);
  expect(issuesOf(() => of([]).recordOrNull('int'))).toEqual([['type']]);
});
