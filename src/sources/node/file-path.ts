import { homedir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { isDefault } from '../../core/access-path.js';
import { sourceOf } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { askSource, SCALAR } from '../../core/wants.js';
import { REJECTED, type Guard } from '../../guards/guard.js';
import { STRING } from '../../guards/scalars.js';
import { isExtractorLike } from '../../rules/misuse.js';
import { helperSpec } from '../../specs/helpers/wrap.js';
import type { TypedReader } from '../../specs/input/recipe.js';
import { mistake, throwMistake } from '../../specs/mistakes.js';
import type { Read } from '../../specs/node.js';
import { readInner } from '../../specs/read.js';
import { guardSpec } from '../../specs/the/read.js';
import type { Reader } from '../../specs/types.js';

/** The folder of the file that holds a value. In a stack, that is the file of the layer that answers. */
function findFolder(asked: Cursor): string | undefined {
  const { cursor } = askSource(asked, SCALAR);
  return isDefault(cursor) ? undefined : sourceOf(cursor).folder;
}

function makeAbsolute(path: string, folder = '.'): string {
  const isInHome = path === '~' || path.startsWith('~/') || path.startsWith(`~${sep}`);
  return resolve(folder, isInHome ? join(homedir(), path.slice(1)) : path);
}

/** A guard sees only a value, so one is made for each cursor. The one without a cursor serves descriptions. */
function pathGuard(cursor?: Cursor): Guard<string> {
  return {
    name: 'filePath',
    shape: 'scalar',
    expected: () => 'file path',
    schema: { type: 'string' },
    resultSchema: { type: 'string' },
    read(value, coerce) {
      const text = STRING.read(value, coerce);
      if (text === REJECTED || text.trim() === '' || text.includes('\0')) return REJECTED;
      return makeAbsolute(text, cursor && findFolder(cursor));
    },
  };
}

/**
 * Reads text as an absolute path. A relative one starts at the folder of the file that holds it, or
 * else at the working directory. A leading `~/` is the home folder. It does not touch the disk.
 *
 * @example
 * fromFile('/etc/app/app.yaml').read({ cert: filePath() }); // `tls/a.pem` is `/etc/app/tls/a.pem`
 */
export function filePath(): TypedReader<string, 'string'>;
export function filePath(argument?: unknown): Reader {
  // In `{ cert: filePath }`, this function is taken for the reader.
  if (isExtractorLike(argument)) {
    throwMistake(mistake('spec', 'call it, as in filePath()'), argument.getPath());
  }
  const read: Read = (cursor, problems) =>
    readInner(cursor, guardSpec(pathGuard(cursor)), problems);
  return helperSpec(
    { kind: 'custom', inner: guardSpec(pathGuard()) },
    { read, fastPath: undefined },
  );
}
