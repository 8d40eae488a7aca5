import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { load } from 'js-yaml';

/** Parses a JSON or YAML file, which may be gzipped. It does not use the library, which so stays cold. */
export function parseDocument(path: string): object {
  const bytes = readFileSync(path);
  const text = (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
  return (/\.json(?:\.gz)?$/.test(path) ? JSON.parse(text) : load(text)) as object;
}
