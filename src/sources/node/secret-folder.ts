import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { asPlainData, withSettings, withValue } from '../../core/cursor.js';
import type { ExtractorOptions } from '../../core/options.js';
import type { Cursor, Source, Want } from '../../core/types.js';
import { answerWith, takesWhole, WHOLE } from '../../core/wants.js';
import { wrap, type Extractor } from '../../extractor.js';
import { schemaInfoOf } from '../../json-schema/inspect.js';
import { childOrMissing } from '../../navigation/children.js';
import { open } from '../../navigation/open.js';
import { childOf } from '../../utils/properties.js';
import { printable } from '../../utils/text.js';
import { isString } from '../../utils/type-checks.js';
import { rootOf, VARIABLES, type SourceOverrides } from '../source.js';
import { readSecret } from './read-secret.js';

/** Options of `fromSecretFolder`. */
export interface SecretFolderOptions extends ExtractorOptions {
  /** A folder that does not exist then reads as empty. Any other failure is still thrown. */
  readonly optional?: boolean | undefined;
}

/** The absolute path of each file, by its name. A path is the placeholder for the file's text. */
type Files = Readonly<Record<string, string>>;

/** Follows links. A broken one counts as a file, so that reading it is an issue. */
function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return true;
  }
}

/** Skips names that start with a dot, such as the `..data` of Kubernetes. */
function listFiles(folder: string, isOptional: boolean): Files | undefined {
  try {
    const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
    const files = names.sort().map((name) => [name, resolve(folder, name)] as const);
    return Object.fromEntries(files.filter(([, path]) => isFile(path)));
  } catch (thrown) {
    if (isOptional && (thrown as { code?: string }).code === 'ENOENT') return undefined;
    throw thrown;
  }
}

/** The folder as plain data. A schema that says its keys opens only those files. */
function readFolder(root: Cursor, want: Want): object {
  const keys = want.need === 'schema' ? schemaInfoOf(want.schema).keys : [];
  const names = Object.keys(root.value as object).filter(
    (name) => keys.length === 0 || keys.includes(name),
  );
  return Object.fromEntries(
    names.map((name) => [name, open(childOrMissing(root, name), WHOLE).value]),
  );
}

/** Gives a file's text in the place of its path. A presence check does not open the file. */
function resolveFile(files: Files, asked: Cursor, want: Want): Cursor {
  const path = asked.depth === 1 && !asked.marks?.isKey && childOf(files, String(asked.key));
  const cursor = asPlainData(asked);
  if (want.need === 'presence' || !isString(path) || asked.value !== path) return cursor;
  return withValue(cursor, readSecret(cursor, path, 'the file'));
}

function createOpenHook(files: Files): Source['open'] {
  return (asked, want) => {
    if (asked.depth === 0) {
      return answerWith(asked, takesWhole(want) ? readFolder(asked, want) : asked.value);
    }
    const cursor = resolveFile(files, asked, want);
    return answerWith(cursor, cursor.value);
  };
}

/**
 * A folder in which each file is a secret value, as Docker and Kubernetes mount them. As a layer,
 * its file `db-password` sets `db.password`. A file is opened when it is read.
 *
 * @example
 * layers([fromFile('app.yaml'), fromSecretFolder('/run/secrets', { optional: true })]);
 */
export function fromSecretFolder(path: string | URL, options: SecretFolderOptions = {}): Extractor {
  const folder = isString(path) ? path : fileURLToPath(path);
  const found = listFiles(folder, options.optional ?? false);
  const files = found ?? {};
  const source: SourceOverrides = {
    ...VARIABLES,
    ...(!found && { isAbsent: true, file: printable(folder) }),
    isSecretFolder: true,
    isLazy: true,
    open: createOpenHook(files),
    origin: ([name]) => printable(join(folder, String(name ?? ''))),
    secrets: new Set(),
  };
  return wrap(withSettings(rootOf(files, source, options), { secret: true }));
}
