// Parses so many rows in one format, of which 100 are wrong, and reads them all. Prints the
// nanoseconds that this took and the bytes by which it raised the process's peak memory.
import { strictEqual } from 'node:assert';
import type { Extractor } from 'typed-extractor';
import { layers } from 'typed-extractor/config';
import { fromDotenv, fromEnv } from 'typed-extractor/env';
import { fromIni, fromProperties } from 'typed-extractor/ini';
import { fromJson } from 'typed-extractor/json';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';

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

const [from, row, wrap] = FORMATS[process.argv[2] ?? ''] as Format;
const count = Number(process.argv[3]);
const variables = Object.fromEntries(
  Array.from({ length: from === stacked ? count / 2 : 0 }, (_, n) => [`APP_ROW${2 * n}`, '1']),
);
const text = wrap(
  Array.from({ length: count }, (_, n) =>
    row(`row${n}`, (n + 1) % (count / 100) ? String(n) : '0.5'),
  ),
);

function read(): number {
  gc?.();
  const start = performance.now();
  const result = from(text).safeRead((e) => e.record('int'));
  strictEqual(!result.ok && result.error.issues.filter(({ location }) => location).length, 100);
  return (performance.now() - start) * 1e6;
}

gc?.();
const before = process.memoryUsage.rss();
const first = read();
const bytes = process.resourceUsage().maxRSS * 1024 - before;
console.log(JSON.stringify([Math.min(first, read(), read()), bytes]));
