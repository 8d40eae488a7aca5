import { fromJson } from 'typed-extractor/json';
import { fromFile } from 'typed-extractor/node';
import { afterEach, expect, test, vi } from 'vitest';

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
