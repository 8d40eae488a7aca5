import { optional, partial } from 'typed-extractor';
import { fromForm, fromQuery } from 'typed-extractor/http';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { issuesOf, messageOf, of } from '../../helpers.js';

test.each(['p[1]=1&p[2]=5', 'p[0]=1&p[2]=5'])('a tuple refuses the indexes of %s', (query) => {
  expect(issuesOf(() => fromQuery(query).get('p').tuple('int', 'int'))).toEqual([['type', 'p']]);
});

test('a tuple takes indexes from 0 in any order', () => {
  expect(fromQuery('p[1]=5&p[0]=1').get('p').tuple('int', 'int')).toEqual([1, 5]);
});

test.each(['', 'undefined'])('an upload of size 0 named %j is blank or absent', (name) => {
  const form = new FormData();
  for (const key of ['photo', 'docs[]', 'user[avatar]']) form.append(key, new File([], name));
  expect(fromForm(form).value()).toEqual(name ? {} : { photo: '', user: { avatar: '' } });
  expect(fromForm(Object.fromEntries(form)).value()).toEqual({});
  expect(fromForm({ a: { b: new File([], name), c: '1' } }).value()).toEqual({ a: { c: '1' } });
});

test('an empty file that has a name is kept', () => {
  const form = fromForm({ photo: new File([], 'a.txt') });
  expect(form.get('photo').instanceOf(File).name).toBe('a.txt');
});

test('an upload left empty does not break up its row', () => {
  const form = new FormData();
  form.append('r[][file]', new File([], ''));
  form.append('r[][n]', '1');
  form.append('r[][file]', new File(['x'], 'a.txt'));
  form.append('r[][n]', '2');
  expect(fromForm(form).get('r').list({ n: 'int' })).toEqual([{ n: 1 }, { n: 2 }]);
});

test('optional leaves out a blank that a schema refuses or makes 0 of', () => {
  const spec = partial({ n: z.coerce.number(), b: z.coerce.bigint(), m: z.email(), s: z.string() });
  expect(fromQuery('n=&b=&m=&s=').read(spec)).toStrictEqual({ s: '' });
  expect(fromQuery('n=0').read(spec)).toStrictEqual({ n: 0 });
  expect(issuesOf(() => fromQuery('m=x').read(spec))).toEqual([['custom', 'm']]);
});

test('without coercion, optional gives a blank to its schema', () => {
  expect(issuesOf(() => of({ m: '' }).read({ m: optional(z.email()) }))).toEqual([['custom', 'm']]);
});

test.each([
  ['true', [true], true],
  ['on', [true], true],
  ['false', [false, 'lru'], false],
  ['off', [false, 'off'], 'off'],
  ['1', [true, 1], 1],
])('enum reads %s among %j as %j', (text, members, expected) => {
  expect(fromQuery({ a: text }).get('a').enum(members)).toBe(expected);
});

test('enum refuses a boolean that is no member, and text without coercion', () => {
  expect(issuesOf(() => fromQuery('a=no').get('a').enum([true]))).toEqual([['type', 'a']]);
  expect(issuesOf(() => of('true').enum([true]))).toEqual([['type']]);
});

test.each([
  ['search?page=2#top', { page: '2' }],
  ['?page=2#top', { page: '2' }],
  ['q=C#&page=2', { q: 'C#', page: '2' }],
  ['next=/a?b=1', { next: '/a?b=1' }],
  ['ok?=1', { 'ok?': '1' }],
])('fromQuery tells whether %s is a URL', (text, expected) => {
  expect(fromQuery(text).value()).toEqual(expected);
});

test('only a date whose + became a space gets the hint to escape it', () => {
  const readDate = (query: string) => messageOf(() => fromQuery(query).get('t').date());
  expect(readDate('t=2031-05-06T07:08:09+02:00')).toContain('write + as %2B');
  expect(readDate('t=2031-02-30+07:08')).not.toContain('%2B');
});
