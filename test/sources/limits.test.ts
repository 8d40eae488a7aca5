import { runInNewContext } from 'node:vm';
import { fromToml } from 'typed-extractor/toml';
import { afterEach, expect, test, vi } from 'vitest';
import { exceeds } from '../../src/sources/limits.js';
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
