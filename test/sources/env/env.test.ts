import { parse } from 'dotenv';
import fc from 'fast-check';
import { fromDotenv, fromEnv } from 'typed-extractor/env';
import { afterEach, expect, test, vi } from 'vitest';
import { messageOf } from '../../helpers.js';
import { checkFrame, textAt } from '../documents.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

test('fromEnv coerces, leaves strings untrimmed, and takes empty for unset', () => {
  const env = fromEnv({ PORT: ' 80 ', PREFIX: '> ', EMPTY: '' }, { coerce: true });
  expect(env.read({ PORT: 'int', PREFIX: 'string', EMPTY: 'stringOrNull' })).toEqual({
    PORT: 80,
    PREFIX: '> ',
    EMPTY: null,
  });
});

test('fromEnv reads process.env by default, where there is one', () => {
  vi.stubEnv('SOME_FLAG', 'off');
  expect(fromEnv().get('SOME_FLAG').bool()).toBe(false);
  vi.stubGlobal('process', undefined);
  expect(() => fromEnv()).toThrow(TypeError);
});

test.each([
  ['A=abc#123', 'abc#123'],
  ['A=#fff', '#fff'],
  ['A=abc #note', 'abc'],
  ['A= #note', ''],
  ['  export A = b c ', 'b c'],
  ['A="a\nb" # note', 'a\nb'],
  ['A="a\\nb"', 'a\nb'],
  ["A='a\\nb # c'", 'a\\nb # c'],
  ["A='C:\\dir\\'\nB='x'", 'C:\\dir\\'],
  ['A=$HOME', '$HOME'],
  ['A=a=b', 'a=b'],
  ['A=1\nA=2', '2'],
  ['B=\nA=1', '1'],
])('fromDotenv reads %j', (text, expected) => {
  expect(fromDotenv(text).get('A').value()).toBe(expected);
});

test.each([
  ['A=1\nhunter2\n', '2:1 invalid .env: expected NAME=value'],
  ['A: 1', '1:1 invalid .env: expected NAME=value'],
  ['A="hunter2\nB="x"', '1:3 invalid .env: unclosed quote'],
  ['A="a" hunter2', '1:6 invalid .env: text after the closing quote'],
])('fromDotenv refuses %j', (text, message) => {
  expect(messageOf(() => fromDotenv(text))).toBe(message);
});

test('has no keys when all is comment, and takes __proto__ as one', () => {
  expect(fromDotenv('# a\n\n').value()).toEqual({});
  expect(Object.keys(fromDotenv('__proto__=1').object())).toEqual(['__proto__']);
});

const chars = (all: string[]) => fc.array(fc.constantFrom(...all)).map((list) => list.join(''));
const inner = chars(['a', ' ', '#', '=', '\n', '\\n', '$B', 'é']);
const value = fc.oneof(
  chars(['a', ' ', '=', '$', '\\', 'a"', '😀']),
  inner.map((text) => `"${text}"`),
  inner.map((text) => `'${text}'`),
  inner.map((text) => `\`${text}\``),
  fc.constant('"a\\"b"'),
);
const lines = fc.array(
  fc.tuple(
    fc.constantFrom('', '  ', 'export ', '# note\n', '\n'),
    fc.constantFrom('=', ' = '),
    value,
    fc.constantFrom('', ' ', ' # note'),
  ),
  { minLength: 1 },
);

test('agrees with dotenv on well-formed files, and points at the right text', () => {
  fc.assert(
    fc.property(lines, fc.nat(), (all, pick) => {
      const text = all
        .map(([before, equals, body, after], n) => `${before}K${n}${equals}${body}${after}`)
        .join('\n');
      const n = pick % all.length;
      expect(fromDotenv(text).value()).toEqual(parse(text));
      const [start = ''] = all[n]?.[2].trim().split('\n') ?? [];
      expect(textAt(text, () => fromDotenv(text).get(`K${n}`).int()).slice(0, start.length)).toBe(
        start,
      );
      const others = all.map((_, other) => `K${other}`).filter((key) => key !== `K${n}`);
      expect(textAt(text, () => fromDotenv(text).onlyKeys(others))).toMatch(
        new RegExp(`^K${n}\\b`),
      );
    }),
  );
});

test('a frame stands on its line', () => {
  const style = fc.tuple(
    fc.constantFrom('', '\t', '  export '),
    fc.constantFrom('=', ' = ', '=\t'),
    fc.constantFrom('', '"', "'"),
    fc.constantFrom('\n', ' \r\n', ' # hunter2\n\n'),
  );
  fc.assert(
    fc.property(fc.array(style, { minLength: 1 }), fc.nat(), (styles, pick) => {
      const text = styles
        .map(([lead, equals, mark, end], n) => `${lead}V${n}${equals}${mark}w${n}é😀${mark}${end}`)
        .join('');
      const n = pick % styles.length;
      checkFrame(text, () => fromDotenv(text).get(`V${n}`).int(), `w${n}é😀`);
    }),
  );
});

