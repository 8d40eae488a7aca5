// Reads a document of so many MiB whose last value is wrong, and prints what came of it. Run under
// `--max-old-space-size`, it shows whether that heap can take it. `unlimited` lifts the default limits.
import { ExtractorError, type Extractor, type Spec } from 'typed-extractor';
import { fromDotenv } from 'typed-extractor/env';
import { fromIni, fromProperties } from 'typed-extractor/ini';
import { fromJson, fromJsonLines, type JsonOptions } from 'typed-extractor/json';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';

type Row = (n: number, value: string) => string;

/** One way to fill a document, and to read all of it. */
interface Shape {
  readonly row: Row;
  readonly read: (root: Extractor) => unknown;
  readonly wrap?: (rows: string) => string;
}

interface Format {
  readonly from: (input: Uint8Array, options: JsonOptions) => Extractor;
  readonly shapes: Record<string, Shape>;
}

const RECORD = { id: 'int', name: 'string', active: 'bool', tags: ['string'] } as const;

/** One key with an integer in each row. */
function flat(row: Row, wrap?: Shape['wrap']): Shape {
  return { row, read: (root) => root.record('int'), ...(wrap && { wrap }) };
}

/** One item of the list `rows` in each row. */
function list(item: Spec, row: Row, wrap?: Shape['wrap']): Shape {
  return { row, read: (root) => root.get('rows').list(item), ...(wrap && { wrap }) };
}

/** One section with the key `a` in each row. */
function sections(row: Row): Shape {
  return { row, read: (root) => root.record({ a: 'int' }) };
}

/** Short rows hold one digit, but the last still holds the wrong value. */
function short(write: (value: string) => string): Row {
  return (_, value) => write(value.includes('.') ? value : '7');
}

const record: Row = (n, id) =>
  `{"id": ${id}, "name": "user ${n}", "active": true, "tags": ["a", "b"]}`;

function jsonShapes(head: string): Record<string, Shape> {
  const inList = (rows: string): string => `${head}{"rows": [${rows.slice(0, -2)}]}`;
  const inObject = (rows: string): string => `${head}{${rows.slice(0, -2)}}`;
  return {
    flat: flat((n, value) => `"row${n}": ${value},`, inObject),
    keys: flat((n, value) => `"k${n.toString(36)}":${short(String)(n, value)},`, inObject),
    records: list(RECORD, (n, id) => `${record(n, id)},`, inList),
    short: list(
      'int',
      short((value) => `${value},`),
      inList,
    ),
    pairs: list(
      ['int'],
      short((value) => `[1,${value}],`),
      inList,
    ),
    objects: list(
      { a: 'int' },
      short((value) => `{"a":${value}},`),
      inList,
    ),
  };
}

const inYaml = (rows: string): string => `rows:\n${rows}`;
const inToml = (rows: string): string => `rows = [\n${rows}]`;
const inXml = (rows: string): string => `<r>${rows}</r>`;
const SHARED = Array.from({ length: 30 }, (_, n) => `  key${n}: ${n}\n`).join('');
const assignments = {
  flat: flat((n, value) => `row${n}=${value}`),
  keys: flat((n, value) => `k${n.toString(36)}=${short(String)(n, value)}`),
};

