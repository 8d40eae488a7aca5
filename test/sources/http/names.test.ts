import { parse } from 'node:querystring';
import { runInNewContext } from 'node:vm';
import type { Extractor } from 'typed-extractor';
import { fromForm, fromQuery } from 'typed-extractor/http';
import { fromArgs } from 'typed-extractor/node';
import { describe, expect, test } from 'vitest';
import { issuesOf, messageOf } from '../../helpers.js';

describe.each([fromQuery, fromForm])('a parsed object in %o', (from) => {
  test('is coerced and untrimmed, and one value or numbered keys are a list', () => {
    const e = from({
      search: ' tea',
      page: '2',
      tag: 'a',
      ids: { 30: '2', 7: '1' },
      no: undefined,
    });
    const spec = { search: 'string', page: 'int', tag: ['string'], ids: ['int'] } as const;
    expect(e.exact().read(spec)).toEqual({ search: ' tea', page: 2, tag: ['a'], ids: [1, 2] });
  });

  test.each([
    [{}, {}],
    [
      { a: [], b: {}, c: null, d: 1, e: ['x', undefined] },
      { a: [], b: {}, c: null, d: 1, e: ['x'] },
    ],
    [
      { a: [{ b: { 0: 'x' } }], c: { '': '1' } },
      { a: [{ b: ['x'] }], c: { '': '1' } },
    ],
    [
      { pathname: '/docs', search: '' },
      { pathname: '/docs', search: '' },
    ],
    [runInNewContext('({ a: { b: "1" } })'), { a: { b: '1' } }],
  ])('reads %j', (parsed: unknown, expected) => {
    expect(from(parsed).value()).toEqual(expected);
  });

  test.each([
    'a[b]=1&c[]=2&d[0][e]=3&f=1&f=2&g[]=1&g[]=2',
    'r[][a]=1&r[][b]=2&r[][a]=3&r[][b]=4',
    '__proto__[a]=1&constructor[prototype][b]=2',
  ])('reads flat keys as it reads the text %s', (text) => {
    expect(JSON.stringify(from(parse(text)).value())).toBe(JSON.stringify(fromQuery(text).value()));
  });

  test('refuses a cycle, a promise and an instance', () => {
    const cycle: Record<string, unknown> = {};
    cycle.a = [cycle, cycle];
    expect(issuesOf(() => from(cycle))[0]?.[0]).toBe('limit');
    expect(() => from(Promise.resolve({}))).toThrow('await it');
    expect(() => from(new Date())).toThrow(TypeError);
  });
});

test("a router's location is a URL", () => {
  expect(fromQuery({ pathname: '/', search: '?a=1', hash: '' }).value()).toEqual({ a: '1' });
});

