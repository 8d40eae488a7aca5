import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { throwInvalid } from '../../base/mistake.js';
import type { Extractor } from '../../extractor.js';
import { calledAs } from '../../failures/raise.js';
import { fromDotenv } from '../env.js';
import type { JsonOptions } from '../json/format.js';
import { fromJson, fromJsonLines } from '../json/index.js';
import { byteLimit } from '../limits.js';
import { rejectLargeText } from '../text.js';
import { fromToml } from '../toml/index.js';
import { fromXml, type XmlOptions } from '../xml/index.js';
import { fromYaml } from '../yaml/index.js';
import { formatOf } from './names.js';

/** Options of `fromFile`: those of JSON, where comments are on by default, and those of XML. */
export interface FileOptions extends JsonOptions, XmlOptions {
  /** The format, where the file's name does not tell it. */
  readonly format?:
    'json' | 'jsonc' | 'jsonl' | 'ndjson' | 'yaml' | 'yml' | 'toml' | 'xml' | 'env' | undefined;
}

const FORMATS = new Map<unknown, (bytes: Uint8Array, options: FileOptions) => Extractor>([
  ['json', fromJson],
  ['jsonc', fromJson],
  ['jsonl', fromJsonLines],
  ['ndjson', fromJsonLines],
  ['yaml', fromYaml],
  ['yml', fromYaml],
  ['toml', fromToml],
  ['xml', fromXml],
  ['env', fromDotenv],
]);

/** The file, or `undefined` when it is too large. A pipe has no size, so the bytes are counted too. */
function readBytes(path: string, maxBytes: number): Uint8Array | undefined {
  const descriptor = openSync(path, 'r');
  try {
    const stated = fstatSync(descriptor).size;
    const chunks: Buffer[] = [];
    for (let size = 0; Math.max(size, stated) <= maxBytes;) {
      const chunk = Buffer.allocUnsafe(Math.max(stated - size, 65_536));
      const count = readSync(descriptor, chunk);
      if (!count) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      size += count;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Reads a JSON, JSON Lines, YAML, TOML, XML or `.env` file, by its name. File-system errors pass through.
 *
 * @example
 * fromFile('app.yaml').at('mailer.port').int();
 */
export function fromFile(path: string | URL, options: FileOptions = {}): Extractor {
  const name = typeof path === 'string' ? path : fileURLToPath(path);
  const { format = formatOf(name, FORMATS), file = name, comments = true } = options;
  const from =
    FORMATS.get(format) ??
    throwInvalid(
      `format for ${name}: set the format option to one of ${[...FORMATS.keys()].join(', ')}`,
    );
  const maxBytes = byteLimit(options.maxBytes);
  return calledAs(fromFile, () => {
    const bytes = readBytes(name, maxBytes) ?? rejectLargeText(maxBytes, { ...options, file });
    return from(bytes, { ...options, file, comments });
  });
}
