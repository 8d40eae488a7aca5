// API Gateway's `multiValueQueryStringParameters` and formidable give a list for every name.

import { defaulted, nullable, optional, the } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { layers } from 'typed-extractor/config';
import { fromForm, fromQuery } from 'typed-extractor/http';
import { describe, expect, test } from 'vitest';
import { issuesOf, messageOf, of } from '../../helpers.js';

describe.each([
  ['fromQuery', fromQuery],
  ['fromForm', fromForm],
  ['a layer', (parsed: unknown) => layers([{ page: 1 }, fromQuery(parsed)])],
])('a parsed list of one, by %s', (_, from) => {
  const query = from({ page: ['2'], sort: [' Name '], type: ['a'], csv: ['a,b'] });
  const page = query.get('page');

  test('is its item to a scalar read', () => {
    expect([page.int(), page.intOrNull(), page.string(), page.or(1).int()]).toEqual([2, 2, '2', 2]);
    const spec = { page: 'int', csv: the.split().list('string') } as const;
    expect(query.read(spec)).toEqual({ page: 2, csv: ['a', 'b'] });
    expect(compile(spec)(query)).toEqual({ page: 2, csv: ['a', 'b'] });
    expect(query.match('type', { a: { page: 'int' } }, { otherwise: {} })).toEqual({ page: 2 });
    expect(issuesOf(() => query.get('sort').int())).toEqual([['type', 'sort']]);
  });

  test('stays a list to a list, to value, and within oneOf or a try form', () => {
    expect([page.list('int'), page.value()]).toEqual([[2], ['2']]);
    expect(page.oneOf('int', ['int'])).toEqual([2]);
    expect(page.read(the.oneOf((e) => e.int(), ['int']))).toEqual([2]);
    expect(query.oneOf({ page: 'int' }, { page: ['int'] })).toEqual({ page: [2] });
    expect([page.tryInt(), page.read('tryInt'), page.tryRead('int')]).toEqual([null, null, null]);
  });

  test('is changed by a text step for a scalar read, and stays a list', () => {
    const sort = query.get('sort').trim().lowerCase();
    expect(sort.string()).toBe('name');
    expect(sort.list('string')).toEqual([' Name ']);
  });
});

test('a list of one blank reads as a blank field does', () => {
  const spec = {
    a: optional('int'),
    b: nullable('int'),
    c: defaulted('int', 4),
    d: the.or(5).int(),
  };
  expect(fromQuery({ a: [''], b: [''], c: [''], d: [''] }).read(spec)).toEqual({
    b: null,
    c: 4,
    d: 5,
  });
});

test.each([
  ['page[]=2', 'page: expected int, got array'],
  ['page[0]=2', 'page: expected int, got array'],
  [{ 'page[]': ['2'] }, 'page: expected int, got array'],
  [{ page: [] }, 'page: expected int, got array'],
  [{ page: [['2']] }, 'page: expected int, got array'],
  [{ page: ['2', '3'] }, 'page: expected int, got array (given twice)'],
])('%j is no scalar', (query, message) => {
  expect(messageOf(() => fromQuery(query).get('page').int())).toBe(message);
});

test('a list of one in plain data is no scalar', () => {
  const page = fromQuery({ page: ['2'] }).get('page');
  expect(issuesOf(() => of(page.value()).coerce().int())).toEqual([['type']]);
});
