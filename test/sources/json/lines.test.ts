import { formatError } from 'typed-extractor';
import { fromJsonLines } from 'typed-extractor/json';
import { expect, test } from 'vitest';
import { errorOf, issuesOf, messageOf } from '../../helpers.js';

test.each([
  ['', []],
  [' \n\t\r\n', []],
  ['{"a":1}', [{ a: 1 }]],
  ['\ufeff1\r\n\r\n  [2] \rnull\n"a\u2028b"\n', [1, [2], null, 'a\u2028b']],
])('reads %j as a list', (text, expected) => {
  expect(fromJsonLines(text).value()).toEqual(expected);
});

test('takes the options of JSON', () => {
  const text = '// ids\n{"id": 9007199254740993,} // one\n/* none */\n/* two */ 2';
  const e = fromJsonLines(text, { bigints: true, comments: true });
  expect(e.value()).toEqual([{ id: 9007199254740993n }, 2]);
  expect(errorOf(() => e.get(1).string()).issues[0]?.location).toEqual({ line: 4, column: 11 });
  expect(issuesOf(() => fromJsonLines('1\n2', { maxBytes: 2 }))).toEqual([['limit']]);
});

test.each([
  ['1\n\n{\n"a": 1}', 3, 2, 'one whole value on each line'],
  ['1\n  {} {}\n2', 2, 6, 'one whole value on each line'],
  ['{},\n{}', 1, 3, 'one whole value on each line'],
  ['1\r\n[NaN]', 2, 2, 'NaN is not a JSON value'],
  ['1\n// note', 2, 1, 'the comments option'],
])('refuses %j on the line at fault', (text, line, column, cause) => {
  const error = errorOf(() => fromJsonLines(text));
  expect(error.issues).toMatchObject([{ code: 'syntax', location: { line, column } }]);
  expect(error.message).toContain(cause);
});

test('points at a value, a key, or the nearest container', () => {
  const e = fromJsonLines('{"a": [1]}\n\n  {"a": [2, "x"]}\n', { file: 'f' });
  const error = errorOf(() => e.list({ a: ['int'] }));
  expect(error.message).toBe('f:3:13 [1].a[1]: expected int, got string "x"');
  expect(formatError(error)).toContain('3 |   …"x"…');
  expect(messageOf(() => e.get(1).onlyKeys([]))).toMatch(/^f:3:4 /);
  expect(messageOf(() => e.at('[1].b').int())).toMatch(/^f:3:3 /);
  expect(messageOf(() => e.get(2).int())).toMatch(/^f:1:1 /);
});

test('finds the last of many lines', () => {
  const e = fromJsonLines(`${'{"a":1}\n'.repeat(100_000)}{"a":"x"}`);
  expect(messageOf(() => e.list({ a: 'int' }))).toContain('100001:6');
});

test('names the bigints option for an integer of a line that has been rounded', () => {
  expect(() => fromJsonLines('1\n9007199254740993').get(1).bigint()).toThrow(
    'set the bigints option to keep its last digits',
  );
});
