import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromArgs } from 'typed-extractor/node';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { afterAll } from 'vitest';

export const base = (text: string) => fromYaml(text, { file: 'app.yaml' });
export const local = (text: string) => fromYaml(text, { file: 'local.yaml' });
export const xml = (inner: string) => fromXml(`<r>${inner}</r>`, { file: 'app.xml' });
export const env = (variables: object) => fromEnv(variables);
export const args = (...argv: string[]) => fromArgs(argv);
export const app = (...sources: object[]) => layers(sources, { prefix: 'APP' });

/** Gives a function that writes a file in a folder that goes away after the tests, and gives its path. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'config-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name: string, text?: string | Uint8Array) => {
    if (text !== undefined) writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
}