const FORMATS: Record<string, Format> = {
  json: { from: fromJson, shapes: jsonShapes('') },
  jsonc: {
    from: (input, options) => fromJson(input, { ...options, comments: true }),
    shapes: jsonShapes('// A comment\n'),
  },
  json5: {
    from: (input, options) => fromJson(input, { ...options, json5: true }),
    shapes: jsonShapes('// A comment\n'),
  },
  jsonl: {
    from: fromJsonLines,
    shapes: {
      records: { row: record, read: (root) => root.list(RECORD) },
      short: { row: short(String), read: (root) => root.list('int') },
      pairs: { row: short((value) => `[1,${value}]`), read: (root) => root.list(['int']) },
    },
  },
  yaml: {
    from: fromYaml,
    shapes: {
      flat: flat((n, value) => `row${n}: ${value}`),
      keys: flat((n, value) => `k${n.toString(36)}: ${short(String)(n, value)}`),
      records: list(
        RECORD,
        (n, id) => `- id: ${id}\n  name: user ${n}\n  active: true\n  tags: [a, b]`,
        inYaml,
      ),
      short: list(
        'int',
        short((value) => `- ${value}`),
        inYaml,
      ),
      pairs: list(
        ['int'],
        short((value) => `- [1, ${value}]`),
        inYaml,
      ),
      objects: list(
        { a: 'int' },
        short((value) => `- a: ${value}`),
        inYaml,
      ),
      merges: list(
        { id: 'int' },
        (_, id) => `- <<: *base\n  id: ${id}`,
        (rows) => `base: &base\n${SHARED}${inYaml(rows)}`,
      ),
    },
  },
  toml: {
    from: fromToml,
    shapes: {
      flat: flat((n, value) => `row${n} = ${value}`),
      keys: assignments.keys,
      records: list(
        RECORD,
        (n, id) => `[[rows]]\nid = ${id}\nname = "user ${n}"\nactive = true\ntags = ["a", "b"]`,
      ),
      short: list(
        'int',
        short((value) => `${value},`),
        inToml,
      ),
      pairs: list(
        ['int'],
        short((value) => `[1,${value}],`),
        inToml,
      ),
      sections: sections((n, value) => `[s${n}]\na=${value}`),
    },
  },
  xml: {
    from: fromXml,
    shapes: {
      flat: flat((n, value) => `<row${n}>${value}</row${n}>`, inXml),
      records: list(
        RECORD,
        (n, id) =>
          `<rows><id>${id}</id><name>user ${n}</name><active>true</active><tags>a</tags><tags>b</tags></rows>`,
        inXml,
      ),
      short: {
        row: short((value) => `<v>${value}</v>`),
        read: (root) => root.get('v').list('int'),
        wrap: inXml,
      },
      attributes: list(
        { '@a': 'int' },
        short((value) => `<rows a="${value}"/>`),
        inXml,
      ),
    },
  },
  env: { from: fromDotenv, shapes: assignments },
  ini: {
    from: fromIni,
    shapes: { ...assignments, sections: sections((n, value) => `[s${n}]\na=${value}`) },
  },
  properties: {
    from: fromProperties,
    shapes: { ...assignments, sections: sections((n, value) => `s${n}.a=${value}`) },
  },
};

const [name = '', shapeName = '', mebibytes = '', unlimited] = process.argv.slice(2);
const format = FORMATS[name];
const shape = format?.shapes[shapeName];
if (!format || !shape) throw new Error('usage: capacity.ts <format> <shape> <MiB> [unlimited]');

/** The rows go straight into bytes, so that making them takes none of the heap. */
function rowsOf(write: Row, size: number): string {
  const bytes = Buffer.alloc(size);
  let length = 0;
  let n = 0;
  for (; length < size - 1000; n++) length += bytes.write(`${write(n, String(n))}\n`, length);
  length += bytes.write(`${write(n, '0.5')}\n`, length);
  return bytes.toString('utf8', 0, length);
}

function documentOf({ row, wrap = String }: Shape): Uint8Array {
  return Buffer.from(wrap(rowsOf(row, Math.floor(Number(mebibytes) * 2 ** 20))));
}

const input = documentOf(shape);
const start = performance.now();
try {
  shape.read(format.from(input, unlimited ? { maxBytes: Infinity } : {}));
} catch (thrown) {
  if (!(thrown instanceof ExtractorError)) throw thrown;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const peak = (process.resourceUsage().maxRSS / 1024).toFixed(0);
  console.log(`${thrown.message.split('\n')[0]} (${seconds} s, ${peak} MiB)`);
}
