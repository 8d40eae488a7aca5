import { throwInvalid } from '../../base/mistake.js';
import { quote } from '../../base/text.js';
import type { Source } from '../../cursor.js';
import type { Extractor } from '../../extractor.js';
import { seenFrom } from '../../failures/raise.js';
import { jsonFormat, type JsonOptions } from '../json/format.js';
import { byteLimit, MEBIBYTE, tooLarge } from '../limits.js';
import { reject } from '../source.js';
import { readText, textOf } from '../text.js';
import { readEncoded, readForm } from './forms.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** The body, or `undefined` as soon as it is known to be too large. */
async function readBytes(
  { body, headers }: Request | Response,
  maxBytes: number,
): Promise<Bytes | undefined> {
  if (!body) return new Uint8Array();
  const reader = body.getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  let fits = !(Number(headers.get('content-length')) > maxBytes);
  while (fits) {
    const { done, value } = await reader.read();
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    fits = (size += value.length) <= maxBytes;
  }
  // Not awaited: cancelling one branch of a cloned body waits for the other.
  reader.cancel().catch(() => undefined);
  return undefined;
}

async function readMultipart(
  bytes: Bytes,
  contentType: string,
  options: JsonOptions,
  about: Partial<Source>,
): Promise<Extractor> {
  const form = await new Response(bytes, { headers: { 'content-type': contentType } })
    .formData()
    .catch(() => reject('syntax', 'invalid multipart body', options, about));
  // The platform puts U+FFFD in the place of bad bytes. One that was sent is there in the bytes.
  const isReplaced = [...form.values()].some(
    (value) => typeof value === 'string' && value.includes('\ufffd'),
  );
  if (
    isReplaced &&
    !bytes.some((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd)
  ) {
    reject('syntax', 'a form field is not valid UTF-8', options, about);
  }
  return readForm(form, options, about);
}

/** An error reply seldom has the shape that is read, so each issue of one says its status. */
function statusNote(message: Request | Response): string | undefined {
  const status = 'status' in message ? message.status : 200;
  return status < 200 || status > 299 ? `the response has status ${status}` : undefined;
}

async function readBody(
  message: Request | Response,
  options: JsonOptions | undefined,
): Promise<Extractor> {
  if (typeof (message as Partial<Request> | undefined)?.headers?.get !== 'function') {
    throwInvalid('body: expected a fetch Request or Response');
  }
  if (message.bodyUsed) throwInvalid('body: it has been read already');
  const contentType = message.headers.get('content-type') ?? '';
  const type = contentType.replace(/;.*/, '').trim().toLowerCase();
  const charset = /;\s*charset="?([\w.:-]+)/i.exec(contentType)?.[1];
  const isJson = /^[^/]+\/(?:.+\+)?json$/.test(type);
  const isMultipart = type === 'multipart/form-data';
  const about = { note: statusNote(message) };
  if (!isJson && !isMultipart && type !== 'application/x-www-form-urlencoded') {
    const found = type ? `content type ${quote(type.slice(0, 80))}` : 'no content type';
    const status =
      'status' in message && message.status !== 200 ? ` with status ${message.status}` : '';
    reject(
      'type',
      `expected a JSON, URL-encoded or multipart body, got ${found}${status}`,
      options,
    );
  }
  const maxBytes = byteLimit(options?.maxBytes ?? 10 * MEBIBYTE);
  const bytes =
    (await readBytes(message, maxBytes)) ?? reject('limit', tooLarge(maxBytes), options, about);
  const settled = { ...options, maxBytes };
  if (isJson) {
    return readText(bytes, { ...jsonFormat(options), declared: () => charset }, settled, about);
  }
  return isMultipart
    ? readMultipart(bytes, contentType, settled, about)
    : readEncoded(textOf(bytes, charset, settled, about), options, about);
}

/**
 * Reads a JSON, URL-encoded or multipart body, by its content type. It stops reading at `maxBytes`.
 *
 * @example
 * const user = (await fromBody(request)).read({ name: 'string', age: 'int' });
 */
export async function fromBody(
  message: Request | Response,
  options?: JsonOptions,
): Promise<Extractor> {
  try {
    return await readBody(message, options);
  } catch (thrown) {
    throw seenFrom(fromBody, thrown);
  }
}
