import { isIP } from 'node:net';
import fc from 'fast-check';
import {
  alphaDash,
  alphaNumeric,
  between,
  email,
  hexColor,
  ip,
  isoDate,
  isoDateTime,
  max,
  min,
  multipleOf,
  nonEmpty,
  numeric,
  regex,
  rule,
  size,
  the,
  url,
  uuid,
  type Rule,
} from 'typed-extractor';
import { expect, test } from 'vitest';
import { errorOf, messageOf, of } from '../helpers.js';

const TEXT: [rule: Rule<string>, good: string[], bad: string[]][] = [
  [min(2), ['ab', '😀😀'], ['a', '😀']],
  [max(1), ['', '😀'], ['ab']],
  [size(2), ['a😀'], ['a', 'abc']],
  [nonEmpty(), [' '], ['']],
  [regex(/a/g), ['a', 'a', 'ba'], ['b']],
  [regex(/a/y), ['a', 'a'], ['ba']],
  [
    email(),
    ['x!y@example.org', 'jörg@bücher.example', '用户@例子.中国', 'a.b+c@a-b.example'],
    [
      'a@b',
      '"a"@b.org',
      'a@[10.0.0.1]',
      'a@10.0.0.1',
      'a..b@c.org',
      '.a@c.org',
      'a@-b.org',
      'a@b.org.',
      'a@b@c.org',
      'a b@c.org',
      'a@c.org\n',
    ],
  ],
  [
    url(),
    ['http://cache:8080', 'HTTPS://[::1]/a?b#c', 'https://u:p@bücher.example'],
    [
      'https:/x',
      'https:///x',
      'javascript:f()',
      ' http://a',
      'http://a\n',
      'http://a b',
      'http://a\\b',
      'http://:80',
      'http://a:99999',
      'ftp://a',
    ],
  ],
  [url({ protocols: ['postgres:', 'Redis'] }), ['postgres://db/x', 'redis://c'], ['http://a']],
  [
    ip(4),
    ['0.0.0.0', '255.255.255.255'],
    ['1.2.3', '1.2.3.4.', '256.1.1.1', '01.1.1.1', '1.2.3.4\n', '::1'],
  ],
  [
    ip(6),
    ['::', '1::', '1:2:3:4:5:6:7:8', '::ffff:1.2.3.4'],
    [
      ':::',
      '1::2::3',
      '1:2:3:4:5:6:7',
      '1:2:3:4::5:6:7:8',
      'fe80::1%eth0',
      '[::1]',
      '1.2.3.4',
      '1.2.3.4::',
    ],
  ],
  [
    uuid(),
    ['00000000-0000-0000-0000-000000000000', 'ABCDEF01-2345-f789-abcd-ef0123456789'],
    ['0'.repeat(32)],
  ],
  [isoDate(), ['2032-02-29', '0001-01-01'], ['2100-02-29', '2031-5-6', '2031-05-06T00:00:00Z', '']],
  [
    isoDateTime(),
    ['2031-05-06t07:08:09.123456789z', '2031-12-31T23:59:60Z', '2031-12-31T15:59:60-08:00'],
    [
      '2031-05-06T07:08:09',
      '2031-05-06 07:08:09Z',
      '2031-12-31T22:59:60Z',
      '2031-05-06T07:08:09+24:00',
      '2031-02-30T00:00:00Z',
    ],
  ],
  [hexColor(), ['#abc', '#ABCD', '#a1b2c3', '#a1b2c3d4'], ['abc', '#abcde', '#abcdefa', '#ggg']],
  [alphaNumeric(), ['abc123', 'हिन्दी', 'e\u0301'], ['', 'a b', 'a-b']],
  [alphaDash(), ['a-b_c'], ['', 'a.b']],
  [numeric(), ['-1.5', '.5', '2e-3'], ['', '1,5', '0x1', ' 1', 'Infinity']],
];

test.each(TEXT)('$0.name holds for just the right text', (textRule, good, bad) => {
  expect([...good, ...bad].filter((text) => of(text).tryString(textRule) !== null)).toEqual(good);
  expect(errorOf(() => of(bad[0]).string(textRule)).issues).toMatchObject([
    { code: 'rule', rule: textRule.name },
  ]);
});

