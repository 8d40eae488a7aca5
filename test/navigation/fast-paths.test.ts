import fc from 'fast-check';
import type { Extractor, ExtractorError } from 'typed-extractor';
import { expect, test } from 'vitest';
import { withSource } from '../../src/core/cursor.js';
import { answerWith } from '../../src/core/wants.js';
import { cursorOf, wrap } from '../../src/extractor.js';
import { of } from '../helpers.js';

const keys = fc.constantFrom('a', 'b', 'constructor', '__proto__', 'length', '0', 0, 1, -1);
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(undefined, null, '', 'x', 0),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.array(fc.tuple(keys, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
  ),
}));

/** A source that answers for itself gets no fast path. */
const withoutFastPaths = (extractor: Extractor) =>
  of(wrap(withSource(cursorOf(extractor), { open: (cursor) => answerWith(cursor, cursor.value) })));

function outcomeAt(extractor: Extractor, path: (string | number)[], key: string | number) {
  try {
    const child = extractor.at(path);
    return { path: child.getPath(), value: child.value(), has: child.has(key) };
  } catch (error) {
    return { issues: (error as ExtractorError).issues };
  }
}

test('the fast paths of at and has give what the full lookup gives', () => {
  const seen = new Set();
  fc.assert(
    fc.property(
      values,
      fc.array(keys, { maxLength: 3 }),
      keys,
      fc.boolean(),
      (value, path, key, coerce) => {
        const extractor = of(value, { coerce });
        const outcome = outcomeAt(extractor, path, key);
        expect(outcome).toEqual(outcomeAt(withoutFastPaths(extractor), path, key));
        seen.add(outcome.has);
      },
    ),
    { numRuns: 3000 },
  );
  expect(seen).toEqual(new Set([true, false, undefined]));
});
