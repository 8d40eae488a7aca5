import { fromDotenv } from 'typed-extractor/env';
import { fromJson } from 'typed-extractor/json';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { describe, expect, test } from 'vitest';
import { jsonFormat } from '../../src/sources/json/format.js';
import { readText } from '../../src/sources/text.js';
import { errorOf, messageOf } from '../helpers.js';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe.each([
  ['JSON', fromJson, '{\n"a": "é€\\nb"\n}\n'],
  ['YAML', fromYaml, '# note\na: |-\n  é€\n  b\n'],
  ['TOML', fromToml, '# note\na = """é€\nb"""\n'],
  ['XML', fromXml, '<r>\n<a>é€\nb</a></r>\n'],
  ['.env', fromDotenv, '# note\na="é€\nb"\n'],
])('%s', (_, from, clean) => {
  const legacy = Buffer.from(clean.replace('€', '\x80'), 'latin1');

  test.each([
    ['a byte-order mark in a string', `\ufeff${clean}`],
    ['a byte-order mark', Buffer.from(`\ufeff${clean}`)],
    ['UTF-16 LE', utf16(`\ufeff${clean}`)],
    ['UTF-16 BE', utf16(`\ufeff${clean}`).swap16()],
    ['UTF-16 LE without a mark', utf16(clean)],
    ['UTF-16 BE without a mark', utf16(clean).swap16()],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['no final newline', clean.trimEnd()],
  ])('reads and points the same with %s', (_name, input) => {
    expect(from(input).get('a').string()).toBe('é€\nb');
    expect(messageOf(() => from(input).get('a').int())).toBe(
      messageOf(() => from(clean).get('a').int()),
    );
  });

  test('reads another encoding only when told', () => {
    expect(messageOf(() => from(legacy, { file: 'f' }))).toMatch(
      /^f:[23]:\d the input is not valid UTF-8: set the encoding option$/,
    );
    expect(from(legacy, { encoding: 'windows-1252' }).get('a').string()).toBe('é€\nb');
  });

  test('counts bytes against maxBytes', () => {
    const maxBytes = Buffer.byteLength(clean);
    for (const input of [clean, Buffer.from(clean)]) {
      expect(from(input, { maxBytes }).has('a')).toBe(true);
      expect(errorOf(() => from(input, { maxBytes: maxBytes - 1 })).issues[0]?.code).toBe('limit');
    }
  });

  test('applies name and createError to its own errors', () => {
    expect(() =>
      from('{ "', { name: 'In', createError: (error) => new URIError(error.message) }),
    ).toThrow(URIError);
  });
});

test.each([
  ['YAML', fromYaml, (n: number) => `${'{a: '.repeat(n)}1${'}'.repeat(n)}`],
  ['TOML', fromToml, (n: number) => `a = ${'{a = '.repeat(n - 1)}1${'}'.repeat(n - 1)}`],
  ['dotted TOML', fromToml, (n: number) => `${'a.'.repeat(n - 1)}a = 1`],
  ['XML', fromXml, (n: number) => `${'<a>'.repeat(n + 1)}1${'</a>'.repeat(n + 1)}`],
])('%s reads 100 levels, and refuses far more with a place', (_, from, nest) => {
  expect(from(nest(100)).at(Array<string>(100).fill('a')).int()).toBe(1);
  for (const levels of [600, 50_000]) {
    const [issue] = errorOf(() => from(nest(levels))).issues;
    expect([issue?.code, issue?.location?.line]).toEqual(['limit', 1]);
  }
});

test('points at the first bad byte', () => {
  expect(messageOf(() => fromJson(Buffer.from([...Buffer.from('"\ufffd'), 0xff, 0x22])))).toMatch(
    /^1:3 /,
  );
  expect(messageOf(() => fromJson(Buffer.from([0x22, 0xc3])))).toMatch(/^1:2 /);
});

test('text in UTF-32 is refused by that name', () => {
  expect(messageOf(() => fromDotenv(Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0])))).toContain(
    'UTF-32',
  );
});

test.each([
  () => fromJson(undefined as never),
  () => fromJson(Buffer.from('1'), { encoding: 'klingon' }),
  () => fromJson('1', { maxBytes: NaN }),
])('mistake %# is a TypeError', (read) => {
  expect(read).toThrow(TypeError);
});

test.each([
  ['a wrong value', '"x"'],
  ['a syntax error', '{'],
  ['bad bytes', new Uint8Array([0xff])],
  ['too large a text', '"0123456789"'],
])('what is laid over the source holds for %s', (_, input) => {
  const extra = { locate: () => ({ line: 7, column: 7 }) };
  const read = () => readText(input, jsonFormat(undefined), { maxBytes: 5 }, extra).int();
  expect(messageOf(read)).toMatch(/^7:7 /);
});
