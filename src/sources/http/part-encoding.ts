// How the bytes of one multipart part are encoded: by a charset, and perhaps a transfer encoding.

import { canonicalEncoding, decodeStrictly, encodingFromCharset } from '../decode.js';
import { charsetOf, trustedCharset } from './content-type.js';
import type { Bytes } from './streams.js';

/** Decodes one character per byte, so that string offsets equal byte offsets. */
export function toBinaryString(bytes: Bytes): string {
  return new TextDecoder('latin1').decode(bytes);
}

/** What a part's headers say about its bytes. */
export interface PartEncoding {
  readonly charset: string | undefined;
  /** The Content-Transfer-Encoding, in lower case, if it is one that changes the bytes. */
  readonly transfer: string | undefined;
}

export function encodingOf(part: string): PartEncoding {
  const [headers = ''] = part.split('\r\n\r\n', 1);
  const transfer = /\r\ncontent-transfer-encoding:[ \t]*(base64|quoted-printable)/i.exec(headers);
  return {
    charset: charsetOf(/\r\ncontent-type:.*/i.exec(headers)?.[0] ?? ''),
    transfer: transfer?.[1]?.toLowerCase(),
  };
}

/** The charset to decode a text part with. UTF-7 and UTF-32 often pass for UTF-8, and are not. */
function charsetFor(bytes: Bytes, label: string | undefined): string {
  if (label && /^utf-?(?:7|32)/i.test(label)) return label;
  return trustedCharset(label, bytes) ?? 'utf-8';
}

export function isPlainUtf8(bytes: Bytes, { charset, transfer }: PartEncoding): boolean {
  return !transfer && (!charset || canonicalEncoding(charsetFor(bytes, charset)) === 'utf-8');
}

/** `=C3` is a byte, and a `=` at the end of a line joins it to the next. */
export function decodeQuotedPrintable(bytes: Bytes): Bytes {
  const escapes = toBinaryString(bytes).matchAll(/=(?:([\da-f]{2})|[ \t]*(?:\r\n|$))/gi);
  const decoded = new Uint8Array(bytes.length);
  let length = 0;
  let copied = 0;
  for (const { 0: escape, 1: hex, index } of escapes) {
    decoded.set(bytes.subarray(copied, index), length);
    length += index - copied;
    if (hex) decoded[length++] = parseInt(hex, 16);
    copied = index + escape.length;
  }
  decoded.set(bytes.subarray(copied), length);
  return decoded.subarray(0, length + bytes.length - copied);
}

export type Refuse = (message: string) => never;

export function decodeText(bytes: Bytes, label: string | undefined, refuse: Refuse): string {
  const charset = charsetFor(bytes, label);
  const encoding =
    encodingFromCharset(bytes, charset) ?? refuse('a form field has an unknown charset');
  return (
    decodeStrictly(bytes, encoding) ?? refuse(`a form field is not valid ${encoding.toUpperCase()}`)
  );
}
