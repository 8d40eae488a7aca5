import fc from 'fast-check';
import { nullable, optional, refine, type Extractor, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromQuery } from 'typed-extractor/http';
import { fromXml } from 'typed-extractor/xml';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../helpers.js';
import { inputs, outcomeOf, specs } from './arbitraries.js';

const WRAPPERS: [string, (spec: Spec) => Spec][] = [
  ['as it is', (spec) => spec],
  ['in refine', (spec) => refine(spec)],
  ['compiled', (spec) => compile(spec)],
];

const READS: Record<string, (at: Extractor, spec: Spec) => unknown> = {
  read: (at, spec) => at.read(spec),
  readOrNull: (at, spec) => at.readOrNull(spec),
  nullable: (at, spec) => at.read(nullable(spec)),
  optional: (at, spec) => at.read(optional(spec)),
};

test.each(Object.entries(READS))(
  'neither refine nor compile changes what %s gives, on any source',
  (_, read) => {
    const seen = new Set<string>();
    fc.assert(
      fc.property(inputs, specs, ({ open }, spec) => {
        const [plain, ...wrapped] = WRAPPERS.map(([, wrap]) =>
          outcomeOf(() => read(open().get('a'), wrap(spec))),
        );
        expect(wrapped).toStrictEqual([plain, plain]);
        seen.add(Object.keys(plain ?? {}).join());
      }),
      { numRuns: 1500 },
    );
    expect([...seen].sort()).toEqual(['issues', 'value']);
  },
);

describe.each(WRAPPERS)('readOrNull of a spec %s', (_, wrap) => {
  test('reports a section that was given only by names with dots', () => {
    const page = fromQuery('page.size=5').get('page');
    expect(issuesOf(() => page.readOrNull(wrap({ size: 'int' })))).toEqual([['missing', 'page']]);
  });

  test('gives null for an XML element that has only attributes', () => {
    expect(fromXml('<port unit="tcp"/>').readOrNull(wrap('int'))).toBeNull();
  });

  test('gives null for a list that a query does not have', () => {
    expect(fromQuery('').get('tag').readOrNull(wrap('array'))).toBeNull();
  });
});
