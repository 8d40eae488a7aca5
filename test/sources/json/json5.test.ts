import { layers } from 'typed-extractor/config';
import { fromJson, fromJsonLines } from 'typed-extractor/json';
import { expect, test } from 'vitest';
import { issuesOf, messageOf } from '../../helpers.js';
import { checkPositions } from '../documents.js';
import { checkFuzz } from '../fuzz.js';

const fromJson5 = (text: string | Uint8Array) => fromJson(text, { json5: true });

test.each([
  ["{a: 1, $é_: 'x', null: null, \\u0062: 2,}", { a: 1, $é_: 'x', null: null, b: 2 }],
  ['[-.5, 5., +1, -0x1F, 1e3, -Infinity, NaN]', [-0.5, 5, 1, -31, 1000, -Infinity, NaN]],
  ["'\\x41\\u0042\\0\\v\\'\\q\t\"'", 'AB\0\v\'q\t"'],
  ["'a\\\r\nb\\\nc'", 'abc'],
  ['/* a */ [1, // b\u20282\u00a0]', [1, 2]],
])('JSON5 %j reads as %j', (text, expected) => {
  expect(fromJson5(text).value()).toEqual(expected);
});

test.each([
  ['{\na: b}', '2:4 invalid JSON5: expected a value; text needs straight quotes'],
  ['{a-b: 1}', '1:2 invalid JSON5: this key needs straight quotes'],
  ['{1: 1}', '1:2 invalid JSON5: expected a key'],
  ['[.,1]', '1:2 invalid JSON5: malformed number'],
  ['010', '1:1 invalid JSON5: malformed number'],
  ["'a\nb'", '1:1 invalid JSON5: unclosed quote'],
  ["'C:\\users'", '1:4 invalid JSON5: malformed escape'],
  ["'\\01'", '1:2 invalid JSON5: malformed escape'],
  ['1 /*', '1:3 invalid JSON5: unclosed comment'],
  ['1 /', '1:3 invalid JSON5: unexpected character'],
])('JSON5 %j is refused: %s', (text, message) => {
  expect(messageOf(() => fromJson5(text))).toBe(message);
});

test('bigints keeps large JSON5 integers exact, in hex too', () => {
  const text = '[+9007199254740993, -0x20000000000001, 1]';
  expect(fromJson(text, { json5: true, bigints: true }).value()).toEqual([
    9007199254740993n,
    -9007199254740993n,
    1,
  ]);
});

test('JSON Lines takes JSON5 on each line', () => {
  expect(fromJsonLines('{a: 1}\n// b\n{a: 2}', { json5: true }).list({ a: 'int' })).toEqual([
    { a: 1 },
    { a: 2 },
  ]);
});

test('JSON5 has the limits and encodings of other text', () => {
  expect(fromJson5(Buffer.from("\ufeff'é'", 'utf16le')).string()).toBe('é');
  expect(issuesOf(() => fromJson('{a: 1}', { json5: true, maxBytes: 5 }))).toEqual([['limit']]);
  expect(issuesOf(() => fromJson5('['.repeat(100_000)))).toEqual([['syntax']]);
});

test('JSON5 merges as a layer', () => {
  const stack = layers([{ db: { host: 'h', port: 1 } }, fromJson5('{db: {port: 2}}')]);
  expect(stack.value()).toEqual({ db: { host: 'h', port: 2 } });
});

test('a JSON5 issue points at its value', () => {
  checkPositions((tree, singleQuotes) => {
    const text = JSON.stringify(tree, null, 1).replace(/"(\w+)":/g, '/* hunter2 */ $1:');
    return singleQuotes ? text.replaceAll('"', "'") : text;
  }, fromJson5);
});

test('random JSON5 gives data or an ExtractorError', () => {
  checkFuzz([...'{}[]:,\'"\\/*.-+01aux \n', '{a:', '//', 'null', '0x', '😀'], fromJson5);
});
