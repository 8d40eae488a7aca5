import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { compile } from 'typed-extractor/compile';
import { expect, test } from 'vitest';
import { of } from '../../helpers.js';
import { data, inputs, outcomeOf } from '../arbitraries.js';
import { programs } from './programs.js';

const numRuns = (fc.readConfigureGlobal().numRuns ?? 0) * 5;

function expectAlike(expected: object, others: object[], seen: Set<string>) {
  seen.add(Object.keys(expected).join());
  // Much quicker than `expect`, which then only words the difference.
  for (const other of others) {
    if (!isDeepStrictEqual(other, expected)) expect(other).toStrictEqual(expected);
  }
}

test('a chain reads as its reader does on every source, under read and compile', () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(programs, fc.array(inputs, { minLength: 4, maxLength: 4 }), ({ make }, all) => {
      const [readers, chains] = [{ a: make('readers') }, { a: make('chains') }];
      const compiled = compile(chains);
      for (const { open } of all) {
        const others = [outcomeOf(() => open().read(chains)), outcomeOf(() => compiled(open()))];
        expectAlike(
          outcomeOf(() => open().read(readers)),
          others,
          seen,
        );
      }
    }),
    { numRuns },
  );
  expect([...seen].sort()).toEqual(['issues', 'value']);
});

test('a compiled chain reads plain input as its reader does, at the root too', () => {
  const seen = new Set<string>();
  const options = fc.constantFrom(undefined, { coerce: true }, { maxIssues: 1 });
  const samples = fc.array(data, { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(programs, options, samples, ({ make }, given, all) => {
      const [reader, chain] = [make('readers'), make('chains')];
      const [alone, listed] = [compile(chain, given), compile([chain], given)];
      for (const input of all.flatMap((one) => [one, one.a])) {
        const others = [
          outcomeOf(() => of(input, given).read(chain)),
          outcomeOf(() => alone(input)),
        ];
        expectAlike(
          outcomeOf(() => of(input, given).read(reader)),
          others,
          seen,
        );
        expectAlike(
          outcomeOf(() => of([input], given).read([reader])),
          [outcomeOf(() => listed([input]))],
          seen,
        );
      }
    }),
    { numRuns },
  );
  expect([...seen].sort()).toEqual(['issues', 'value']);
});
