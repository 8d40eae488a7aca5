import type { Extractor } from '../../extractor.js';
import { reject, type SourceOverrides } from '../source.js';
import { raiseFieldLimit, raiseNestingLimit } from './field-limit.js';
import { readForm } from './forms.js';
import type { BodyOptions } from './options.js';
import { findParts, respellParts, spellBytes } from './part-headers.js';
import type { Bytes } from './streams.js';

export async function readMultipart(
  bytes: Bytes,
  contentType: string,
  options: BodyOptions,
  about: SourceOverrides,
): Promise<Extractor> {
  const text = spellBytes(bytes);
  raiseFieldLimit(findParts(text, contentType), options, about);
  const body = respellParts(bytes, text, contentType);
  const form = await new Response(body, { headers: { 'content-type': contentType } })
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
  raiseNestingLimit(form.keys(), options, about);
  return readForm(form, options, about);
}
