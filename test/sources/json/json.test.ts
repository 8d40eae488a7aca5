import fc from 'fast-check';
import { fromJson } from 'typed-extractor/json';
import { expect, test, vi } from 'vitest';
import { errorOf, messageOf } from '../../helpers.js';
import { checkPositions, textAt } from '../documents.js';

test('points at the right text', () => {
  checkPositions((tree, indent) => JSON.stringify(tree, null, indent ? 2 : 0), fromJson);
});

test('points at a value, a key, or the nearest container', () => {
  const e = fromJson('{\n  "a": {"b": 1, "b": "x"}\n}', { file: 'app.json' });
  expect(messageOf(() => e.at('a.b').int())).toBe(
    'app.json:2:22 a.b: expected int, got string "x"',
  );
  expect(messageOf(() => e.onlyKeys([]))).toBe('app.json:2:3 a: unknown key');
  expect(messageOf(() => [...e].map(([key]) => key.int()))).toMatch(/^app.json:2:3 /);
  expect(errorOf(() => e.at('a.c.d').int()).issues[0]?.location).toStrictEqual({
    file: 'app.json',
    line: 2,
    column: 8,
  });
});

test('works out positions only after a failure that is reported, and once', () => {
  const e = fromJson('{"a": 1}');
  const parse = vi.spyOn(JSON, 'parse');
  e.get('a').oneOf('string', 'int');
  expect(parse).not.toHaveBeenCalled();
  errorOf(() => e.get('a').string());
  errorOf(() => e.get('a').bool());
  expect(parse.mock.calls).toEqual([['"a"']]);
  parse.mockRestore();
});

test.each([
  ['', '1:1 invalid JSON: the text is empty'],
  [' \n', '2:1 invalid JSON: the text is empty'],
  ['```json\n{}\n```', '1:1 invalid JSON: a Markdown code fence; pass only what is inside it'],
  ['Here:\n```\n{}\n```', '1:1 invalid JSON: a Markdown code fence; pass only what is inside it'],
  ['{}\n```', '2:1 invalid JSON: a Markdown code fence; pass only what is inside it'],
  ['{"a": NaN}', '1:7 invalid JSON: NaN is not a JSON value'],
  ['[Infinity]', '1:2 invalid JSON: Infinity is not a JSON value'],
  ['[-Infinity]', '1:2 invalid JSON: Infinity is not a JSON value'],
  ['undefined', '1:1 invalid JSON: undefined is not a JSON value'],
  ['[NaNa]', '1:2 invalid JSON: unexpected character'],
  ["{'a': 1}", '1:2 invalid JSON: single quotes, where JSON takes only double quotes'],
  ['{“a”: 1}', '1:2 invalid JSON: curly quotes, where JSON takes only straight double quotes'],
  ['["a\\\'"]', '1:4 invalid JSON: a backslash in a string must be doubled'],
  ['"C:\\dir"', '1:4 invalid JSON: a backslash in a string must be doubled'],
  ['"C:\\users"', '1:5 invalid JSON: a backslash in a string must be doubled'],
  ['[1, \\n]', '1:5 invalid JSON: unexpected character'],
  ['True', '1:1 invalid JSON: true and false are written in lower case'],
  ['[None]', '1:2 invalid JSON: JSON writes this value as null'],
  ['{a: 1}', '1:2 invalid JSON: a key needs double quotes'],
  ['{"a": 1, name: 2}', '1:10 invalid JSON: a key needs double quotes'],
  ['\n<!DOCTYPE html><p>hunter2', '2:1 invalid JSON: the text is an HTML page'],
  ['<?xml version="1.0"?><a/>', '1:1 invalid JSON: the text is XML or HTML'],
  ['{"a":\u00a01}', '1:6 invalid JSON: a no-break space in the place of a plain one'],
  ['{"a": hunter2}', '1:7 invalid JSON: unexpected character'],
  ['{"a": 1,\n}', '2:1 invalid JSON: expected a key in double quotes'],
  ['[1 2 hunter2]', '1:4 invalid JSON: expected a comma or closing bracket'],
  ['{"a" 1}', '1:6 invalid JSON: expected a colon'],
  ['[1] 2', '1:5 invalid JSON: expected the end'],
  ['["a\tb"]', '1:4 invalid JSON: a line break or control character in a string'],
  ['["hunter2', '1:10 invalid JSON: unexpected end'],
  ['// note\n1', '1:1 invalid JSON: a comment needs the comments option'],
])('fromJson refuses %j', (text, message) => {
  const error = errorOf(() => fromJson(text));
  expect([error.message, error.issues[0]?.code, error.issues[0]?.cause]).toEqual([
    message,
    'syntax',
    undefined,
  ]);
});

