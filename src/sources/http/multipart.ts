import type { Extractor } from '../../extractor.js';
import { canonicalEncoding, decodeStrictly, MAX_STRING_LENGTH, TOO_LONG } from '../decode.js';
import { reject, type SourceOverrides } from '../source.js';
import { checkFieldLimit, checkNestingLimit } from './form-limits.js';
import { readForm } from './forms.js';
import { loadJsonBlobs } from './json-blobs.js';
import type { BodyOptions } from './options.js';
import {
  decodeQuotedPrintable,
  decodeText,
  encodingOf,
  isPlainUtf8,
  toBinaryString,
  type PartEncoding,
  type Refuse,
} from './part-encoding.js';
import { bytesOf } from './percent-encoding.js';
import type { Bytes } from './streams.js';

// Node 20 parses only the header that browsers send: `name="a"; filename="b.txt"`. Other clients,
// such as .NET, send `name=a; filename*=utf-8''b.txt`, so their headers are rewritten first.

const BROWSER_DISPOSITION = /^ form-data; name="[^"]*"(?:; filename="[^"]*")?$/;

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

/** A part that `formData()` gives as a file whose bytes are still to be decoded. */
interface PendingPart extends PartEncoding {
  readonly isText: boolean;
}

interface Normalized {
  readonly body: Bytes;
  /** By the part's index. */
  readonly pending: ReadonlyMap<number, PendingPart>;
}

/**
 * Rewrites each Content-Disposition in the browser form. `formData()` decodes all text as UTF-8, so
 * any other text part gets a file name, which keeps its bytes. `text` is `toBinaryString(bytes)`.
 */
function normalizeParts(bytes: Bytes, text: string, parts: readonly number[]): Normalized {
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  const pending = new Map<number, PendingPart>();
  let copied = 0;
  for (const [index, part] of parts.entries()) {
    const next = parts[index + 1] ?? text.length;
    const found = findDisposition(text, part, next);
    if (!found) continue;
    const encoding = encodingOf(text.slice(part, next));
    const isPlain = isPlainUtf8(bytes.subarray(part, next), encoding);
    if (isPlain && BROWSER_DISPOSITION.test(text.slice(...found))) continue;
    let normalized = normalizeDisposition(decodeStrictly(bytes.subarray(...found), 'utf-8') ?? '');
    if (normalized === undefined) continue;
    const isText = !normalized.includes('"; filename="');
    if (isText ? !isPlain : encoding.transfer === 'quoted-printable') {
      pending.set(index, { ...encoding, isText });
      if (isText) normalized += '; filename="text"';
    }
    pieces.push(bytes.subarray(copied, found[0]), encoder.encode(normalized));
    copied = found[1];
  }
  const body = pieces.length > 0 ? joinBytes([...pieces, bytes.subarray(copied)]) : bytes;
  return { body, pending };
}

/** Decodes what `formData()` does not: other charsets, and quoted-printable. It knows base64. */
async function decodePending(
  form: FormData,
  pending: Normalized['pending'],
  refuse: Refuse,
): Promise<FormData> {
  if (pending.size === 0) return form;
  const decoded = new FormData();
  for (const [index, [name, value]] of [...form].entries()) {
    const part = pending.get(index);
    if (!part) {
      decoded.append(name, value);
      continue;
    }
    if (typeof value === 'string' || (part.isText && value.name !== 'text')) {
      refuse('invalid multipart body');
    }
    const sent = new Uint8Array(await value.arrayBuffer());
    const bytes = part.transfer === 'quoted-printable' ? decodeQuotedPrintable(sent) : sent;
    if (part.isText) decoded.append(name, decodeText(bytes, part.charset, refuse));
    else decoded.append(name, new Blob([bytes], { type: value.type }), value.name);
  }
  return decoded;
}

/** `formData()` replaces invalid bytes with U+FFFD, which a client may also really have sent. */
function hasInvalidText(form: FormData, bytes: Bytes, parts: readonly number[]): boolean {
  return [...form.values()].some(
    (value, index) =>
      typeof value === 'string' &&
      value.includes('\ufffd') &&
      decodeStrictly(bytes.subarray(parts[index], parts[index + 1]), 'utf-8') === undefined,
  );
}

export async function readMultipart(
  bytes: Bytes,
  contentType: string,
  options: BodyOptions,
  overrides: SourceOverrides,
): Promise<Extractor> {
  if (bytes.length > MAX_STRING_LENGTH) reject('limit', TOO_LONG, options, overrides);
  const refuse = (message: string): never => reject('syntax', message, options, overrides);
  const text = toBinaryString(bytes);
  checkFieldLimit(findParts(text, contentType), options, overrides);
  const parts = [...findParts(text, contentType)];
  const { body, pending } = normalizeParts(bytes, text, parts);
  const form = await new Response(body, { headers: { 'content-type': contentType } })
    .formData()
    .catch(() => refuse('invalid multipart body'));
  if (hasInvalidText(form, bytes, parts)) refuse('a form field is not valid UTF-8');
  checkNestingLimit(form.keys(), options, overrides);
  const decoded = await decodePending(form, pending, refuse);
  return readForm(decoded, options, overrides, await loadJsonBlobs(decoded, options));
}
