// Reads a document of so many MiB whose last value is wrong, and prints what came of it. Run under
// `--max-old-space-size`, it shows how large a document that heap can take.
import { ExtractorError, type Extractor } from 'typed-extractor';
import { fromDotenv } from 'typed-extractor/env';
import { fromJson, fromJsonLines, type JsonOptions } from 'typed-extractor/json';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';

type Row = (n: number, value: string) => string;

interface Format {
  readonly from: (input: Uint8Array, options: JsonOptions) => Extractor;
  /** One key with an integer. */
  readonly flat?: Row;
  /** One item of the list `rows`, with four fields. */
  readonly records?: Row;
  readonly wrap?: (rows: string, isFlat: boolean) => string;
}

const record: Row = (n, id) =>
  `{"id": ${id}, "name": "user ${n}", "active": true, "tags": ["a", "b"]}`;
const json: Format = {
  from: fromJson,
  flat: (n, value) => `"row${n}": ${value},`,
  records: (n, id) => `${record(n, id)},`,
  wrap: (rows, isFlat) => (isFlat ? `{${rows.slice(0, -2)}}` : `{"rows": [${rows.slice(0, -2)}]}`),
};
const FORMATS: Record<string, Format> = {
  json,
  jsonc: {
    ...json,
    from: (input, options) => fromJson(input, { ...options, comments: true }),
    wrap: (rows, isFlat) => `// A comment\n${isFlat ? `{${rows}}` : `{"rows": [${rows}]}`}`,
  },
  jsonl: { from: (input, options) => fromJsonLines(input, options), records: record },
  yaml: {
    from: fromYaml,
    flat: (n, value) => `row${n}: ${value}`,
    records: (n, id) => `- id: ${id}\n  name: user ${n}\n  active: true\n  tags: [a, b]`,
    wrap: (rows, isFlat) => (isFlat ? rows : `rows:\n${rows}`),
  },
  toml: {
    from: fromToml,
    flat: (n, value) => `row${n} = ${value}`,
    records: (n, id) =>
      `[[rows]]\nid = ${id}\nname = "user ${n}"\nactive = true\ntags = ["a", "b"]`,
  },
  xml: {
    from: fromXml,
    flat: (n, value) => `<row${n}>${value}</row${n}>`,
    records: (n, id) =>
      `<rows><id>${id}</id><name>user ${n}</name><active>true</active><tags>a</tags><tags>b</tags></rows>`,
    wrap: (rows) => `<r>${rows}</r>`,
  },
  env: { from: fromDotenv, flat: (n, value) => `row${n}=${value}` },
};

const [name = '', shape = '', mebibytes = ''] = process.argv.slice(2);
const isFlat = shape === 'flat';
const format = FORMATS[name];
const row = isFlat ? format?.flat : format?.records;
if (!format || !row) throw new Error('usage: capacity.ts <format> flat|records <MiB>');

/** The rows go straight into bytes, so that making them takes none of the heap. */
function rowsOf(write: Row, size: number): string {
  const bytes = Buffer.alloc(size);
  let length = 0;
  let n = 0;
  for (; length < size - 300; n++) length += bytes.write(`${write(n, String(n))}\n`, length);
  length += bytes.write(`${write(n, '0.5')}\n`, length);
  return bytes.toString('utf8', 0, length);
}

function read(root: Extractor): unknown {
  if (isFlat) return root.record('int');
  const rows = name === 'jsonl' ? root : root.get('rows');
  return rows.list({ id: 'int', name: 'string', active: 'bool', tags: ['string'] });
}

const { from, wrap = (rows: string): string => rows } = format;
const input = Buffer.from(wrap(rowsOf(row, Math.floor(Number(mebibytes) * 2 ** 20)), isFlat));
const start = performance.now();
try {
  read(from(input, { maxBytes: Infinity }));
} catch (thrown) {
  if (!(thrown instanceof ExtractorError)) throw thrown;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const peak = (process.resourceUsage().maxRSS / 1024).toFixed(0);
  console.log(`${thrown.message.split('\n')[0]} (${seconds} s, ${peak} MiB)`);
}
