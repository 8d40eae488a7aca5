import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, unknown>;
  dependencies: Record<string, string>;
  files: string[];
};

/** The name to import for each entry. */
export const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => `typed-extractor${path.slice(1)}`);

/**
 * A project outside the checkout that has the built package, its dependencies and the packages
 * named, and nothing else. It needs no network.
 */
export function install(...packages: string[]): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'typed-extractor-')));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const file of ['package.json', ...manifest.files]) {
    cpSync(file, join(folder, 'node_modules/typed-extractor', file), { recursive: true });
  }
  for (const name of [...Object.keys(manifest.dependencies), ...packages]) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link, 'junction');
  }
  return folder;
}

export function write(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

/** Runs Node in a folder. Gives what it printed, or throws with that. */
export function node(folder: string, ...args: string[]): string {
  try {
    return execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  } catch (cause) {
    const { stdout, stderr } = cause as { stdout: string; stderr: string };
    throw new Error(stdout + stderr, { cause });
  }
}

export function tsc(folder: string, ...args: string[]): string {
  return node(
    folder,
    resolve('node_modules/typescript/bin/tsc'),
    '--strict',
    '--target',
    'es2022',
    ...args,
  );
}
