import fc from 'fast-check';
import { ExtractorError, optional, type Extractor } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { explain } from 'typed-extractor/config';
import { fromYaml } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { app, args, env } from './stacks.js';

const LEAVES = [
  { path: ['port'], name: 'port' },
  { path: ['db', 'port'], name: 'db-port' },
  { path: ['db', 'maxRetries'], name: 'db-max-retries' },
  { path: ['db', 'pool', 'size'], name: 'db-pool-size' },
];

/** What a layer says of one leaf. Only a file can write `null`. */
type Said = number | 'wrong' | 'null' | 'blank' | undefined;

interface Layer {
  kind: 'file' | 'variables' | 'options';
  said: Said[];
  /** A file's `db: null`, in the place of its leaves there. */
  dropsDb: boolean;
}

const layer = fc.record<Layer>({
  kind: fc.constantFrom('file', 'file', 'variables', 'options'),
  said: fc.array(
    fc.oneof(
      fc.nat(99),
      fc.constantFrom<Said>(undefined, undefined, undefined, 'wrong', 'null', 'blank'),
    ),
    { minLength: 4, maxLength: 4 },
  ),
  dropsDb: fc.constantFrom(false, false, false, true),
});

const textOf = (said: Said) => (said === 'blank' ? '' : String(said));
const variable = (name: string) => `APP_${name.replaceAll('-', '_').toUpperCase()}`;

/** The source for a layer, and what it says of each leaf and where. */
function build(
  { kind, said, dropsDb }: Layer,
  index: number,
): { source: Extractor; says: [Said, string][] } {
  if (kind !== 'file') {
    const says = LEAVES.map(({ name }, at): [Said, string] => [
      said[at] === 'null' ? undefined : said[at],
      kind === 'options' ? `--${name}` : variable(name),
    ]);
    const given = says
      .filter(([one]) => one !== undefined)
      .map(([one, name]) => [name, textOf(one)]);
    return {
      source:
        kind === 'options'
          ? args(...given.map((pair) => pair.join('=')))
          : env(Object.fromEntries(given) as object),
      says,
    };
  }
  const starts = ['port: ', '  port: ', '  maxRetries: ', '    size: '];
  const [a, b, c, d] = starts.map((start, at) =>
    said[at] === undefined ? '' : start + textOf(said[at]),
  );
  const lines = dropsDb ? [a, 'db: null'] : [a, 'db:', b, c, '  pool:', d];
  const says = starts.map((start, at): [Said, string] => [
    dropsDb && at > 0 ? 'null' : said[at],
    `${index}.yaml:${[1, 3, 4, 6][at] ?? 0}:${start.length + 1}`,
  ]);
  return { source: fromYaml(lines.join('\n'), { file: `${index}.yaml` }), says };
}

const leaf = (e: Extractor) => e.or(-1).int();
const spec = {
  port: leaf,
  db: { port: leaf, maxRetries: leaf, pool: { size: leaf } },
  none: optional('int'),
};

function outcome(read: () => unknown) {
  try {
    return read();
  } catch (error) {
    if (error instanceof ExtractorError) return error.toJSON();
    throw error;
  }
}

test("each value is the last layer's, and a wrong one is blamed on that layer", () => {
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(fc.array(layer, { maxLength: 5 }), (stack) => {
      const built = stack.map(build);
      const config = app(...built.map(({ source }) => source));
      const winners = LEAVES.map(({ path }, at) => {
        const given = built
          .map(({ says }) => says[at] as [Said, string])
          .filter(([said]) => said !== undefined && said !== 'blank');
        const [said = 'null', origin] = given.at(-1) ?? [];
        return said === 'null'
          ? { path, value: -1, origin: 'default' }
          : { path, value: said, origin };
      });
      const wrong = winners.filter(({ value }) => value === 'wrong');
      const result = config.safeRead(spec);
      outcomes.add(result.ok);
      if (result.ok) {
        const { port, db } = result.value;
        expect([port, db.port, db.maxRetries, db.pool.size]).toEqual(
          winners.map(({ value }) => value),
        );
        const { used, unused } = explain(config, spec);
        expect(used.map(({ path, origin }) => [path, origin])).toEqual(
          winners.map(({ path, origin }) => [path, origin]),
        );
        if (!stack.some(({ kind, dropsDb }) => kind === 'file' && dropsDb)) {
          expect(unused).toEqual([]);
        }
      } else {
        const blamed = result.error.issues.map(({ path, origin, location }) => [
          path,
          origin ?? `${location?.file ?? ''}:${location?.line ?? 0}:${location?.column ?? 0}`,
        ]);
        expect(blamed).toEqual(wrong.map(({ path, origin }) => [path, origin]));
      }
      expect(outcome(() => compile(spec)(config))).toEqual(outcome(() => config.read(spec)));
    }),
  );
  expect(outcomes.size).toBe(2);
});
