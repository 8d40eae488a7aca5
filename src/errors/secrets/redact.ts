// Decides how much of a value may be shown in previews, source excerpts, matchers and messages of
// other libraries. `detect.ts` decides what counts as secret.

import type { Cursor } from '../../core/types.js';
import { resolveCursor } from '../../core/wants.js';
import { printable, quote } from '../../utils/text.js';
import { isScalar } from '../../utils/type-checks.js';
import { collectSecrets } from './collect.js';
import { hideInUrls, isSecret, secretsInText } from './detect.js';
import { candidatesIn, mask } from './mask.js';
import { indexSecrets, type Secrets } from './search.js';

const PREVIEW_LENGTH = 40;
const MESSAGE_LENGTH = 300;

/** Fast path: text that needs no truncation and cannot contain a secret. */
const PLAIN_WORD = /^(?!.*eyJ)[\w.+-]{0,38}$/;

/** Secrets such as `1` or `true`. Masking them everywhere would garble text such as `must be <=1`. */
const SHORT_NUMBER_OR_BOOLEAN = /^(?:-?[\d.]{1,3}|true|false)$/;

/**
 * The errors of `JSON.parse` in V8 and JavaScriptCore. They quote a piece of the input, of any
 * length.
 */
const QUOTES_JSON = /not valid JSON"?$|JSON Parse error/;

function truncate(text: string, closer: string): string {
  const fits = text.length < PREVIEW_LENGTH + 2 + closer.length;
  return fits ? text : `${text.slice(0, PREVIEW_LENGTH)}…${closer}`;
}

/** A short preview of a scalar. There is none for an object, or for text such as `password=…`. */
export function previewOf(value: unknown): string | undefined {
  if (!isScalar(value)) return undefined;
  if (typeof value !== 'string') return truncate(String(value), '');
  if (PLAIN_WORD.test(value)) return `"${value}"`;
  const text = hideInUrls(value);
  const start = text.slice(0, PREVIEW_LENGTH);
  // In a long `user:password@host`, the `@` may come after the cut. Adding one keeps the login
  // recognisable.
  const toScan = /@|%40/.test(text.slice(PREVIEW_LENGTH - 2)) ? `${start}@` : start;
  return secretsInText(toScan).length > 0 ? undefined : truncate(quote(text.slice(0, 99)), '"');
}

/** Whether a scalar equals one of the secrets, contains one, or is part of one. */
export function revealsAny(value: unknown, secretsIn: Secrets): boolean {
  if (!isScalar(value)) return false;
  const text = String(value).slice(0, MESSAGE_LENGTH).trim();
  const secrets = secretsIn(text);
  return (
    secrets.length > 0 &&
    (mask(text, secrets) !== text || secrets.some((secret) => secret.includes(text)))
  );
}

/** Caches the index for each `movedFrom`, since every item of a long list needs the same one. */
const indexCache = new WeakMap<readonly unknown[], Secrets>();

/** The secrets that the value and its ancestors held before `transform` or `split` replaced them. */
function movedSecrets(cursor: Cursor): Secrets[] {
  const all: Secrets[] = [];
  for (let at: Cursor | undefined = cursor; at; at = at.parent) {
    const before = at.marks?.reshaped?.movedFrom;
    if (!before) continue;
    const secrets = indexCache.get(before) ?? indexSecrets(collectSecrets(before, false));
    indexCache.set(before, secrets);
    all.push(secrets);
  }
  return all;
}

function joinSecrets(known: Iterable<string>, others: readonly Secrets[]): Secrets {
  return (text) => [...known, ...others.flatMap((secretsIn) => secretsIn(text))];
}

/** Whether the value is a secret that lost its key, as after `transform((v) => v.password)`. */
function isMovedSecret(cursor: Cursor, value: unknown): boolean {
  const moved = movedSecrets(cursor);
  return (
    moved.length > 0 && revealsAny(value, joinSecrets(cursor.context.source.secrets ?? [], moved))
  );
}

/** Whether the value must be hidden completely. */
export function isHidden(cursor: Cursor, value: unknown): boolean {
  return isSecret(cursor) || isMovedSecret(cursor, value);
}

/** The preview of a value, or `undefined` if it is hidden. */
export function previewAt(cursor: Cursor, value: unknown): string | undefined {
  return isHidden(cursor, value) ? undefined : previewOf(value);
}

/** Whether the preview shows the value in full. If so, a source excerpt may show it too. */
export function isFullPreview(preview: string | undefined, value: unknown): boolean {
  return isScalar(value) && preview === (typeof value === 'string' ? quote(value) : String(value));
}

/** Records a secret on its source, so that messages about other values mask it too. */
export function rememberSecret(cursor: Cursor, value: unknown): void {
  for (const secret of collectSecrets([value], true)) cursor.context.source.secrets?.add(secret);
}

function dropShortSecrets(secrets: Iterable<string>): string[] {
  return [...secrets].filter((secret) => !SHORT_NUMBER_OR_BOOLEAN.test(secret));
}

/**
 * The secrets in the cursor's value, in the values `derived` from it, and in what it was before a
 * transform.
 */
export function secretsAt(asked: Cursor, ...derived: unknown[]): Secrets {
  const cursor = resolveCursor(asked);
  const secrets = collectSecrets([cursor.value, ...derived], isSecret(cursor));
  for (const secret of dropShortSecrets(asked.context.source.secrets ?? [])) secrets.add(secret);
  return joinSecrets(secrets, movedSecrets(cursor));
}

/** Searches the secrets once for each distinct message, since the bad rows of a list share a few. */
export function cacheByMessage(secretsIn: Secrets): Secrets {
  const cache = new Map<string, string[]>();
  return (message) => {
    const secrets = cache.get(message) ?? candidatesIn(message, secretsIn(message));
    cache.set(message, secrets);
    return secrets;
  };
}

/**
 * The secrets to mask in a message about one part of an input: all of its own, and those of the
 * whole input except short numbers and booleans.
 */
export function secretsAround(subject: Cursor, ofInput: Secrets): Secrets {
  const own = secretsAt(subject);
  return (text) => [...dropShortSecrets(ofInput(text)), ...own(text)];
}

/** Masks the secrets in a message that other code wrote, and truncates it. */
export function redactMessage(message: string, secretsIn: Secrets): string {
  if (QUOTES_JSON.test(message)) return 'invalid';
  // Masks well past the cut, so that a secret which straddles it is still recognised.
  const whole = hideInUrls(message);
  const start = whole.slice(0, 2 * MESSAGE_LENGTH);
  const masked = mask(start, secretsIn(start));
  const isCut = masked.length > MESSAGE_LENGTH || whole.length > 2 * MESSAGE_LENGTH;
  return printable(isCut ? `${masked.slice(0, MESSAGE_LENGTH)}…` : masked);
}