describe('dots', () => {
  test.each([
    ['items[0].sku=A1', { items: [{ sku: 'A1' }] }],
    ['items.0.sku=A1&items[0][qty]=2', { items: [{ sku: 'A1', qty: '2' }] }],
    ['items[].sku=A1&items[][qty]=2', { items: [{ sku: 'A1', qty: '2' }] }],
    ['a[b.c]=1&.d=2&e.=3&f..g=4', { a: { 'b.c': '1' }, '.d': '2', 'e.': '3', 'f..g': '4' }],
  ])('nest %s', (query, expected) => {
    expect(fromQuery(query, { dots: true }).value()).toEqual(expected);
    expect(fromForm(parse(query), { dots: true }).value()).toEqual(expected);
  });

  test('reach no prototype, and no depth', () => {
    const value = fromQuery('__proto__.a=1', { dots: true }).value();
    expect(JSON.stringify(value)).toBe('{"__proto__":{"a":"1"}}');
    const deep = `a${'.a'.repeat(50_000)}=1`;
    expect(issuesOf(() => fromQuery(deep, { dots: true }))[0]?.[0]).toBe('limit');
  });

  test.each<(e: Extractor) => unknown>([
    (e) => e.read({ items: [{ sku: 'string' }] }),
    (e) => e.get('items').values(),
    (e) => e.get('items').arrayOrNull(),
    (e) => e.get('items').readOrNull(['string']),
    (e) => e.get('items').listOrNull('string'),
    (e) => e.get('items').record('string'),
  ])('without the option, %s names it', (read) => {
    for (const query of ['items[0].sku=A1', 'items.0.sku=A1', 'items.0=A1']) {
      expect(issuesOf(() => read(fromQuery(query)))).toEqual([['missing', 'items']]);
      expect(messageOf(() => read(fromQuery(query)))).toContain('set the dots option');
    }
  });

  test('without the option, a default does not hide them', () => {
    const items = fromQuery('items.0.sku=A1').get('items').or([]);
    expect(messageOf(() => items.list('object'))).toContain('dots option');
  });

  test('without the option, a list further down names it too', () => {
    const e = fromQuery('a[n]=1&a[items][0].sku=A1');
    expect(messageOf(() => e.at('a.items').list('object'))).toContain('dots option');
  });

  test('without the option, names stay literal', () => {
    expect(
      fromQuery('a.b=1&q.x=2&tag=t&tag.op=or').read({
        'a.b': 'int',
        a: ['int'],
        q: 'stringOrNull',
        tag: ['string'],
      }),
    ).toEqual({ 'a.b': 1, a: [], q: null, tag: ['t'] });
  });
});

test.each([
  ['r[][a]=1&r[][b]=2', [{ a: '1', b: '2' }]],
  [
    'r[][a]=1&r[][b]=2&r[][b]=4&r[][a]=3',
    [
      { a: '1', b: '2' },
      { a: '3', b: '4' },
    ],
  ],
  ['r[][a][x]=1&s[][a]=0&r[][a][y]=2&r[][b][]=3', [{ a: { x: '1', y: '2' }, b: ['3'] }]],
  ['r[0][a]=0&r[][a]=1&r[][b]=2', [{ a: '0' }, { a: '1', b: '2' }]],
  ['r[][a]=1&r[][b]=2&r[][a]=3', [{ a: '1' }, { b: '2' }, { a: '3' }]],
  ['r[][a]=1&r[][a][b]=2', [{ a: '1' }, { a: { b: '2' } }]],
])('makes rows of %s', (query, expected) => {
  expect(fromQuery(query).get('r').value()).toEqual(expected);
});

describe('a comma in a lone value', () => {
  test.each([fromQuery('ids=10,20'), fromQuery({ ids: '10,0' }), fromArgs(['--ids', '10,20'])])(
    'is an issue in a list of numbers %#',
    (e) => {
      for (const item of ['number', 'int', 'bigint', (one: Extractor) => one.number()] as const) {
        expect(issuesOf(() => e.get('ids').list(item))).toEqual([['type', 'ids', 0]]);
        expect(messageOf(() => e.get('ids').list(item))).toContain('split()');
      }
      expect(e.get('ids').tryRead(['number'])).toBeNull();
    },
  );

  test('is read where it has one meaning', () => {
    const ids = fromQuery('ids=10,20').get('ids');
    expect([
      ids.number(),
      ids.list('string'),
      ids.split().list('number'),
      ids.coerce({ decimal: ',' }).list('number'),
      fromQuery('ids[]=10,20').get('ids').list('number'),
      fromQuery('ids=10,20&ids=1').get('ids').list('number'),
    ]).toEqual([10.2, ['10,20'], [10, 20], [10.2], [10.2], [10.2, 1]]);
  });
});

test.each([
  ['?n=Jos%E9+%80&x', 'latin1', { n: 'José €', x: '' }],
  ['n=Jos%C3%A9', 'latin1', { n: 'José' }],
  ['%E9=é=100%', 'latin1', { é: 'é=100%' }],
  ['n=%83e', 'shift_jis', { n: 'テ' }],
])('reads %s with the encoding %s', (query, encoding, expected) => {
  expect(fromQuery(query, { encoding }).value()).toEqual(expected);
});
