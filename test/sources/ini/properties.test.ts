import { the } from 'typed-extractor';
import { expand, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromProperties } from 'typed-extractor/ini';
import { expect, test } from 'vitest';
import { askSource, wantValues } from '../../../src/core/wants.js';
import { cursorOf } from '../../../src/extractor.js';
import { issuesOf, messageOf } from '../../helpers.js';
import { checkPositions, type Tree } from '../documents.js';
import { checkFuzz } from '../fuzz.js';

test.each([
  ['a=1\n b : 2 \nc 3\nd\ne = = 4', { a: '1', b: '2 ', c: '3', d: '', e: '= 4' }],
  ['# a\\\nb="1" # c\n! d', { b: '"1" # c' }],
  ['a\\ b\\:=\\t\\u00e9\\q\\\\', { 'a b:': '\téq\\' }],
  ['a = x, \\\r\n   #y\\u00\\\n e9\\', { a: 'x, #yé' }],
  ['a.b=1\na.c[1].d=3\na.c[0]=2\na.b=4', { a: { b: '4', c: ['2', { d: '3' }] } }],
  ['.level=1\na..b=2\nc.=3\n=4', { '.level': '1', 'a..b': '2', 'c.': '3', '': '4' }],
  ['a[1]=x\nb[c]=y\nd.0=z', { a: { 1: 'x' }, 'b[c]': 'y', d: { 0: 'z' } }],
])('properties %j read as %j', (text, expected) => {
  expect(fromProperties(text).value()).toEqual(expected);
});

test('a malformed \\u escape in properties is a syntax issue on its line', () => {
  expect(messageOf(() => fromProperties('a=1\nb=C:\\users'))).toBe(
    '2:3 invalid .properties: \\u needs four hex digits; write a backslash as \\\\',
  );
});

const BOTH = 'log=1\nlog.b=2';

test.each([
  ['alone', fromProperties(BOTH)],
  ['expanded', expand(fromProperties('log=${A}\nlog.b=2'), { A: '1' })],
  ['in a stack', layers([{}, fromProperties(BOTH)])],
])('a name that is a value and a section reads as either, but not whole: %s', (_, source) => {
  expect(source.read({ log: 'int' })).toEqual({ log: 1 });
  expect(source.exact().read({ log: { b: 'int' } })).toEqual({ log: { b: 2 } });
  expect(source.get('log').record('int')).toEqual({ b: 2 });
  expect(messageOf(() => source.value())).toBe(
    '1:5 log: both a value and a section: read it by a guard or by a field map',
  );
});

test('get finds a property by its dotted name, with its position', () => {
  expect(messageOf(() => fromProperties('x=1\na.b[0]=x').get('a.b[0]').int())).toBe(
    '2:8 ["a.b[0]"]: expected int, got string "x"',
  );
});

test('properties merge as a layer', () => {
  const stack = layers(
    [
      fromProperties('db.host=h\ndb.port=1\ndb.tags[0]=a'),
      fromProperties('db.port=2'),
      fromEnv({ APP_DB_HOST: 'e' }),
    ],
    { prefix: 'APP' },
  );
  expect(stack.read({ db: { host: 'string', port: 'int', tags: ['string'] } })).toEqual({
    db: { host: 'e', port: 2, tags: ['a'] },
  });
});

test('properties have the limits and encodings of other text', () => {
  const latin = Buffer.from('a=é', 'latin1');
  expect(fromProperties(latin, { encoding: 'latin1' }).value()).toEqual({ a: 'é' });
  expect(issuesOf(() => fromProperties(latin))).toEqual([['syntax']]);
  expect(issuesOf(() => fromProperties('a=1', { maxBytes: 2 }))).toEqual([['limit']]);
  expect(issuesOf(() => fromProperties(`a${'.a'.repeat(100_000)}=1`))).toEqual([['limit']]);
  expect(issuesOf(() => fromProperties(`a${'[0]'.repeat(100_000)}=1`))).toEqual([['limit']]);
});

test('a properties issue points at its value', () => {
  const write = (node: Tree, name: string, sign: string): string =>
    typeof node === 'string'
      ? `# hunter2\n${name.slice(1)}${sign}${node}\n`
      : Object.entries(node)
          .map(([key, child]) =>
            write(child, name + (Array.isArray(node) ? `[${key}]` : `.${key}`), sign),
          )
          .join('');
  checkPositions((tree, joined) => write(tree, '', joined ? ' : \\\n  ' : '='), fromProperties);
});

test('random properties give data or an ExtractorError', () => {
  checkFuzz(
    [...'=:#!.\\abu \t\n\r', '[0]', '[1]', '\\u', '00e9', '__proto__', '😀'],
    fromProperties,
  );
});

const LEVELS = 'level.org=a\nlevel.org.hibernate.SQL=b';

test.each([
  ['alone', fromProperties(LEVELS)],
  ['in a stack', layers([{}, fromProperties(LEVELS)])],
])('a record of scalars gets the dotted rest as its keys: %s', (_, source) => {
  const level = source.get('level');
  expect(level.record('string')).toEqual({ org: 'a', 'org.hibernate.SQL': 'b' });
  expect(level.record({ hibernate: { SQL: 'string' } })).toEqual({
    org: { hibernate: { SQL: 'b' } },
  });
});

test('a record of scalars makes no copy of a flat section', () => {
  const cursor = cursorOf(fromProperties('a=1\nb=2'));
  expect(askSource(cursor, wantValues('int')).value).toBe(cursor.value);
});

const MAP = 'm[a]=1\nm[a.b]=2\nm.c=3';

test.each([
  ['alone', fromProperties(MAP)],
  ['in a stack', layers([{}, fromProperties(MAP)])],
])('a name in brackets is a key of a record: %s', (_, source) => {
  expect(source.exact().read({ m: the.record('int') })).toEqual({ m: { a: 1, 'a.b': 2, c: 3 } });
  expect(source.get('m[a.b]').int()).toBe(2);
});

test('a name in brackets stays as written in plain data, and has its position', () => {
  expect(fromProperties(MAP).value()).toEqual({ 'm[a]': '1', 'm[a.b]': '2', m: { c: '3' } });
  expect(messageOf(() => fromProperties('x=1\nm[a.b]=x').get('m').record('int'))).toBe(
    '2:8 m["a.b"]: expected int, got string "x"',
  );
});

test('names in brackets nest, and join dotted ones', () => {
  const m = fromProperties('m[a][b]=1\nm[a].c=2\nm.a.d=3').get('m');
  expect(m.record(the.record('int'))).toEqual({ a: { b: 1, c: 2, d: 3 } });
  expect(issuesOf(() => fromProperties('m[a]=1\nm.a=2').at('m.a').int())).toEqual([
    ['type', 'm', 'a'],
  ]);
});

test.each(['#---', '!---'])('a name on both sides of %s is refused', (line) => {
  expect(messageOf(() => fromProperties(`a=1\n${line}\na=2`))).toBe(
    `3:1 invalid .properties: this name is also set before the separator ${line}; give each profile its own file`,
  );
});

test.each(['a=1\n#----\na=2', 'a=1\n #---\na=2', '#---\na=1\na=2', 'b=1\n#---\na=1\na=2'])(
  'the last value counts in %j',
  (text) => {
    expect(fromProperties(text).get('a').int()).toBe(2);
  },
);
