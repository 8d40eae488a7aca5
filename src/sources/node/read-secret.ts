import type { Cursor } from '../../core/types.js';
import { rememberSecret } from '../../errors/secrets/redact.js';
import { throwProblem } from '../../errors/throw.js';
import { decode } from '../decode.js';
import { MEBIBYTE } from '../limits.js';
import { readBytes } from './read-bytes.js';

/** No secret is this long, and a device such as `/dev/zero` has no end. */
const MAX_BYTES = MEBIBYTE;

/**
 * The text of a secret file, less one final line break. Later messages mask it.
 *
 * @param subject What a message calls the file, such as `the file /run/secrets/db`.
 */
export function readSecret(cursor: Cursor, path: string, subject: string): string {
  const refuse = (code: 'missing' | 'limit' | 'syntax', what: string): never =>
    throwProblem({ cursor, code, message: `${subject} ${what}`, isFatal: true });
  let bytes: Uint8Array | undefined;
  try {
    bytes = readBytes(path, MAX_BYTES);
  } catch (thrown) {
    refuse('missing', `cannot be read: ${(thrown as { code?: string }).code ?? 'unknown error'}`);
  }
  const { text, failure } = decode(
    bytes ?? refuse('limit', 'is larger than 1 MiB'),
    undefined,
    undefined,
  );
  if (failure) refuse('syntax', 'is not UTF-8 text');
  if (text.trim() === '') refuse('missing', 'is empty');
  const secret = text.replace(/\r?\n$/, '');
  rememberSecret(cursor, secret);
  return secret;
}
