// A wrapper sees what the spec inside it says.

import { described, nullable, optional, partial, refine, the, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { layers } from 'typed-extractor/config';
import { fromXml } from 'typed-extractor/xml';
import { expect, test } from 'vitest';
import { issuesOf, messageOf, of } from '../helpers.js';

const coerced = the.coerce();

test.each<[string, Spec]>([
  ['a chain', coerced.int()],
  ['a list', coerced.list('int')],
  ['a field map', coerced.read({ a: 'int' })],
  ['a choice', the.oneOf(coerced.int(), coerced.bool())],
  ['helpers', described(refine(coerced.int()), 'Age')],
  ['a conversion', the.convert(coerced.int(), String)],
  ['a lazy spec', the.lazy(() => coerced.int())],
  ['a compiled spec', compile('int', { coerce: true })],
  ['a reader', (e) => e.coerce().int()],
])('blank text is no value to a wrapper around %s that coerces', (_, spec) => {
  const fields = { a: optional(spec), b: nullable(spec), c: the.readOrNull(spec) };
  const blank = { a: '', b: ' ', c: '' };
  expect(of(blank).read(fields)).toStrictEqual({ b: null, c: null });
  expect(compile(fields)(blank)).toStrictEqual({ b: null, c: null });
});

test('a chain with or keeps its default for blank text, except in partial', () => {
  const age = coerced.or(5).int();
  expect(of({ a: '', b: '' }).read({ a: optional(age), b: nullable(age) })).toEqual({ a: 5, b: 5 });
  expect(of({ age: '' }).read(partial({ age }))).toEqual({});
  expect(compile(partial({ age }))({ age: '' })).toEqual({});
});

test('without coercion, blank text is still a value', () => {
  expect(
    issuesOf(() => of({ a: '', b: '' }).read({ a: optional(the.int()), b: nullable(the.int()) })),
  ).toEqual([
    ['type', 'a'],
    ['type', 'b'],
  ]);
});

test.each<[Spec, unknown]>([
  [nullable('int'), null],
  [nullable(the.int()), null],
  [nullable(the.oneOf('int', 'bool')), null],
  [the.readOrNull(the.date()), null],
  [nullable(the.or(5).int()), 5],
  [nullable(the.read({ '@nil': 'bool' })), { '@nil': true }],
])('an XML element with only attributes is null where a scalar is read: %#', (a, expected) => {
  expect(fromXml('<r><a nil="true"/></r>').read({ a })).toEqual({ a: expected });
});

test("a layer's null stays for the name of an …OrNull guard, and is left out for its chain and reader", () => {
  const config = layers([
    { a: 1, b: 1, c: 1 },
    { a: null, b: null, c: null },
  ]);
  expect(
    config.read({
      a: optional('intOrNull'),
      b: optional(the.intOrNull()),
      c: optional((e) => e.intOrNull()),
    }),
  ).toStrictEqual({ a: null });
});

test('nullable names what a chain expects', () => {
  expect(messageOf(() => of({}).read({ a: nullable(the.or(1).int()) }))).toBe(
    'a: expected int or null, but it is missing',
  );
});
