import { runInNewContext } from 'node:vm';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml, fromYamlDocuments } from 'typed-extractor/yaml';
import { afterEach, expect, test, vi } from 'vitest';
import { exceeds, MEBIBYTE } from '../../src/sources/limits.js';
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
