import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unicodeSource } from '../../src/utils/pattern.js';

test.each([
  ['^[\\w-.]+$', '^[\\w\\-.]+$'],
  ['^\\d{3}\\-\\d{4}$', '^\\d{3}-\\d{4}$'],
  ['^[a-z-]\\p{L}$', '^[a-z-]\\p{L}$'],
  ['{a}]x{1\\,2}', '\\{a\\}\\]x\\{1,2\\}'],
  ['(a)\\1\\8\\2\\101', '(a)\\1\\x38\\x02\\x41'],
  ['(?<n>a)\\k<n>\\_', '(?<n>a)\\k<n>_'],
  ['\\k\\c[\\c1\\B]', 'k\\\\c[\\x11B]'],
])('%s is %s under the flag u', (source, expected) => {
  expect(unicodeSource(source)).toBe(expected);
});

function compiled(source: string) {
  try {
    return new RegExp(source);
  } catch {
    return undefined;
  }
}

test('a pattern matches the same texts when it is written for the flag u', () => {
  const pieces =
    String.raw`a c k 1 8 , - - . ^ $ * | { } {2} ] (a) \- \_ \, \w \d \W \b \B \c \ca \c1
    \k \x \x2d \u \u0061 \0 \1 \2 \8 \55 \141 \\ \] \^`.split(/\s+/);
  const run = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 });
  const part = fc.oneof(
    run,
    run.map((members) => `[${members}]`),
  );
  const letters = Array.from('ackuxB128,-._^{}]\\ \0\x01\x02\b\x11');
  const text = [...letters, ...letters.flatMap((one) => letters.map((other) => one + other))];
  fc.assert(
    fc.property(fc.string({ unit: part, minLength: 1, maxLength: 2 }), (source) => {
      const original = compiled(source);
      fc.pre(original !== undefined);
      const rewritten = unicodeSource(source);
      expect(rewritten).toBeDefined();
      const unicode = new RegExp(rewritten ?? '', 'u');
      expect(text.filter((one) => original.exec(one)?.[0] !== unicode.exec(one)?.[0])).toEqual([]);
    }),
    { numRuns: 3000 },
  );
});
