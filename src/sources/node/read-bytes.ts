import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

/**
 * Adds the path to an error that lacks it. A directory opens fine, and fails with EISDIR on read.
 */
function addPath(thrown: unknown, path: string): unknown {
  const error = thrown as {
    syscall?: string;
    path?: string;
    message: string;
    stack?: string | undefined;
  };
  if (error.syscall === undefined || error.path !== undefined) return thrown;
  const message = `${error.message} '${path}'`;
  const stack = error.stack?.replace(error.message, () => message);
  return Object.assign(error, { message, stack, path });
}

/** The file, or `undefined` when it is too large. A pipe has no size, so the bytes are counted too. */
export function readBytes(path: string, maxBytes: number): Uint8Array | undefined {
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
  } catch (thrown) {
    throw addPath(thrown, path);
  } finally {
    closeSync(descriptor);
  }
}