test.each([
  ['A="D:\\\\new\\\\reports"', { A: 'D:\\\\new\\\\reports' }],
  ['A="a\\\\\\nb\\r"', { A: 'a\\\\\nb\r' }],
  ['A="D:\\\\"\nB=5"', { A: 'D:\\\\', B: '5"' }],
  ["A='C:\\dir\\'\nB='#fff'", { A: 'C:\\dir\\', B: '#fff' }],
  ['A="YWJj\nZGU="\nB="#fff"', { A: 'YWJj\nZGU=', B: '#fff' }],
  ['A="YWJj\nZGU=" # base64', { A: 'YWJj\nZGU=' }],
  ['A="YWJj\nZGU=" # the "old" key', { A: 'YWJj\nZGU=' }],
  ['A="{"k":"v"}"', { A: '{"k":"v"}' }],
  ['A="["#fff"]" # a "list"', { A: '["#fff"]' }],
  ['A="{"k":"a\\nb\\"}"}"', { A: '{"k":"a\\nb\\"}"}' }],
  ['A="{\n  "k": [1, null]\n}"\nB=1', { A: '{\n  "k": [1, null]\n}', B: '1' }],
  [`A='{"k":"it's"}'`, { A: `{"k":"it's"}` }],
  ['A="{\\"k\\":1}"', { A: '{\\"k\\":1}' }],
  ['A="[1] x"\nB="["\nC="]"', { A: '[1] x', B: '[', C: ']' }],
])('finds the end of the quotes in %j', (text, expected) => {
  expect(fromDotenv(text).value()).toEqual(expected);
});

test.each([
  ['TITLE="My shop\nPORT=81\nCOLOR="#fff"', '1:7 invalid .env: unclosed quote'],
  ["A='x\n  export B = ' # y' # note\nC=1", '1:3 invalid .env: unclosed quote'],
  ['A="x\nB="#a \\"b\\" c"', '1:3 invalid .env: unclosed quote'],
  ['A="{"k":v}"', '1:6 invalid .env: text after the closing quote'],
  ['A="{"k":1}" x', '1:6 invalid .env: text after the closing quote'],
])('does not guess at the quotes in %j', (text, message) => {
  expect(messageOf(() => fromDotenv(text))).toBe(message);
});

test('a quote before a # that the line goes on to close is no end of the value', () => {
  expect(() => fromDotenv('A="<a href="#top">x</a>"')).toThrow('text after the closing quote');
  expect(fromDotenv('A="x"#note\nB="y" # was "z"').value()).toEqual({ A: 'x', B: 'y' });
});

const BASE64_LINE = 'q83vEjRWeJCrze8SNFZ4kKvN7xI0VniQq83vEjRWeJCrze8SNFZ4kKvN7xI0VniQ';

test.each([
  `KEY=${BASE64_LINE}\nZGVmZw==`,
  `KEY=${BASE64_LINE}\nQQ==\nB=1`,
  `KEY=${BASE64_LINE}\nZGVmZ2g=`,
  `export KEY=base64:${BASE64_LINE} \r\nZGVmZw== # note`,
  'KEY=YWJj\nZGVmZw==',
  'KEY=\nZGVmZw==',
])('refuses the wrapped base64 in %j, and quotes none of it', (text) => {
  expect(messageOf(() => fromDotenv(text))).toBe(
    '2:1 invalid .env: this looks like the rest of the value above; join the lines, or put the value in quotes',
  );
});

test.each([
  ['EMPTY=', 'EMPTY', ''],
  ['API=', 'API', ''],
  ['maxRetryAttempts=', 'maxRetryAttempts', ''],
  ['s3Links=', 's3Links', ''],
  ['A==b', 'A', '=b'],
  ['SEP==', 'SEP', '='],
  ['FIELD_SEPARATOR==', 'FIELD_SEPARATOR', '='],
  ['QQ="="', 'QQ', '='],
  ['\nQQ==', 'QQ', '='],
])('reads %j below a line of base64 as an assignment', (line, key, value) => {
  expect(fromDotenv(`KEY=${BASE64_LINE}\n${line}`).value()).toEqual({
    KEY: BASE64_LINE,
    [key]: value,
  });
});

test('refuses any wrapped base64 that ends in ==', () => {
  const bytes = fc.uint8Array({ minLength: 94, maxLength: 94 });
  fc.assert(
    fc.property(bytes, fc.integer({ min: 16, max: 125 }), (all, width) => {
      const encoded = Buffer.from(all).toString('base64');
      const text = `KEY=${encoded.slice(0, width)}\n${encoded.slice(width)}`;
      expect(messageOf(() => fromDotenv(text))).toMatch(/^2:1 invalid \.env/);
    }),
  );
});
