import { optional, the } from 'typed-extractor';
import { expand, explain, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromProperties } from 'typed-extractor/ini';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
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
});

describe.each([
  ['alone', fromProperties],
  ['in a stack', (text: string) => layers([{}, fromProperties(text)])],
])('names in brackets: %s', (_, from) => {
  test.each([
    ['m.a=1\nm[b]=2', { m: { a: '1' }, 'm[b]': '2' }],
    ['m=\nm[b]=2', { m: '', 'm[b]': '2' }],
    ['m=1\nm[b]=2', { m: '1', 'm[b]': '2' }],
    ['m.a=1\nm[a]=2', { m: { a: '1' }, 'm[a]': '2' }],
  ])('%j is the plain data %j', (text, expected) => {
    expect(from(text).value()).toEqual(expected);
  });

  test('they leave a value, a list and a section as they are', () => {
    expect(from('m=1\nm[a]=2').read({ m: z.string() })).toEqual({ m: '1' });
    expect(from('m=1\nm[a]=2').get('m').value()).toBe('1');
    expect(from('m[0]=1\nm[a]=2').read({ m: ['string'] })).toEqual({ m: ['1'] });
    expect(from('m.a=1\nm[b]=2').read({ m: z.strictObject({ a: z.string() }) })).toEqual({
      m: { a: '1' },
    });
  });

  test('the section that holds them lists them as written', () => {
    expect(from('s.m[a].x=1').get('s').record({ x: 'int' })).toEqual({ 'm[a]': { x: 1 } });
  });

  test.each([
    ['m.x=1\nm[k.j].b=2', { x: 1, 'k.j.b': 2 }],
    ['m[k.j][0]=2', { 'k.j[0]': 2 }],
    ['m=1\nm[a]=2', { a: 2 }],
    ['m.a.x=1\nm[a]=2', { 'a.x': 1, a: 2 }],
    ['m.a=1\nm[a]=1', { a: 1 }],
  ])('%j is the record %j', (text, expected) => {
    expect(from(text).read({ m: the.record('int') })).toEqual({ m: expected });
  });

  test('a field map prefers the dotted name, and a record refuses two values', () => {
    const source = from('m[a]=2\nm.a=1');
    expect(source.read({ m: { a: 'int' } })).toEqual({ m: { a: 1 } });
    expect(messageOf(() => source.get('m').record('int'))).toBe(
      '2:5 m.a: given twice, as "m[a]" and "m.a"',
    );
  });

  test('a schema reads them as a record', () => {
    expect(from('m[a.b]=1').read({ m: z.record(z.string(), z.string()) })).toEqual({
      m: { 'a.b': '1' },
    });
  });

  test.each([
    ['m[a].x=1\nm[a].y=2', { m: { a: { x: 'int' } } }, [['m', 'a', 'y']]],
    ['m.b.x=0\nm[a].x=1\nm[a].y=2', { m: the.record({ x: 'int' }) }, [['m', 'a', 'y']]],
    ['m.a=1\nm[b]=2', { m: { a: 'int' } }, [['m', 'b']]],
    ['m[a].x=1\nm[a].y=2', { 'm[a]': { x: 'int' } }, [['m[a]', 'y']]],
    ['m=1\nm[a]=2', { m: 'int' }, [['m[a]']]],
    ['m.x=1\nm[k.j].b=2', { m: the.record('int') }, []],
  ] as const)('explain finds what is unused in %j', (text, spec, paths) => {
    expect(explain(from(text), spec).unused.map(({ path }) => path)).toEqual(paths);
  });
});

test('a record schema gets both dotted names and names in brackets', () => {
  expect(fromProperties(MAP).read({ m: z.record(z.string(), z.string()) })).toEqual({
    m: { a: '1', 'a.b': '2', c: '3' },
  });
});

test('names in brackets make no scalar and no list', () => {
  const m = fromProperties('m[a]=1').get('m');
  expect(m.stringOrNull()).toBeNull();
  expect(m.or('d').string()).toBe('d');
  expect(m.listOrNull('string')).toBeNull();
  expect(fromProperties('m[a]=1').read({ m: optional('string') })).toEqual({});
  expect(fromProperties('m[a]=1').read({ m: optional(the.record('int')) })).toEqual({
    m: { a: 1 },
  });
});

test('set refuses a key below a value, whatever stands in brackets', () => {
  const m = fromProperties('m=1\nm[a]=2').get('m');
  expect(issuesOf(() => m.set(['a'], 3))).toEqual([['type', 'm']]);
});

test('set overrides a name in brackets', () => {
  const source = fromProperties('m.b=1\nm[a]=2').set(['m', 'a'], 3);
  expect(source.get('m').record('int')).toEqual({ b: 1, a: 3 });
});

test('a separator between two spellings of one key is refused', () => {
  expect(issuesOf(() => fromProperties('m.a=1\n#---\nm[a]=2'))).toEqual([['syntax']]);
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

test('in a stack, a Zod record gets the keys in brackets, and they override a lower layer', () => {
  const config = layers([{ m: { b: '0' } }, fromProperties('m.a=1\nm[b]=2\nm[c]=3')]);
  const schema = z.object({ m: z.record(z.string(), z.string()) });
  expect(config.read(schema)).toEqual({ m: { a: '1', b: '2', c: '3' } });
});
