import { Extractor } from 'typed-extractor';
import { expect, test } from 'vitest';
import { issuesOf, messageOf, of } from '../helpers.js';

test('transform, split and json leave nullish as it is', () => {
  for (const value of [null, undefined, ' ']) {
    const e = of(value).coerce();
    expect([e.transform(() => 1).value(), e.split().value(), e.json().value()]).toEqual([
      value,
      value,
      value,
    ]);
  }
});

test('path, secrecy and coercion carry over', () => {
  const e = of({ a: '1, x' }).coerce().secret().get('a');
  expect(messageOf(() => e.split().list('int'))).toBe('a[1]: expected int, got string');
  expect(e.transform((text) => String(text).charAt(0)).int()).toBe(1);
});

test('split takes a separator and needs a string', () => {
  expect([of('a ; b;').split(';').value(), of('').split().value()]).toEqual([['a', 'b', ''], []]);
  expect(issuesOf(() => of(1).split())).toEqual([['type']]);
});

test('json keeps the outer path and quotes nothing', () => {
  expect(issuesOf(() => of({ body: '{"a":"x"}' }).get('body').json().get('a').int())).toEqual([
    ['type', 'body', 'a'],
  ]);
  expect(messageOf(() => of({ body: '{hunter2' }).get('body').json())).toBe('body: invalid JSON');
});

test('set copies only the containers on the path', () => {
  const input = Object.freeze({ a: Object.freeze({ list: Object.freeze([1]) }), other: {} });
  const result = of(input).set('a.list[1]', 2).value() as typeof input;
  expect(result).toEqual({ a: { list: [1, 2] }, other: {} });
  expect(result.other).toBe(input.other);
});

test('set copies a Map as a Map', () => {
  const map = new Map([['a', 1]]);
  expect(of(map).set('b', 2).value()).toEqual(
    new Map([
      ['a', 1],
      ['b', 2],
    ]),
  );
  expect(map.size).toBe(1);
});

test.each([
  ['list.2', ['type', 'list', 2]],
  ['list[-1]', ['type', 'list', -1]],
  ['list.length', ['type', 'list']],
  ['text.a', ['type', 'text']],
])('set refuses %s', (path, issue) => {
  expect(issuesOf(() => of({ list: [1], text: 'x' }).set(path, 0))).toEqual([issue]);
});

test.each([
  [{}, {}],
  [{ 'a.b.0.c': 1, 'a.b.1': 2 }, { a: { b: [{ c: 1 }, 2] } }],
  [{ '[0]': 1 }, [1]],
  [{ 'a.999999999': 1 }, { a: { 999999999: 1 } }],
  [{ 'a.0': 1, 'a.5': 2 }, { a: { 0: 1, 5: 2 } }],
  [{ 'a.0': 1, 'a.x': 2 }, { a: { 0: 1, x: 2 } }],
  [{ a: Object.freeze({ x: 1 }), 'a.y': 2 }, { a: { x: 1, y: 2 } }],
])('fromPaths builds %j', (paths, expected) => {
  expect(Extractor.fromPaths(paths).value()).toStrictEqual(expected);
});

test('fromPaths loses no value to another', () => {
  expect(issuesOf(() => Extractor.fromPaths({ a: 1, 'a.b': 2 }))).toEqual([['type', 'a']]);
  expect(issuesOf(() => Extractor.fromPaths({ 'a.b': 2, a: 1 }))).toEqual([['type', 'a']]);
});

test('writing never reaches a prototype', () => {
  const e = Extractor.fromPaths({ '__proto__.x': 1, 'constructor.prototype.y': 2 }).set(
    '__proto__.z',
    3,
  );
  expect(JSON.stringify(e.value())).toBe(
    '{"__proto__":{"x":1,"z":3},"constructor":{"prototype":{"y":2}}}',
  );
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('an endless path is a limit issue', () => {
  expect(issuesOf(() => of({}).set(`${'a.'.repeat(50_000)}a`, 1))[0]?.[0]).toBe('limit');
});

test.each([
  ['```json\n{}\n```', 'invalid JSON: a Markdown code fence; pass only what is inside it'],
  ['{"a": [1, 2', 'invalid JSON: unexpected end, the text is cut off'],
  ['{"a": "hunter', 'invalid JSON: unexpected end, the text is cut off'],
  ['{"a":', 'invalid JSON: unexpected end, the text is cut off'],
  ['[end of]', 'invalid JSON'],
])('json() names the cause in %j', (text, message) => {
  expect(messageOf(() => of(text).json())).toBe(message);
});
