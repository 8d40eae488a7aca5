import { quote } from '../../utils/text.js';
import { canonicalEncoding, decodeStrictly } from '../decode.js';

export type BodyKind = 'json' | 'lines' | 'encoded' | 'multipart';

const KINDS: readonly (readonly [RegExp, BodyKind])[] = [
  [/^[^/]+\/(?:.+\+)?json$/, 'json'],
  [/^application\/x-amz-json-\d+\.\d+$/, 'json'],
  [/^[^/]+\/(?:.+\+)?(?:x-)?(?:ndjson|jsonl|json-?lines)$/, 'lines'],
  [/^application\/x-www-form-urlencoded$/, 'encoded'],
  [/^multipart\/form-data$/, 'multipart'],
];

function mediaTypeOf(contentType: string): string {
  return contentType.replace(/;.*/, '').trim().toLowerCase();
}

export function bodyKindOf(contentType: string): BodyKind | undefined {
  const type = mediaTypeOf(contentType);
  return KINDS.find(([pattern]) => pattern.test(type))?.[1];
}

/** The message for a content type that `fromBody` cannot read. */
export function unsupportedTypeMessage(contentType: string, status: number): string {
  const type = mediaTypeOf(contentType);
  const found = type ? `content type ${quote(type.slice(0, 80))}` : 'no content type';
  const withStatus = status === 200 ? '' : ` with status ${status}`;
  const hint = /[/+]xml$/.test(type) ? ': read it with fromXml' : '';
  return `expected a JSON, URL-encoded or multipart body, got ${found}${withStatus}${hint}`;
}

export function charsetOf(contentType: string): string | undefined {
  return /;\s*charset="?([\w.:-]+)/i.exec(contentType)?.[1];
}

/**
 * The charset to decode a body with. Servers often mislabel UTF-8 as Latin-1 or windows-1252, and
 * real text in those is rarely valid UTF-8. So valid UTF-8 overrides those labels and unknown ones.
 * Any other label is trusted.
 */
export function trustedCharset(label: string | undefined, bytes: Uint8Array): string | undefined {
  if (label === undefined) return undefined;
  const encoding = canonicalEncoding(label);
  const mayBeWrong = encoding === 'windows-1252' || encoding === undefined;
  return mayBeWrong && decodeStrictly(bytes, 'utf-8') !== undefined ? 'utf-8' : label;
}
