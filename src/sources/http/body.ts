import type { Source } from '../../core/types.js';
import { startTraceAt } from '../../errors/throw.js';
import { wrap, type Extractor } from '../../extractor.js';
import { throwInvalid } from '../../utils/mistake.js';
import { kindOf } from '../../utils/type-checks.js';
import { decode } from '../decode.js';
import { jsonFormat } from '../json/format.js';
import { jsonLinesFormat } from '../json/lines.js';
import { byteLimit, exceeds, tooLarge, utf8Length } from '../limits.js';
import { reject, rootOf, type SourceOverrides } from '../source.js';
import { readText, textOf } from '../text.js';
import {
  bodyKindOf,
  charsetOf,
  trustedCharset,
  unsupportedTypeMessage,
  type BodyKind,
} from './content-type.js';
import { checkFieldLimit, checkNestingLimit, MAX_BODY_BYTES } from './form-limits.js';
import { readEncoded, readParsedForm } from './forms.js';
import { messageOf, type HttpMessage, type Message } from './message.js';
import { isJsonBody, throwJsonAsForm } from './mislabelled-json.js';
import { readMultipart } from './multipart.js';
import type { BodyOptions } from './options.js';
import { isPreParsed } from './pre-parsed.js';
import { readBytes, type Bytes } from './streams.js';

/** What is known of a body before it is read. */
interface BodyContext {
  readonly kind: BodyKind;
  readonly contentType: string;
  readonly contentEncoding: string;
  readonly options: BodyOptions & { readonly maxBytes: number };
  readonly overrides: SourceOverrides;
}

/** Matches the start of an uncompressed JSON, form or multipart body. */
const PLAIN_BODY_START = /^(?:\s*(?:[{[]\s*["{}[\]\d]|"\w|--)|[\w%.[\]+-]+=|[ -~]*\r\n--)/;

const HEAD_BYTES = 256;

function isControl(byte: number): boolean {
  return byte < 0x20 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d;
}

/**
 * Names the compression, if the body is still compressed. Content-Encoding is not enough, since
 * fetch keeps that header after decompressing. Brotli and raw deflate have no magic bytes, so they
 * are recognized by not being text.
 */
function findCompression(
  bytes: Uint8Array,
  contentEncoding: string,
  encoding: string | undefined,
  charset: string | undefined,
): string | undefined {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'gzip';
  const stated = /\b(?:br|deflate|zstd|compress)\b/.exec(contentEncoding.toLowerCase())?.[0];
  if (stated === undefined) return undefined;
  const head = bytes.subarray(0, HEAD_BYTES);
  if (PLAIN_BODY_START.test(decode(head, encoding, charset).text)) return undefined;
  return head.some(isControl) || decode(bytes, encoding, charset).failure ? stated : undefined;
}

function readEncodedBody(
  text: string,
  { contentType, options, overrides }: BodyContext,
): Extractor {
  if (isJsonBody(text)) throwJsonAsForm(options, overrides);
  checkFieldLimit(text.matchAll(/[^&]+/g), options, overrides);
  checkNestingLimit(text.match(/(?:^|&)[^&=]+/g) ?? [], options, overrides);
  return readEncoded(text, options, overrides, charsetOf(contentType));
}

/** Reads a body as it was sent. */
async function readRaw(input: Bytes | string, context: BodyContext): Promise<Extractor> {
  const { kind, contentType, contentEncoding, options, overrides } = context;
  const isText = typeof input === 'string';
  if (exceeds(input, options.maxBytes)) {
    reject('limit', tooLarge(options.maxBytes), options, overrides);
  }
  const label = charsetOf(contentType);
  const charset = isText ? label : trustedCharset(label, input);
  const compression = !isText && findCompression(input, contentEncoding, options.encoding, charset);
  if (compression) {
    const message = `the body is compressed with ${compression}: decompress it first`;
    reject('syntax', message, options, overrides);
  }
  if (kind === 'multipart') {
    const bytes = isText ? new TextEncoder().encode(input) : input;
    return readMultipart(bytes, contentType, options, overrides);
  }
  if (kind === 'encoded') {
    return readEncodedBody(textOf(input, charset, options, overrides), context);
  }
  const format = kind === 'json' ? jsonFormat(options) : jsonLinesFormat(options);
  return readText(
    input,
    { ...format, isBody: true, declaredEncoding: () => charset },
    options,
    overrides,
  );
}

/**
 * Whether a string from a body parser is the raw body, or an already parsed JSON string. The parsed
 * one has lost its quotes, so it is shorter than Content-Length.
 */
function isRawText(
  text: string,
  message: Message,
  { kind, options, overrides }: BodyContext,
): boolean {
  if (kind !== 'json') return true;
  const size = message.header('content-length');
  if (size === undefined || message.header('content-encoding') !== undefined) {
    const reason = 'a parser has left a string, which may be JSON text or its value';
    reject('type', `${reason}: pass it to fromJson or Extractor.for`, options, overrides);
  }
  return utf8Length(text) >= Number(size);
}

/** Reads a body that is already in memory, such as `req.body` after Express's parser. */
async function readPreParsed(
  body: unknown,
  message: Message,
  context: BodyContext,
): Promise<Extractor> {
  const { kind, options, overrides } = context;
  if (ArrayBuffer.isView(body)) return readRaw(body as Bytes, context);
  if (typeof body === 'string' && isRawText(body, message, context)) return readRaw(body, context);
  if (kind === 'json' || kind === 'lines') return wrap(rootOf(body, overrides, options));
  if (isPreParsed(body)) return readParsedForm(body, options, overrides);
  return throwInvalid(`body: expected the form as a plain object, got ${kindOf(body)}`);
}

/**
 * Adds the status to each issue if it is the likely cause: an error response rarely has the
 * expected shape, and a 204 or 205 has no body.
 */
function statusNote(status: number): Source['hintSuffix'] {
  const isWorthNoting = status < 200 || status > 299 || status === 204 || status === 205;
  return isWorthNoting ? () => `the response has status ${status}` : undefined;
}

async function readBody(message: Message, options: BodyOptions | undefined): Promise<Extractor> {
  const contentType = message.header('content-type') ?? '';
  const kind =
    bodyKindOf(contentType) ??
    reject('type', unsupportedTypeMessage(contentType, message.status), options);
  const maxBytes = byteLimit(options?.maxBytes ?? MAX_BODY_BYTES);
  const overrides = { hintSuffix: statusNote(message.status) };
  const contentEncoding = message.header('content-encoding') ?? '';
  const context: BodyContext = {
    kind,
    contentType,
    contentEncoding,
    options: { ...options, maxBytes },
    overrides,
  };
  const content = message.content();
  if ('parsed' in content) return readPreParsed(content.parsed, message, context);
  const bytes = await readBytes(content.open(), Number(message.header('content-length')), maxBytes);
  return readRaw(bytes ?? reject('limit', tooLarge(maxBytes), options, overrides), context);
}

/**
 * Reads a JSON, JSON Lines, URL-encoded or multipart body, by its content type, up to `maxBytes`.
 * It takes the messages of `fetch` and node-fetch, and the requests of `node:http`, Express and
 * Fastify, whether a body parser has run or not.
 *
 * @example
 * const user = (await fromBody(request)).read({ name: 'string', age: 'int' });
 */
export async function fromBody(message: HttpMessage, options?: BodyOptions): Promise<Extractor> {
  try {
    return await readBody(messageOf(message), options);
  } catch (thrown) {
    throw startTraceAt(fromBody, thrown);
  }
}
