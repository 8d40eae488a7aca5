import * as all from 'typed-extractor';
import { min, positive, regex, url, type Rule } from 'typed-extractor';
import { expect, test } from 'vitest';
import { errorOf, messageOf, of } from '../helpers.js';

const say = 'Try again';

test.each<Rule<string>>([
  min(9, say),
  all.max(1, say),
  all.between(8, 9, say),
  all.size(1, say),
  regex(/x/, say),
  all.email(say),
  url(say),
  url({ protocols: ['pg'] }, say),
  all.ip(say),
  all.ip(4, say),
  all.uuid(say),
  all.isoDate(say),
  all.isoDateTime(say),
  all.hexColor(say),
  all.alphaNumeric(say),
  all.alphaDash(say),
  all.numeric(say),
])('$name takes a sentence', (rule) => {
  expect(errorOf(() => of('? ?').string(rule)).issues).toMatchObject([
    { code: 'rule', rule: rule.name, message: say },
  ]);
});

test('the rules for numbers, dates and lists take a sentence', () => {
  const reads = [
    () => of(0).int(positive(say)),
    () => of(3).int(all.multipleOf(2, say)),
    () => of(new Date(0)).date(min(new Date(1), say)),
    () => of([]).list('int', all.nonEmpty(say)),
    () => of(0).withMessage(say).int(min(1, 'Not this')),
  ];
  expect(reads.map(messageOf)).toEqual([say, say, say, say, say]);
});

test('a sentence is for its own rule alone', () => {
  expect(messageOf(() => of('x').int(min(1, say)))).toBe('expected int, got string "x"');
});

test('the index that map passes is no sentence', () => {
  expect(messageOf(() => of('a').string(...[/a/, /b/].map(regex)))).toBe(
    'expected a match for /b/, got 1 character',
  );
});

test('positive holds above zero', () => {
  expect([5e-324, 1, 0, -0, -1].map((n) => of(n).tryNumber(positive()))).toEqual([
    5e-324,
    1,
    null,
    null,
    null,
  ]);
  expect([1n, 0n].map((n) => of(n).tryBigint(positive()))).toEqual([1n, null]);
});

test.each([
  ['postgresql:///shop?host=/run/pg', true],
  ['postgresql://app@/shop', true],
  ['postgresql://:5432/shop', true],
  ['postgresql://db/shop', true],
  ['file:./dev.db', true],
  ['file:///var/dev.db', true],
  ['mongodb://a:27017,b:27017/shop', true],
  ['mongodb://app:pw@[::1]:1,b/shop', true],
  ['mongodb://a:27017,/shop', false],
  ['mongodb://a:x,b/shop', false],
  ['postgresql://app:Zeb#ra@db/shop', false],
  ['postgresql:', false],
  ['file:./my dev.db', false],
  ['mysql://db/shop', false],
])('with host: false, %s is a URL: %s', (text, holds) => {
  expect(url({ host: false, protocols: ['postgresql', 'file', 'mongodb'] }).test(text)).toBe(holds);
});
