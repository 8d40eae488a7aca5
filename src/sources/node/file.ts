import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withSource } from '../../core/cursor.js';
import { calledAs } from '../../errors/throw.js';
import { cursorOf, wrap, type Extractor } from '../../extractor.js';
import { throwInvalid } from '../../utils/mistake.js';
import { fromDotenv } from '../env/index.js';
import { dialectNameOf, DIALECTS, PHP_FILES } from '../ini/dialects.js';
import { iniFormat } from '../ini/format.js';
import { fromProperties } from '../ini/index.js';
import type { IniOptions } from '../ini/options.js';
import type { JsonOptions } from '../json/format.js';
import { fromJson, fromJsonLines } from '../json/index.js';
import { byteLimit } from '../limits.js';
import { fileOverrides, rootOf, VARIABLES, type SourceOverrides } from '../source.js';
import { readText, rejectLargeText } from '../text.js';
import { fromToml } from '../toml/index.js';
import { fromXml, type XmlOptions } from '../xml/index.js';
import { fromYaml } from '../yaml/index.js';
import { readBytes } from './read-bytes.js';

/** Options of `fromFile`: those of JSON, where comments are on by default, and those of XML and INI. */
export interface FileOptions extends JsonOptions, XmlOptions, IniOptions {
  /** The format, where the file's name does not tell it. */
  readonly format?:
    | 'json'
    | 'jsonc'
    | 'json5'
    | 'jsonl'
    | 'ndjson'
    | 'yaml'
    | 'yml'
    | 'toml'
    | 'xml'
    | 'env'
    | 'ini'
    | 'cfg'
    | 'cnf'
    | 'npmrc'
    | 'editorconfig'
    | 'gitconfig'
    | 'phpini'
    | 'properties'
    | undefined;
  /** A file that does not exist then reads as empty. Any other failure is still thrown. */
  readonly optional?: boolean | undefined;
}

type ReadFormat = (bytes: Uint8Array, options: FileOptions) => Extractor;

/** Built on demand: a bundler would keep a top-level table, and with it every parser. */
const formats = (): Map<unknown, ReadFormat> =>
  new Map<unknown, ReadFormat>([
    ['json', fromJson],
    ['jsonc', fromJson],
    ['json5', (bytes, options) => fromJson(bytes, { ...options, json5: true })],
    ['jsonl', fromJsonLines],
    ['ndjson', fromJsonLines],
    ['yaml', fromYaml],
    ['yml', fromYaml],
    ['toml', fromToml],
    ['xml', fromXml],
    ['env', fromDotenv],
    ...Object.entries(DIALECTS).map(([name, dialect]): [string, ReadFormat] => [
      name,
      (bytes, options) => readText(bytes, iniFormat(dialect, options), options),
    ]),
    ['properties', fromProperties],
  ]);

const XML_EXTENSIONS = new Set([
  ...['csproj', 'fsproj', 'vbproj', 'vcxproj', 'props', 'targets', 'nuspec', 'resx', 'xaml'],
  ...['plist', 'pom', 'rss', 'atom', 'opml', 'svg', 'gpx', 'kml', 'xlf', 'xliff'],
  ...['xhtml', 'xsd', 'xsl', 'xslt', 'wsdl'],
]);

/** The `.config` files of .NET. Other programs use that extension for any format. */
const DOTNET_CONFIG =
  /^(?:(?:web|app)(?:\.[^.]+)?|packages|nuget|machine|.+\.(?:exe|dll))\.config$/;

/** `.env.json` is JSON, but `.env.production` is dotenv. These extensions win over the prefix. */
const OVERRIDES_DOTENV_PREFIX = new Set([
  'json',
  'jsonc',
  'jsonl',
  'ndjson',
  'yaml',
  'yml',
  'toml',
  'xml',
]);

/** Infers the format from the file name. */
function formatOf(path: string): string | undefined {
  const name = basename(path).toLowerCase();
  const extension = /\.([^.]*)$/.exec(name)?.[1] ?? '';
  if (name.startsWith('.env.') && !OVERRIDES_DOTENV_PREFIX.has(extension)) return 'env';
  if (extension === 'ini') return dialectNameOf(name);
  if (formats().has(extension)) return extension;
  if (XML_EXTENSIONS.has(extension) || DOTNET_CONFIG.test(name)) return 'xml';
  return PHP_FILES.test(name) ? 'phpini' : undefined;
}

function absentFile(format: unknown, file: string, options: FileOptions): Extractor {
  const source = format === 'env' ? VARIABLES : { kind: 'text' as const };
  const value = formats().get(format) === fromJsonLines ? [] : {};
  return wrap(rootOf(value, { ...source, ...fileOverrides(file), isAbsent: true }, options));
}

function addFolder(source: Extractor, path: string): Extractor {
  const overrides: SourceOverrides = { folder: dirname(resolve(path)) };
  return wrap(withSource(cursorOf(source), overrides));
}

/**
 * Reads a JSON, JSON5, JSON Lines, YAML, TOML, XML, INI, `.properties` or `.env` file, by its name.
 * File-system errors pass through.
 *
 * @example
 * fromFile('app.yaml').at('mailer.port').int();
 */
export function fromFile(path: string | URL, options: FileOptions = {}): Extractor {
  const name = typeof path === 'string' ? path : fileURLToPath(path);
  const { format = formatOf(name), file = name, comments = true } = options;
  const from =
    formats().get(format) ??
    throwInvalid(
      `format for ${name}: set the format option to one of ${[...formats().keys()].join(', ')}`,
    );
  const maxBytes = byteLimit(options.maxBytes);
  return calledAs(fromFile, () => {
    let bytes;
    try {
      bytes = readBytes(name, maxBytes);
    } catch (thrown) {
      if (!options.optional || (thrown as { code?: string }).code !== 'ENOENT') throw thrown;
      return absentFile(format, file, options);
    }
    const source = from(bytes ?? rejectLargeText(maxBytes, { ...options, file }), {
      ...options,
      file,
      comments,
    });
    return addFolder(source, name);
  });
}
