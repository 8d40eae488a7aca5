import type { CoerceOptions } from 'typed-extractor';
import { expect, test } from 'vitest';
import { errorOf, messageOf, of } from '../helpers.js';

const loose = (value: unknown, options?: CoerceOptions) => of(value).coerce(options);

test.each([
  ['true', true],
  ['FALSE', false],
  [' Yes ', true],
  ['no', false],
  ['ON', true],
  ['off', false],
  ['1', true],
  ['0', false],
  [1, true],
  [0, false],
  [-1, null],
  [2, null],
  ['maybe', null],
  ['t', null],
  ['', null],
  [['1'], null],
])('coerces %j to the bool %j', (value, expected) => {
  expect(loose(value).tryBool()).toBe(expected);
});

test.each([
  ['13', 13],
  ['+13', 13],
  ['007', 7],
  ['13.0', 13],
  ['13,00', 13],
  ['13.0000', 13],
  ['-0', 0],
  [' 5\n', 5],
  ['13.5', null],
  ['13px', null],
  ['0x10', null],
  ['1e3', null],
  ['1_000', null],
  ['1 000', null],
  ['١٢', null],
  ['9007199254740993', null],
  ['1.0000000000000000001', null],
  ['1.000', null],
  [true, null],
  [[1], null],
])('coerces %j to the int %j', (value, expected) => {
  expect(loose(value).tryInt()).toBe(expected);
});

test.each([
  ['2.5e-3', 0.0025],
  ['.5', 0.5],
  ['1200,50', 1200.5],
  ['3,75', 3.75],
  ['1.000', 1],
  ['-1E3', -1000],
  ['7e400', null],
  ['Infinity', null],
  ['NaN', null],
  ['0x10', null],
  ['0b1', null],
  ['1,2,3', null],
  ['1.2,3', null],
  ['-', null],
  ['.', null],
  ['e', null],
  ['5,', null],
  ['1,200', null],
  ['1,200.50', null],
  ['9007199254740993', null],
])('coerces %j to the number %j', (value, expected) => {
  expect(loose(value).tryNumber()).toBe(expected);
});

test('a bigint is exact', () => {
  expect([
    loose('9007199254740993').bigint(),
    loose('+5.0').bigint(),
    loose('5.5').tryBigint(),
  ]).toEqual([9007199254740993n, 5n, null]);
  expect(errorOf(() => loose('9007199254740993').int()).issues[0]?.hint).toBe('use bigint');
});

test.each(['1,200', '80,8080', '1.000', '1.200,50'])(
  '%s reads two ways, so the error names decimal',
  (text) => {
    expect(messageOf(() => loose(text).int())).toContain('decimal');
  },
);

test.each([
  [',', '1.200,50', 1200.5],
  [',', '1 200 300', 1200300],
  [',', '1\u202f200', 1200],
  [',', '1,200', 1.2],
  [',', '1.5', null],
  [',', '1.2000', null],
  [',', '12.34.567', null],
  [',', '1.200 300', null],
  [',', '0.500', null],
  ['.', '1,200.50', 1200.5],
  ['.', '-1,200', -1200],
  ['.', '1.000', 1],
  ['.', '1,5', null],
  ['.', '1.200,50', null],
] as const)('with the decimal sign %s, %s is %j', (decimal, text, expected) => {
  expect(loose(text, { decimal }).tryNumber()).toBe(expected);
});

test('the decimal sign settles what 1.000 is as an int', () => {
  expect([loose('1.000', { decimal: ',' }).int(), loose('1.000', { decimal: '.' }).int()]).toEqual([
    1000, 1,
  ]);
});

test.each(['', ' \t'])('blank %j is nullish, never a zero', (blank) => {
  const e = loose(blank);
  expect([
    e.intOrNull(),
    e.boolOrNull(),
    e.dateOrNull(),
    e.stringOrNull(),
    e.listOrNull('int'),
  ]).toEqual([null, null, null, null, null]);
  expect([e.or(5).int(), e.or('').string(), e.get('a').isMissing(), e.values()]).toEqual([
    5,
    '',
    true,
    [],
  ]);
  expect(errorOf(() => e.int()).issues[0]).toMatchObject({
    code: 'missing',
    message: 'expected int, but it is blank',
  });
});

test('an enum of numbers takes their digits', () => {
  expect([
    loose('2').enum([1, 2]),
    loose('2').enum([2, '2']),
    loose(' a ').enum(['a']),
    loose(2).tryEnum(['2']),
  ]).toEqual([2, '2', 'a', null]);
});

test('only an object whose class spells it becomes a string', () => {
  expect(loose(new URL('http://localhost/a')).string()).toBe('http://localhost/a');
  const others = [
    1,
    true,
    1n,
    ['a'],
    {},
    { toString: () => 'a' },
    new Date(),
    Buffer.from('a'),
    Object(1),
    Object(true),
    new Map(),
  ];
  expect(others.filter((value) => loose(value).tryString() !== null)).toEqual([]);
});

test('trim and blankAsNull change only what string returns', () => {
  expect([
    loose(' a ').string(),
    loose(' a ', { trim: false }).string(),
    loose(' 1 ', { trim: false }).int(),
  ]).toEqual(['a', ' a ', 1]);
  const kept = loose(' ', { blankAsNull: false });
  expect([kept.string(), kept.or('x').string(), kept.intOrNull()]).toEqual(['', '', null]);
});

test('prepare runs once before each guard', () => {
  const calls: string[] = [];
  const prepare = (value: unknown, guard: string) => {
    calls.push(guard);
    return value === 't' ? true : value === 'N/A' ? null : value;
  };
  expect(loose({ a: 't', b: 'N/A' }, { prepare }).read({ a: 'bool', b: 'intOrNull' })).toEqual({
    a: true,
    b: null,
  });
  expect(calls).toEqual(['bool', 'int']);
});

test('options add up, and false turns coercion off', () => {
  const e = loose({ a: '1.000', b: ' x ' }, { decimal: ',' }).coerce({ trim: false });
  expect([e.get('a').int(), e.get('b').string(), e.coerce(false).get('a').tryInt()]).toEqual([
    1000,
    ' x ',
    null,
  ]);
});
