import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { the, toJsonSchema, type Spec } from 'typed-extractor';
import { expect, test } from 'vitest';
import { programs } from '../specs/the/programs.js';
import { of } from '../helpers.js';
import { data } from '../specs/arbitraries.js';

const options = { strict: false, validateFormats: false, code: { optimize: false } };
const TAGGED = [{ b: 'x', a: 7 }, { b: 7 }, { b: '7' }, { b: 'y' }, { a: 'x', b: 'x' }, { b: '' }];

function outputOf(spec: Spec, target: 'draft-07' | 'draft-2020-12') {
  try {
    return toJsonSchema(spec, { target, io: 'output' });
  } catch (thrown) {
    expect((thrown as Error).message).toMatch(/convert gives|bigint/);
    return undefined;
  }
}

test.each([
  ['draft-2020-12', new Ajv2020(options)],
  ['draft-07', new Ajv(options)],
] as const)('a spec and its %s schema agree on each JSON value, and results fit', (target, ajv) => {
  const seen = { accepted: 0, refused: 0, results: 0 };
  // A chain that converts its value first is described by what it is meant to hold.
  const uncoerced = programs.filter(({ text }) => !/coerce|trim|Case|transform/.test(text));
  const samples = fc.array(data, { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(uncoerced, fc.boolean(), samples, ({ make }, isExact, all) => {
      const fields = { a: make('chains') };
      const spec = isExact ? the.exact().read(fields) : fields;
      const [input, output] = [toJsonSchema(spec, { target }), outputOf(spec, target)];
      const isLooser = /"(\$comment|format)"/.test(JSON.stringify(input));
      const [accepts, fits] = [ajv.compile(input), output && ajv.compile(output)];
      const values = [...all, ...TAGGED, ...all.flatMap((one) => [one.a, one.b])];
      for (const value of [{}, ...values.map((a) => JSON.parse(JSON.stringify({ a })) as object)]) {
        const result = of(value).safeRead(spec);
        if ((result.ok || !isLooser) && accepts(value) !== result.ok) {
          expect.fail(
            `${JSON.stringify(value)} is read: ${String(result.ok)}, by ${JSON.stringify(input)}`,
          );
        }
        seen[result.ok ? 'accepted' : 'refused']++;
        if (!result.ok || !fits) continue;
        seen.results++;
        const written = JSON.stringify(result.value);
        if (!fits(JSON.parse(written))) {
          expect.fail(`${written} does not fit ${JSON.stringify(output)}`);
        }
      }
      ajv.removeSchema();
    }),
    { numRuns: (fc.readConfigureGlobal().numRuns ?? 0) * 3 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(seen.refused / 20);
});
