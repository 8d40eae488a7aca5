import fc from 'fast-check';
import { ExtractorError, optional, the, type Extractor, type Infer } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { explain } from 'typed-extractor/config';
import { fromSecretFiles } from 'typed-extractor/node';
import { fromYaml } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { app, args, env, scratch } from './stacks.js';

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

/** What a name can say: its keys, its text, and where the spec below puts that if it reads it. */
const NAMES: { keys: string[]; text: (n: number) => string; at?: (value: Read) => unknown }[] = [
  { keys: ['port'], text: String, at: ({ port }) => port },
  { keys: ['hosts'], text: (n) => `${n}`, at: ({ hosts }) => hosts[0] },
  { keys: ['hosts'], text: (n) => `[${n}]`, at: ({ hosts }) => hosts[0] },
  { keys: ['hosts', '0'], text: String, at: ({ hosts }) => hosts[0] },
  { keys: ['dbs', '0', 'port'], text: String, at: ({ dbs }) => dbs[0]?.port },
  { keys: ['dbs'], text: (n) => `[{"port":${n}}]`, at: ({ dbs }) => dbs[0]?.port },
  { keys: ['labels', 'team'], text: String, at: ({ labels }) => labels.team },
  { keys: ['labels'], text: (n) => `{"team":${n}}`, at: ({ labels }) => labels.team },
  {
    keys: ['cache'],
    text: String,
    at: ({ cache }) => (typeof cache === 'object' ? cache.ttl : cache),
  },
  {
    keys: ['cache', 'ttl'],
    text: String,
    at: ({ cache }) => (typeof cache === 'object' ? cache.ttl : cache),
  },
  { keys: ['cache', 'dir'], text: String },
  { keys: ['nobody'], text: String },
];

const everything = {
  port: 'int',
  hosts: ['int'],
  dbs: [{ port: 'int' }],
  labels: the.record('int'),
  cache: the.oneOf('int', { ttl: 'int' }),
} as const;
type Read = Infer<typeof everything>;

const FILE = 'port: 0\nhosts: [0]\ndbs: [{port: 0}]\nlabels: {team: 0}\ncache: ';
const secretFile = scratch();

test('each name is used, overridden or unused, and the highest for a value gives it', () => {
  const said = fc.uniqueArray(fc.constantFrom(...NAMES), {
    selector: ({ keys }) => keys.join(),
    maxLength: 5,
  });
  const layerOfNames = fc.tuple(fc.constantFrom('variables', 'files', 'options'), said);
  const seen = new Set<string>();
  fc.assert(
    fc.property(
      fc.constantFrom('0', '{ttl: 0}'),
      fc.array(layerOfNames, { maxLength: 3 }),
      (cache, stack) => {
        const given: { name: string; n: number; what: (typeof NAMES)[number] }[] = [];
        const sources = stack.map(([kind, all]) => {
          // Within a layer, a longer name overrides a shorter one.
          const pairs = [...all]
            .sort((a, b) => a.keys.length - b.keys.length)
            .map((what) => {
              const n = given.length + 1;
              const inFile =
                kind === 'files' &&
                what.at &&
                !what.text(n).startsWith('{') &&
                what.keys.join() !== 'cache';
              const name =
                kind === 'options'
                  ? `--${what.keys.join('.')}`
                  : `APP_${what.keys.join('__').toUpperCase()}${inFile ? '_FILE' : ''}`;
              given.push({ name, n, what });
              return [name, inFile ? secretFile(`${n}`, what.text(n)) : what.text(n)];
            });
          return kind === 'options'
            ? args(...pairs.map((pair) => pair.join('=')))
            : fromSecretFiles(Object.fromEntries(pairs) as object);
        });
        const { value, used, unused } = explain(
          app(fromYaml(FILE + cache), ...sources),
          everything,
        );
        const lists = {
          used: used.map(({ origin }) => origin),
          overridden: used.flatMap(({ overrides }) => overrides),
          unused: unused.map(({ origin }) => origin),
        };
        for (const { name, what } of given) {
          const standing = Object.entries(lists).find(([, names]) => names.includes(name))?.[0];
          seen.add(standing ?? 'nowhere');
          expect([name, standing]).toEqual([
            name,
            expect.stringMatching(what.at ? /^(used|overridden)$/ : /^unused$/),
          ]);
          const last = given
            .filter((other) => other.what.at && other.what.keys[0] === what.keys[0])
            .at(-1);
          if (what.at) expect([name, what.at(value)]).toEqual([name, last?.n]);
        }
      },
    ),
    { numRuns: (fc.readConfigureGlobal().numRuns ?? 0) * 3 },
  );
  expect([...seen].sort()).toEqual(['overridden', 'unused', 'used']);
});
