import type { Extractor } from '../../extractor.js';
import { canonicalEncoding, decodeStrictly } from '../decode.js';
import { reject, type SourceOverrides } from '../source.js';
import { checkFieldLimit, checkNestingLimit } from './form-limits.js';
import { readForm } from './forms.js';
import type { BodyOptions } from './options.js';
import { bytesOf } from './percent-encoding.js';
import type { Bytes } from './streams.js';

// Node 20 parses only the header that browsers send: `name="a"; filename="b.txt"`. Other clients,
// such as .NET, send `name=a; filename*=utf-8''b.txt`, so their headers are rewritten first.

const BROWSER_DISPOSITION = /^ form-data; name="[^"]*"(?:; filename="[^"]*")?$/;

/** Decodes one character per byte, so that string offsets equal byte offsets. */
function toBinaryString(bytes: Bytes): string {
  return new TextDecoder('latin1').decode(bytes);
}

/** Where each part starts: at the line end after its boundary. */
function* findParts(text: string, contentType: string): Generator<number> {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(contentType) ?? [];
  const boundary = quoted ?? bare;
  if (boundary === undefined) return;
  const mark = `--${boundary}`;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + mark.length)) {
    const isLineStart = at === 0 || text[at - 1] === '\n';
    if (isLineStart && text.startsWith('\r\n', at + mark.length)) yield at + mark.length;
  }
}

/** Decodes an extended header parameter: `utf-8''Zo%C3%AB` gives `Zoë`. */
function decodeExtended(value: string | undefined): string | undefined {
  const [, charset, escaped] = /^([\w-]+)'[^']*'(.*)$/.exec(value ?? '') ?? [];
  const encoding = charset && canonicalEncoding(charset);
  return encoding ? decodeStrictly(bytesOf(escaped ?? ''), encoding) : undefined;
}

/** Rewrites a Content-Disposition in the browser form. `undefined` if it cannot be parsed. */
function normalizeDisposition(disposition: string): string | undefined {
  const list = /^\s*form-data\s*(;.*)$/is.exec(disposition.trimEnd())?.[1] ?? '';
  const parameters = new Map<string, string>();
  let length = 0;
  for (const [all, key = '', quoted, bare] of list.matchAll(
    /;\s*([\w*-]+)=(?:"([^"]*)"|([^;"\s]*))\s*/gy,
  )) {
    parameters.set(key.toLowerCase(), quoted ?? bare ?? '');
    length += all.length;
  }
  const [name, filename] = ['name', 'filename'].map((key) => {
    const extended = parameters.get(`${key}*`);
    const value = decodeExtended(extended) ?? parameters.get(key) ?? extended;
    return value?.replace(/["\r\n]/g, encodeURIComponent);
  });
  if (name === undefined || length < list.length) return undefined;
  return ` form-data; name="${name}"${filename === undefined ? '' : `; filename="${filename}"`}`;
}

/** Where the value of a part's Content-Disposition starts and ends. */
function findDisposition(text: string, part: number, next: number): [number, number] | undefined {
  const [headers = ''] = text.slice(part, next).split('\r\n\r\n', 1);
  const match = /(\r\ncontent-disposition:)[^\r\n]*/i.exec(headers);
  if (!match) return undefined;
  const start = part + match.index;
  return [start + (match[1] as string).length, start + match[0].length];
}

function joinBytes(pieces: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

/** Rewrites each Content-Disposition in the browser form. `text` is `toBinaryString(bytes)`. */
function normalizeParts(bytes: Bytes, text: string, contentType: string): Bytes {
  const parts = [...findParts(text, contentType)];
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let copied = 0;
  for (const [index, part] of parts.entries()) {
    const found = findDisposition(text, part, parts[index + 1] ?? text.length);
    if (!found || BROWSER_DISPOSITION.test(text.slice(...found))) continue;
    const normalized = normalizeDisposition(
      decodeStrictly(bytes.subarray(...found), 'utf-8') ?? '',
    );
    if (normalized === undefined) continue;
    pieces.push(bytes.subarray(copied, found[0]), encoder.encode(normalized));
    copied = found[1];
  }
  return pieces.length > 0 ? joinBytes([...pieces, bytes.subarray(copied)]) : bytes;
}

export async function readMultipart(
  bytes: Bytes,
  contentType: string,
  options: BodyOptions,
  overrides: SourceOverrides,
): Promise<Extractor> {
  const text = toBinaryString(bytes);
  checkFieldLimit(findParts(text, contentType), options, overrides);
  const body = normalizeParts(bytes, text, contentType);
  const form = await new Response(body, { headers: { 'content-type': contentType } })
    .formData()
    .catch(() => reject('syntax', 'invalid multipart body', options, overrides));
  // `formData()` replaces invalid bytes with U+FFFD. If the client really sent that character, the
  // raw body contains its bytes, EF BF BD.
  const isReplaced = [...form.values()].some(
    (value) => typeof value === 'string' && value.includes('\ufffd'),
  );
  if (
    isReplaced &&
    !bytes.some((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd)
  ) {
    reject('syntax', 'a form field is not valid UTF-8', options, overrides);
  }
  checkNestingLimit(form.keys(), options, overrides);
  return readForm(form, options, overrides);
}
