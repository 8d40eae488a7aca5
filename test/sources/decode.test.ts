import { fromJson } from 'typed-extractor/json';
import { fromFile } from 'typed-extractor/node';
import { afterEach, expect, test, vi } from 'vitest';
import { issuesOf, messageOf } from '../helpers.js';

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['utf16le', 'utf16le'],
  ['UCS2', 'utf16le'],
  ['latin-1', 'latin1'],
] as const)('reads the encoding %s', (encoding, written) => {
  expect(fromJson(Buffer.from('"José"', written), { encoding }).string()).toBe('José');
});

test('reads a file where there is no global TextDecoder', () => {
  vi.stubGlobal('TextDecoder', undefined);
  expect(fromFile('package.json').get('name').string()).toBe('typed-extractor');
});

test('an input that is too large to decode is a limit issue', () => {
  // One byte that fails to decode stands in for 540 MB.
  const bytes = Object.defineProperty(Uint8Array.of(0xff), 'length', { value: 540e6 });
  const read = () => fromJson(bytes, { maxBytes: Infinity });
  expect(issuesOf(read)).toEqual([['limit']]);
  expect(messageOf(read)).toContain("the engine's longest string, 536870888 characters");
});

test('so is Latin-1 that is too long, which is not even given to the decoder', () => {
  const bytes = Object.defineProperty(Uint8Array.of(0x31), 'length', { value: 540e6 });
  expect(issuesOf(() => fromJson(bytes, { maxBytes: Infinity, encoding: 'latin1' }))).toEqual([
    ['limit'],
  ]);
});
