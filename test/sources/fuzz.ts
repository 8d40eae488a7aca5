import fc from 'fast-check';
import { ExtractorError, formatError, type Extractor } from 'typed-extractor';
import { expect } from 'vitest';

/** Reads texts made of random pieces, and expects data or an ExtractorError with a line, and both to occur. */
export function checkFuzz(pieces: readonly string[], from: (text: string) => Extractor): void {
  const outcomes = new Set<string>();
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((all) => all.join(''));
  fc.assert(
    fc.property(texts, (text) => {
      try {
        const source = from(text);
        outcomes.add('parsed');
        source.value();
        source.read({ a: { a: ['int'] }, b: 'bool' });
      } catch (thrown) {
        if (!(thrown instanceof ExtractorError)) throw thrown;
        if (thrown.issues[0]?.code === 'syntax') outcomes.add('refused');
        expect(formatError(thrown)).toMatch(/\d+:\d+ /);
      }
    }),
    { numRuns: 2000 },
  );
  expect([...outcomes].sort()).toEqual(['parsed', 'refused']);
}
