import fc from 'fast-check';
import { Extractor, ExtractorError } from 'typed-extractor';
import { fromEnv } from 'typed-extractor/env';
import { fromQuery } from 'typed-extractor/http';
import { fromJson } from 'typed-extractor/json';
import { fromArgs } from 'typed-extractor/node';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { issuesOf, messageOf, of } from '../helpers.js';

const SOURCES = {
  data: of({ a: [1, { b: 2 }], b: new Map([['a', 1]]), c: 'x' }),
  json: fromJson('{"a":[{"b":1}],"b":{"0":1},"c":null}'),
  yaml: fromYaml('a: [1]\nb: {a: x}\nc:'),
  toml: fromToml('c = 1\n[[a]]\nb = 1'),
  env: fromEnv({ a: 'x', b: '' }),
  query: fromQuery('a=x&b[1][a]=1&b[3]=2&c=&d=1&d=2'),
  args: fromArgs(['--a', 'x', '--b', '--d=1', '--d=2']),
  xml: fromXml('<r p:id="1"><a id="1"><b>x</b></a><p:b/><b>y</b><c/><d xsi:nil="true"/></r>'),
};

const keys = fc.oneof(
  fc.constantFrom('a', 'b', 'c', 'd'),
  fc.constantFrom<string | number>(0, 1, 2, '0', '1', -1),
  fc.constantFrom(
    '@id',
    '@attributes',
    '#text',
    '#name',
    '#innerText',
    '#children',
    'p:b',
    '__proto__',
  ),
);
const values = fc.constantFrom<unknown>('new', '', 5, null, undefined, [], ['p', 'q'], { a: 'z' });
const writes = fc.array(fc.tuple(fc.array(keys, { minLength: 1, maxLength: 4 }), values), {
  minLength: 1,
  maxLength: 4,
});

test.each(Object.entries(SOURCES))(
  'what set writes to %s reads back, or is refused',
  (_, source) => {
    const before = structuredClone(source.value());
    fc.assert(
      fc.property(writes, (series) => {
        let current = source;
        for (const [path, value] of series) {
          try {
            current = current.set(path, value);
          } catch (thrown) {
            if (thrown instanceof ExtractorError) continue;
            throw thrown;
          }
          expect(current.at(path).value()).toEqual(value);
        }
      }),
    );
    expect(source.value()).toEqual(before);
  },
);

test.each([
  ['<item><id>1</id></item>', 'item[0].id', { item: { id: '2' } }],
  ['<item>1</item>', 'item[0]', { item: '2' }],
  ['<item>1</item>', 'item[1]', { item: ['1', '2'] }],
  ['<item/>', 'item[1]', { item: ['', '2'] }],
  ['<item>1</item>', 'item.@id', { item: { '#text': '1', '@id': '2' } }],
  ['<item a="1"/>', 'item.@attributes.b', { item: { '@a': '1', '@b': '2' } }],
  ['<p:item/><item/>', 'item.id', { item: ['', { id: '2' }] }],
])('in %s, set writes %s', (xml, path, expected) => {
  expect(fromXml(`<r>${xml}</r>`).set(path, '2').value()).toStrictEqual(expected);
});

test('one parameter grows into a list, or stays one', () => {
  expect(fromQuery('tag=abc').set('tag[1]', 'x').value()).toStrictEqual({ tag: ['abc', 'x'] });
  expect(fromArgs(['--tag=abc']).set('tag[0]', 'x').get('tag').string()).toBe('x');
});

test('numbered parameters read as before', () => {
  expect(fromQuery('n[3]=1&n[7]=2').set('n[5]', 9).get('n').list('int')).toEqual([1, 9, 2]);
  expect(fromQuery('n[0]=1').set('n[0]', 9).get('n').record('int')).toEqual({ 0: 9 });
});

test('a list of one or none is left without a gap', () => {
  expect(messageOf(() => fromQuery('tag=abc').set('tag[2]', 'x'))).toBe('tag[2]: out of range');
  expect(issuesOf(() => fromXml('<r/>').set('item[1]', 'x'))).toEqual([['type', 'item', 1]]);
});

test.each([
  [{ 'a.0': 1, 'a[0]': 2 }, 'a[0]: given twice'],
  [{ 'a.b': null, 'a["b"]': 2 }, 'a.b: given twice'],
  [{ 'a.7': {}, 'a[7]': 2 }, 'a[7]: given twice'],
])('fromPaths refuses %j', (paths, message) => {
  expect(messageOf(() => Extractor.fromPaths(paths))).toBe(message);
});
