import { runInNewContext } from 'node:vm';
import { fromDotenv } from 'typed-extractor/env';
import { fromIni, fromProperties } from 'typed-extractor/ini';
import { fromJson, fromJsonLines, type JsonOptions } from 'typed-extractor/json';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml, fromYamlDocuments } from 'typed-extractor/yaml';
import { afterEach, expect, test, vi } from 'vitest';
import { exceeds, MEBIBYTE } from '../../src/sources/limits.js';
import { Scale } from '../../src/sources/yaml/scale.js';
import { messageOf } from '../helpers.js';

afterEach(() => {
  vi.unstubAllGlobals();
});

test.each([
  ['a\x7f', 2],
  ['\x80\u07ff', 4],
  ['\u0800\uffff', 6],
  ['😀a', 5],
  ['\ud800a\udc00', 7],
])('counts %j as %d bytes without a TextEncoder', (text, bytes) => {
  vi.stubGlobal('TextEncoder', undefined);
  expect([exceeds(text, bytes), exceeds(text, bytes - 1)]).toEqual([false, true]);
});

test.each([
  ['this realm', new TextEncoder().encode('a=1').buffer],
  ['another realm', runInNewContext('new Uint8Array([97, 61, 49]).buffer') as ArrayBuffer],
])('reads and measures an ArrayBuffer of %s', (_, buffer) => {
  expect(fromToml(buffer).value()).toEqual({ a: 1 });
  expect(messageOf(() => fromToml(buffer, { maxBytes: 2 }))).toContain('maxBytes');
});

test.each([
  ['YAML', 64, fromYaml],
  ['YAML documents', 64, fromYamlDocuments],
  ['XML', 56, fromXml],
  ['TOML', 64, fromToml],
])('refuses %s above %d MiB, unless maxBytes allows it', (_, mebibytes, from) => {
  const zeros = new Uint8Array(mebibytes * MEBIBYTE + 1);
  expect(messageOf(() => from(zeros))).toBe(
    `1:1 the input is larger than ${mebibytes * MEBIBYTE} bytes: see the maxBytes option`,
  );
  expect(messageOf(() => from(zeros, { maxBytes: Infinity }))).toContain('binary');
});

test.each([
  ['YAML', fromYaml],
  ['TOML', fromToml],
  ['XML', fromXml],
])('names a Markdown fence around %s', (name, from) => {
  expect(messageOf(() => from('\n```\na = 1\n```\n'))).toBe(
    `2:1 invalid ${name}: a Markdown code fence; pass only what is inside it`,
  );
});

const TOO_MANY = 'the input holds too many values: set the maxBytes option above';

function fromJson5(text: string, options?: JsonOptions): unknown {
  return fromJson(text, { ...options, json5: true });
}

test.each([
  ['JSON', '[],', 5e6, 67108864, fromJson],
  ['JSON5', '[],', 5e6, 67108864, fromJson5],
  ['JSON Lines', '[]\n', 5e6, 67108864, fromJsonLines],
  ['YAML', '- [1, 2]\n', 3.5e6, 67108864, fromYaml],
  ['TOML', 'a.b.c.d.e=1\n', 7e5, 67108864, fromToml],
  ['XML', '<v>7</v>', 3.5e6, 58720256, fromXml],
  ['.env', 'a=\n', 5e6, 67108864, fromDotenv],
  ['INI', '[a "b"]\n', 1.3e6, 67108864, fromIni],
  ['.properties', 'a.b.c.d.e=1\nb=1\n', 5e5, 67108864, fromProperties],
])('refuses %s with too many rows of %j before it parses them', (_, row, count, bytes, from) => {
  expect(messageOf(() => from(row.repeat(count)))).toBe(`1:1 ${TOO_MANY} ${bytes} to allow more`);
});

test('a raised maxBytes allows more values, in proportion', () => {
  const options = { maxBytes: 128 * MEBIBYTE };
  expect(messageOf(() => fromJson(`]${'['.repeat(9e6)}`, options))).toBe(
    '1:1 invalid JSON: expected a value',
  );
  expect(messageOf(() => fromJson('['.repeat(10e6), options))).toBe(
    `1:1 ${TOO_MANY} 134217728 to allow more`,
  );
});

test('a lowered maxBytes allows as many values as the default', () => {
  expect(messageOf(() => fromJson(`]${'['.repeat(4e6)}`, { maxBytes: 4 * MEBIBYTE }))).toBe(
    '1:1 invalid JSON: expected a value',
  );
});

test('brackets in a JSON string or comment are no values', () => {
  const brackets = '['.repeat(5e6);
  expect(fromJson(`"${brackets}"`).string()).toHaveLength(5e6);
  expect(fromJson(`/* ${brackets} */ 1`, { comments: true }).int()).toBe(1);
});

test('the keys that YAML merges count as values', () => {
  // The braces of the comment count too, and leave room for some 2,000 rows.
  const keys = Array.from({ length: 30 }, (_, n) => `  k${n}: 1\n`).join('');
  const head = `# ${'{'.repeat(6.44e6)}\n- &base\n${keys}`;
  const rows = (row: string): string => head + row.repeat(4000);
  expect(fromYaml(rows('- a: 1\n')).get(4000).value()).toEqual({ a: 1 });
  expect(messageOf(() => fromYaml(rows('- <<: *base\n')))).toContain(TOO_MANY);
});

test('YAML does without positions once they outweigh the capacity', () => {
  const scale = new Scale({ capacity: { weight: 1000, maxBytes: 1 }, taken: 0 });
  scale.addCopies(7, 0);
  expect(scale.fitsPositions).toBe(true);
  scale.addCopies(1, 0);
  expect(scale.fitsPositions).toBe(false);
});

test('numbered keys keep their values and order', () => {
  const value = fromYaml('1000: a\n1073741824: b\n404: c\nx: d').value();
  expect(Object.entries(value as object)).toEqual([
    ['404', 'c'],
    ['1000', 'a'],
    ['1073741824', 'b'],
    ['x', 'd'],
  ]);
});

test('a CRLF stays one line break wherever it falls in a long text', () => {
  for (const lead of ['', ' ', '  ']) {
    const text = `${lead}${'#\r\n'.repeat(30_000)}a: x`;
    expect(messageOf(() => fromYaml(text).get('a').int())).toMatch(/^30001:4 /);
  }
});

test('line breaks in an XML attribute count as values', () => {
  expect(messageOf(() => fromXml(`<r a="${'\n'.repeat(8e6)}"/>`))).toContain(TOO_MANY);
});
