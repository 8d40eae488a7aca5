import { fromXml } from 'typed-extractor/xml';
import { expect, test } from 'vitest';
import { issuesOf, messageOf } from '../../helpers.js';
import { checkPositions, textAt, type Tree } from '../documents.js';

function element(name: string, node: Tree, gap: string): string {
  if (Array.isArray(node)) return node.map((item) => element(name, item, gap)).join('');
  const inner =
    typeof node === 'string'
      ? node
      : Object.entries(node)
          .map(([key, child]) => element(key, child, gap))
          .join('');
  return `${gap}<${name}>${inner}</${name}>`;
}

test('points at the right text', () => {
  checkPositions((tree, lines) => element('root', tree, lines ? '\n  ' : ''), fromXml);
});

const text = `<shop xmlns="urn:shop" xmlns:x="urn:extra" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" id="7" xml:lang="en">
  <code unit = 'mm'> 007 </code>
  <item id="1"><name>a &amp;lt; b</name></item>
  <item id="2"><name><![CDATA[&amp;]]></name></item>
  <only><n>1</n></only>
  <link>plain</link><x:link x:rel="self">extra</x:link>
  <gone i:nil="true" why="sold"/><empty/><marker on="yes"/>
</shop>`;
const shop = fromXml(text);

test('reads attributes and text', () => {
  expect(shop.read({ '@id': 'int', '@lang': 'string', code: 'string' })).toEqual({
    '@id': 7,
    '@lang': 'en',
    code: '007',
  });
  expect([
    shop.get('code').int(),
    shop.at('code.#text').string(),
    shop.at('only.n.#text').int(),
    shop.at('only.n.@id').intOrNull(),
  ]).toEqual([7, '007', 1, null]);
  expect(shop.get('@attributes').record('string')).toEqual({ id: '7', 'xml:lang': 'en' });
  expect(shop.get('@attributes').values()).toHaveLength(2);
  expect(shop.at('only.@attributes').object()).toEqual({});
});

test('decodes entities once and CDATA not at all', () => {
  expect(shop.get('item').list((item) => item.get('name').string())).toEqual(['a &lt; b', '&amp;']);
});

test.each([
  ['none', 0],
  ['only', 1],
  ['empty', 1],
  ['item', 2],
])('%s reads as a list of %d', (name, count) => {
  const e = shop.get(name);
  expect([
    e.list((item) => item).length,
    e.values().length,
    [...e].length,
    e.array().length,
  ]).toEqual([count, count, count, count]);
  expect([e.has(0), e.has(count)]).toEqual([count > 0, false]);
});

test("record and iterating over an item give one element's children", () => {
  expect(shop.get('only').record('int')).toEqual({ n: 1 });
  expect(
    shop
      .at('only.0')
      .values()
      .map((child) => child.getPath()),
  ).toEqual([['only', 0, 'n']]);
  expect(shop.get('empty').read({ a: 'intOrNull' })).toEqual({ a: null });
});

test('several elements, or one with children, are no scalar', () => {
  expect(issuesOf(() => shop.read({ item: 'stringOrNull', only: 'stringOrNull' }))).toEqual([
    ['type', 'item'],
    ['type', 'only'],
  ]);
  expect(issuesOf(() => shop.read({ item: { a: 'intOrNull' } }))).toEqual([['type', 'item']]);
});

test('matches names by prefix and namespace', () => {
  expect(shop.get('link').list('string')).toEqual(['plain', 'extra']);
  const names = ['x:link', '{urn:extra}link', '{urn:shop}link', '{urn:other}link', 'y:link'];
  expect(names.map((name) => shop.get(name).stringOrNull())).toEqual([
    'extra',
    'extra',
    'plain',
    null,
    null,
  ]);
  expect(
    ['@rel', '@x:rel', '@{urn:extra}rel', '@{}rel'].map((name) =>
      shop.at(['x:link', name]).stringOrNull(),
    ),
  ).toEqual(['self', 'self', 'self', null]);
});

test('nil and empty are nullish; an element with attributes is so only as a scalar', () => {
  expect([
    shop.get('gone').value(),
    shop.at('gone.@why').string(),
    shop.get('empty').isNullish(),
    shop.get('none').listOrNull('int'),
  ]).toEqual([null, 'sold', true, null]);
  const marker = shop.get('marker');
  expect([
    marker.or(5).int(),
    marker.readOrNull('int'),
    marker.or({}).readOrNull({ '@on': 'bool' }),
  ]).toEqual([5, null, { '@on': true }]);
});

test('exact knows qualified names, and leaves attributes alone', () => {
  const e = fromXml('<r xmlns:p="u" a="1"><p:x>1</p:x><y/></r>').exact();
  expect(messageOf(() => e.read({ 'p:x': 'int' }))).toBe('1:34 y: unknown key');
  expect(
    issuesOf(() => fromXml('<r xmlns:p="u"><p:x>1</p:x><x/></r>').exact().read({ 'p:x': 'int' })),
  ).toEqual([['unknown_key', 'x']]);
});

test.each([
  ['code', '007 </code>'],
  ['code.@unit', "'mm'> 007 </code>"],
  ['code.@attributes.unit', "'mm'> 007 </code>"],
  ['only.absent', '<only><n>1</n></only>'],
  ['x:link', 'extra</x:link>'],
  ['item[1].@absent', '<item id="2"><name><![CDATA[&amp;]]></name></item>'],
])('%s is at %j', (path, expected) => {
  expect(textAt(text, () => shop.at(path).bool())).toBe(expected);
});

test.each([
  ['<a>😀😀<hunter2></a>', '1:17 invalid XML: missing or mismatched end tag'],
  ['<a hunter2="1" hunter2="2"/>', '1:27 invalid XML: duplicate attribute'],
  [
    '<!DOCTYPE a [<!ENTITY x SYSTEM "other.xml">]>\n<a>&x;</a>',
    '2:4 invalid XML: unknown entity: give its text in the entities option, even if a DTD declares it',
  ],
  ['', '1:1 invalid XML: the text is empty'],
])('fromXml refuses %j', (bad, message) => {
  expect(messageOf(() => fromXml(bad))).toBe(message);
});

test('reads the encoding that it declares', () => {
  const bytes = (label: string) =>
    Buffer.from(`<?xml version="1.0" encoding="${label}"?><a>\xe9\x80</a>`, 'latin1');
  expect(fromXml(bytes('windows-1252')).string()).toBe('é€');
  expect(messageOf(() => fromXml(bytes('klingon')))).toContain('encoding option');
  expect(fromXml(Buffer.from('<?xml version="1.0" encoding="UTF-16"?><a>é</a>')).string()).toBe(
    'é',
  );
});

test.each(['<a>1 < 2</a>', '<a>1 <2</a>', '<a>1 <= 2</a>', '<a>1 <</a>'])(
  'blames the < in %s',
  (text) => {
    expect(messageOf(() => fromXml(text))).toContain(
      '1:6 invalid XML: unescaped <: write it as &lt;',
    );
  },
);
