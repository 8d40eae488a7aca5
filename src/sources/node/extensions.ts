import { basename } from 'node:path';
import { dialectNameOf } from '../ini/dialects.js';

const XML_EXTENSIONS = new Set([
  ...['csproj', 'fsproj', 'vbproj', 'vcxproj', 'props', 'targets', 'nuspec', 'resx', 'xaml'],
  ...['plist', 'pom', 'rss', 'atom', 'opml', 'svg', 'gpx', 'kml', 'xlf', 'xliff'],
  ...['xhtml', 'xsd', 'xsl', 'xslt', 'wsdl'],
]);

/** The `.config` files of .NET. Other programs use that extension for any format. */
const DOTNET_CONFIG =
  /^(?:(?:web|app)(?:\.[^.]+)?|packages|nuget|machine|.+\.(?:exe|dll))\.config$/;

/** The extensions that tell the format even after `.env.`, where others name an environment. */
const OUTRANKS_DOTENV = new Set(['json', 'jsonc', 'jsonl', 'ndjson', 'yaml', 'yml', 'toml', 'xml']);

/** The format that a file's name tells: its extension, if `formats` has that, or one that it implies. */
export function formatOf(path: string, formats: ReadonlyMap<unknown, unknown>): string | undefined {
  const name = basename(path).toLowerCase();
  const extension = /\.([^.]*)$/.exec(name)?.[1] ?? '';
  if (name.startsWith('.env.') && !OUTRANKS_DOTENV.has(extension)) return 'env';
  if (extension === 'ini') return dialectNameOf(name);
  if (formats.has(extension)) return extension;
  return XML_EXTENSIONS.has(extension) || DOTNET_CONFIG.test(name) ? 'xml' : undefined;
}