test.each(TEXT)('$0.name ends on long hostile text', (textRule) => {
  for (const piece of ['a', '1', 'a.', 'a@', ':', 'é', '://', '1.']) {
    expect(
      textRule.test(`http://${piece.repeat(300_000)}\0`.slice(piece === 'a' ? 7 : 0)),
    ).toBeTypeOf('boolean');
  }
});

test("ip agrees with Node's own test", () => {
  const pieces = fc.array(fc.constantFrom('1', 'f', '00', 'abcd', ':', '::', '.', '1.2.3.4'), {
    maxLength: 16,
  });
  const texts = fc.oneof(
    fc.ipV4(),
    fc.ipV6(),
    pieces.map((all) => all.join('')),
  );
  fc.assert(fc.property(texts, (text) => ip().test(text) === isIP(text) > 0));
});

test.each([
  [0.07, 0.01, true],
  [0.075, 0.01, false],
  [0.3, 0.1, true],
  [-9, 3, true],
  [10, 3, false],
  [1e21, 0.5, true],
  [3e-8, 1e-8, true],
  [1e-9, 1e-8, false],
  [10n ** 30n, 10, true],
  [10n ** 30n + 1n, 10n, false],
])('%s is a multiple of %s: %s', (value, step, expected) => {
  expect(multipleOf(step).test(value)).toBe(expected);
});

const [START, END] = [new Date('2031-01-01'), new Date('2032-01-01')];

test.each([
  [() => of(0).int(min(1), max(-1)), 'expected at least 1, got number 0'],
  [() => of(3n).bigint(max(2n)), 'expected at most 2, got bigint 3'],
  [() => of(0).int(between(1, 9)), 'expected between 1 and 9, got number 0'],
  [() => of('a').string(between(2, 9)), 'expected between 2 and 9 characters, got 1 character'],
  [() => of([1]).array(size(2)), 'expected exactly 2 items, got 1 item'],
  [() => of(5).int(multipleOf(2)), 'expected a multiple of 2, got number 5'],
  [
    () => of(START).date(min(END)),
    'expected 2032-01-01T00:00:00.000Z or later, got string "2031-01-01T00:00:00.000Z"',
  ],
  [
    () => of(END).date(max(START)),
    'expected 2031-01-01T00:00:00.000Z or earlier, got string "2032-01-01T00:00:00.000Z"',
  ],
  [() => of(1).int(rule('even', (n) => n % 2 === 0, 'must be even')), 'must be even'],
])('the sentence of broken rule %# says what it expects', (read, message) => {
  expect(messageOf(read)).toBe(message);
});

test.each([
  [min(1), [], 'expected at least 1 item, got 0 items'],
  [max(1), ['a', 'b'], 'expected at most 1 item, got 2 items'],
  [between(2, 3), ['a'], 'expected between 2 and 3 items, got 1 item'],
  [size(2), ['a', 'b', 'c'], 'expected exactly 2 items, got 3 items'],
  [nonEmpty(), [], 'expected at least 1 item, got 0 items'],
])('$0.name says how many items an array has', (sizeRule, items, message) => {
  expect(messageOf(() => of(items).array(sizeRule))).toBe(message);
  expect(messageOf(() => of(items).read(the.list('string', sizeRule)))).toBe(message);
});

test('a secret list shows no size', () => {
  const input = { tokens: ['swordfish'] };
  const message = 'expected at least 2 items, got array';
  expect(messageOf(() => of(['a']).secret().array(min(2)))).toBe(message);
  expect(messageOf(() => of(['a']).read(the.secret().list('string', min(2))))).toBe(message);
  expect(messageOf(() => of(input).get('tokens').array(min(2)))).toBe(`tokens: ${message}`);
});

test('bounds are inclusive', () => {
  expect([of(1).int(min(1), max(1), between(1, 1)), of(END).date(between(START, END))]).toEqual([
    1,
    END,
  ]);
});

test.each([
  () => min(NaN),
  () => max(new Date(NaN)),
  () => between(2, 1),
  () => size(-1),
  () => multipleOf(0),
  () => ip(5 as never),
])('impossible rule %# is a TypeError', (make) => {
  expect(make).toThrow(TypeError);
});

test('a rule written as an object gives a rule issue', () => {
  const even = { name: 'even', test: (n: number) => n % 2 === 0 };
  expect(errorOf(() => of(3).int(even)).issues).toEqual([
    { code: 'rule', path: [], rule: 'even', message: 'breaks the rule even' },
  ]);
});
