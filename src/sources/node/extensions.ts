import { basename } from 'node:path';

const XML_EXTENSIONS = new Set([
  ...['csproj', 'fsproj', 'vbproj', 'vcxproj', 'props', 'targets', 'nuspec', 'resx', 'xaml'],
  ...['plist', 'pom', 'rss', 'atom', 'opml', 'svg', 'gpx', 'kml', 'xlf', 'xliff'],
  ...['xhtml', 'xsd', 'xsl', 'xslt', 'wsdl'],
]);

/** The `.config` files of .NET. Other programs use that extension for any format. */
const DOTNET_CONFIG =
  /^(?:(?:web|app)(?:\.[^.]+)?|packages|nuget|machine|.+\.(?:exe|dll))\.config$/;

/** The format that a file's name tells: its extension, if `formats` has that, or one that it implies. */
export function formatOf(path: string, formats: ReadonlyMap<unknown, unknown>): string | undefined {
  const name = basename(path).toLowerCase();
  const extension = /\.([^.]*)$/.exec(name)?.[1] ?? '';
  if (formats.has(extension)) return extension;
  if (name.startsWith('.env.')) return 'env';
  return XML_EXTENSIONS.has(extension) || DOTNET_CONFIG.test(name) ? 'xml' : undefined;
}
