import { decode } from '../decode.js';

/** How JSON, a form and a multipart body start. */
const OPENING = /^(?:\s*(?:[{[]\s*["{}[\]\d]|"\w|--)|[\w%.[\]+-]+=|[ -~]*\r\n--)/;

const HEAD_BYTES = 256;

function isControl(byte: number): boolean {
  return byte < 0x20 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d;
}

/**
 * The compression that a body is still in. Content-Encoding alone does not tell, since fetch leaves it
 * on a reply that it has decompressed. Brotli and raw deflate have no mark, so they are known by being no text.
 */
export function findCompression(
  bytes: Uint8Array,
  contentEncoding: string,
  encoding: string | undefined,
  charset: string | undefined,
): string | undefined {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'gzip';
  const stated = /\b(?:br|deflate|zstd|compress)\b/.exec(contentEncoding.toLowerCase())?.[0];
  if (stated === undefined) return undefined;
  const head = bytes.subarray(0, HEAD_BYTES);
  if (OPENING.test(decode(head, encoding, charset).text)) return undefined;
  return head.some(isControl) || decode(bytes, encoding, charset).failure ? stated : undefined;
}
