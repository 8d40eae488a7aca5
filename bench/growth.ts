// Reads so many rows, in one format or in one of the shapes that easily turn quadratic. Prints the
// nanoseconds that this took and the bytes by which it raised the process's peak memory.
import { ok, strictEqual } from 'node:assert';
import { Extractor, the } from 'typed-extractor';
import { explain, layers } from 'typed-extractor/config';
import { fromDotenv, fromEnv } from 'typed-extractor/env';
import { fromIni, fromProperties } from 'typed-extractor/ini';
import { fromJson } from 'typed-extractor/json';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { z } from 'zod';

type Format = [
  from: (text: string) => Extractor,
  row: (key: string, value: string) => string,
  wrap: (rows: string[]) => string,
];

/** A file, with a variable that overrides every other key. */
function stacked(text: string): Extractor {
  return layers([fromJson(text), fromEnv(variables)], { prefix: 'APP' });
}

const lines = (rows: string[]): string => rows.join('\n');
const FORMATS: Record<string, Format> = {
  json: [fromJson, (key, value) => `"${key}": ${value}`, (rows) => `{${rows.join(',\n')}}`],
  json5: [
    (text) => fromJson(text, { json5: true }),
    (key, value) => `${key}: ${value},`,
    (rows) => `{${lines(rows)}}`,
  ],
  yaml: [fromYaml, (key, value) => `${key}: ${value}`, lines],
  toml: [fromToml, (key, value) => `${key} = ${value}`, lines],
  ini: [fromIni, (key, value) => `${key} = ${value}`, lines],
  properties: [fromProperties, (key, value) => `${key}=${value}`, lines],
  xml: [fromXml, (key, value) => `<${key}>${value}</${key}>`, (rows) => `<r>${lines(rows)}</r>`],
  layers: [stacked, (key, value) => `"${key}": ${value}`, (rows) => `{${rows.join(',\n')}}`],
  env: [fromDotenv, (key, value) => `${key}=${value}`, lines],
};

const name = process.argv[2] ?? '';
const count = Number(process.argv[3]);
const variables = Object.fromEntries(
  Array.from({ length: name === 'layers' ? count / 2 : 0 }, (_, n) => [`APP_ROW${2 * n}`, '1']),
);
const rowsOf = <T>(row: (n: number) => T): T[] => Array.from({ length: count }, (_, n) => row(n));

/** 100 of the rows get a number that is no integer. */
const numberAt = (n: number): number => ((n + 1) % (count / 100) ? n : 0.5);

/** Each builds its input, and returns the work to time. */
const SHAPES: Record<string, () => () => void> = {
  'long key'() {
    const data = { ['k'.repeat(count * 100)]: Array.from({ length: 100 }, () => 0.5) };
    return () => {
      const result = Extractor.for(data).safeRead(the.record(['int']));
      ok(!result.ok);
      JSON.stringify([result.error.byPath(), result.error]);
    };
  },
  'tokens by Zod'() {
    const rows = rowsOf((n) => ({ id: numberAt(n), token: `sk_live_${n}` }));
    const schema = z.array(z.object({ id: z.int(), token: z.string() }));
    return () => {
      const result = Extractor.for(rows).safeRead(schema);
      strictEqual(!result.ok && result.error.issues.length, 100);
    };
  },
  'explain over XML'() {
    const text = `<r>${lines(rowsOf((n) => `<row${n}>${n}</row${n}>`))}</r>`;
    return () => {
      const { value } = explain(layers([fromXml(text)]), the.record('int'));
      strictEqual(Object.keys(value).length, count);
    };
  },
  'get(i) of a variable'() {
    const env = { APP_IDS: rowsOf(String).join(',') };
    return () => {
      const ids = layers([fromJson('{"ids": [0]}'), fromEnv(env)], { prefix: 'APP' }).get('ids');
      for (let n = 0; n < count; n++) strictEqual(ids.get(n).int(), n);
    };
  },
};

function readingOf([from, row, wrap]: Format): () => void {
  const text = wrap(rowsOf((n) => row(`row${n}`, String(numberAt(n)))));
  return () => {
    const result = from(text).safeRead((e) => e.record('int'));
    strictEqual(!result.ok && result.error.issues.filter(({ location }) => location).length, 100);
  };
}

const work = SHAPES[name]?.() ?? readingOf(FORMATS[name] as Format);

function read(): number {
  gc?.();
  const start = performance.now();
  work();
  return (performance.now() - start) * 1e6;
}

gc?.();
const before = process.memoryUsage.rss();
const first = read();
const bytes = process.resourceUsage().maxRSS * 1024 - before;
console.log(JSON.stringify([Math.min(first, read(), read()), bytes]));