test('accepts just what JSON.parse does', () => {
  const piece = fc.constantFrom(
    ...'{ } [ ] , : "a" " \\ \\u12 1 0 - . e true nul null / \u00a0 \n \t'.split(' '),
    ' ',
    '1234567890123456',
  );
  fc.assert(
    fc.property(
      fc.oneof(
        fc.json(),
        fc.array(piece, { maxLength: 7 }).map((all) => all.join('')),
      ),
      (body) => {
        // The long number makes the bigints option read token by token.
        const text = `[1234567890123456,${body}]`;
        let expected: unknown;
        try {
          expected = JSON.parse(text, (_, value: unknown) =>
            typeof value === 'number' ? 0 : value,
          );
        } catch {
          expect(errorOf(() => fromJson(text)).issues[0]?.code).toBe('syntax');
          return;
        }
        const zeroed = JSON.stringify(
          fromJson(text, { bigints: true }).value(),
          (_, value: unknown) => (/number|bigint/.test(typeof value) ? 0 : value),
        );
        expect(zeroed).toBe(JSON.stringify(expected));
      },
    ),
  );
});

test('comments allows comments and trailing commas', () => {
  const text = `${'// a, "b",\n'.repeat(20_000)}{"a": "//", /* 1,\n */ "__proto__": [1,],}`;
  expect(JSON.stringify(fromJson(text, { comments: true }).value())).toBe(
    '{"a":"//","__proto__":[1]}',
  );
  expect(textAt(text, () => fromJson(text, { comments: true }).at('__proto__.0').string())).toBe(
    '1,],}',
  );
  expect(messageOf(() => fromJson('[,]', { comments: true }))).toBe(
    '1:2 invalid JSON: expected a value',
  );
});

test('bigints keeps large integers exact', () => {
  expect(
    fromJson('[9007199254740993, -9007199254740993, 9007199254740991, 1e20]', {
      bigints: true,
    }).value(),
  ).toEqual([9007199254740993n, -9007199254740993n, 9007199254740991, 1e20]);
});

test.each(['"1, 2, \\"3\\", "', '12', '{"k":[]}'])('finds the end of a long list of %s', (item) => {
  const text = `[${`${item},`.repeat(20_000)}"last"]`;
  expect(textAt(text, () => fromJson(text).get(20_000).int())).toBe('"last"]');
  const broken = text.replace('"last"', '?');
  expect(textAt(broken, () => fromJson(broken))).toBe('?]');
});

test('depth overflows no stack', () => {
  const text = '['.repeat(100_000) + ']'.repeat(100_000);
  expect(messageOf(() => fromJson(text).get(0).int())).toBe('1:2 [0]: expected int, got array');
  expect(errorOf(() => fromJson(text.slice(0, -1))).issues[0]?.code).toBe('syntax');
});

test('names the bigints option for an integer that has been rounded', () => {
  expect(messageOf(() => fromJson('{"id": 9007199254740993}').get('id').bigint())).toContain(
    'set the bigints option to keep its last digits',
  );
  expect(messageOf(() => fromJson('1e30', { bigints: true }).bigint())).toContain(
    'its last digits are lost already',
  );
});
