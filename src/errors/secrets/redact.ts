// What of a value may be shown: in previews, frames, foreign messages and matchers. `secrets.ts` says
// what counts as secret.

import type { Cursor } from '../../core/types.js';
import { resolveCursor } from '../../core/wants.js';
import { printable, quote } from '../../utils/text.js';
import { isScalar } from '../../utils/type-checks.js';
import { collectSecrets } from './collect.js';
import { hideInUrls, isSecret, secretsInText } from './detect.js';
import { mask } from './mask.js';
import { indexSecrets, type Secrets } from './search.js';

const PREVIEW_LENGTH = 40;
const MESSAGE_LENGTH = 300;

/** Text that is too short to cut and too plain to carry a secret of its own. */
const PLAIN_WORD = /^(?!.*eyJ)[\w.+-]{0,38}$/;

/** Masking these wherever they stand would garble limits such as `<=1`. */
const SHORT_NUMBER_OR_BOOLEAN = /^(?:-?[\d.]{1,3}|true|false)$/;

/** What `JSON.parse` says in V8 and in JavaScriptCore, with a piece of its input of any length. */
const QUOTES_JSON = /not valid JSON"?$|JSON Parse error/;

function cut(text: string, closer: string): string {
  const fits = text.length < PREVIEW_LENGTH + 2 + closer.length;
  return fits ? text : `${text.slice(0, PREVIEW_LENGTH)}…${closer}`;
}

/** A short view of a scalar, unless it gives a secret away by itself. Objects are only named. */
export function previewOf(value: unknown): string | undefined {
  if (!isScalar(value)) return undefined;
  if (typeof value !== 'string') return cut(String(value), '');
  if (PLAIN_WORD.test(value)) return `"${value}"`;
  const text = hideInUrls(value);
  const start = text.slice(0, PREVIEW_LENGTH);
  // The `@` that makes a login of the start may lie beyond it.
  const judged = /@|%40/.test(text.slice(PREVIEW_LENGTH - 2)) ? `${start}@` : start;
  return secretsInText(judged).length > 0 ? undefined : cut(quote(text.slice(0, 99)), '"');
}

/** Whether a scalar is, holds or is a part of one of the secrets. */
export function revealsAny(value: unknown, secretsIn: Secrets): boolean {
  if (!isScalar(value)) return false;
  const text = String(value).slice(0, MESSAGE_LENGTH).trim();
  const secrets = secretsIn(text);
  return (
    secrets.length > 0 &&
    (mask(text, secrets) !== text || secrets.some((secret) => secret.includes(text)))
  );
}

/** Each item of a long list asks for the same ones. */
const secretsBefore = new WeakMap<readonly unknown[], Secrets>();

/** The secrets in what a value was before each reshaping that may have moved it. */
function movedSecrets(cursor: Cursor): Secrets[] {
  const all: Secrets[] = [];
  for (let at: Cursor | undefined = cursor; at; at = at.parent) {
    const before = at.marks?.reshaped?.movedFrom;
    if (!before) continue;
    const secrets = secretsBefore.get(before) ?? indexSecrets(collectSecrets(before, false));
    secretsBefore.set(before, secrets);
    all.push(secrets);
  }
  return all;
}

function joinSecrets(known: Iterable<string>, others: readonly Secrets[]): Secrets {
  return (text) => [...known, ...others.flatMap((secretsIn) => secretsIn(text))];
}

/** Whether reshaping has taken a secret away from the key or text that gave it away. */
function isMovedSecret(cursor: Cursor, value: unknown): boolean {
  const moved = movedSecrets(cursor);
  return (
    moved.length > 0 && revealsAny(value, joinSecrets(cursor.context.source.secrets ?? [], moved))
  );
}

/** Whether nothing of a value that was found at a cursor may be shown. */
export function isHidden(cursor: Cursor, value: unknown): boolean {
  return isSecret(cursor) || isMovedSecret(cursor, value);
}

/** The preview of a value that was found at a cursor, if it may have one. */
export function previewAt(cursor: Cursor, value: unknown): string | undefined {
  return isHidden(cursor, value) ? undefined : previewOf(value);
}

/** Whether the preview of a value hides and cuts nothing, so that its text may be shown too. */
export function isWhole(preview: string | undefined, value: unknown): boolean {
  return isScalar(value) && preview === (typeof value === 'string' ? quote(value) : String(value));
}

/** Tells a source that it has given out a secret, which a message about other values could quote. */
export function rememberSecret(cursor: Cursor, value: unknown): void {
  for (const secret of collectSecrets([value], true)) cursor.context.source.secrets?.add(secret);
}

function dropShortSecrets(secrets: Iterable<string>): string[] {
  return [...secrets].filter((secret) => !SHORT_NUMBER_OR_BOOLEAN.test(secret));
}

/** The secrets in the value at a cursor, in what was made of it, and in what it was made of. */
export function secretsAt(asked: Cursor, ...madeOfIt: unknown[]): Secrets {
  const cursor = resolveCursor(asked);
  const secrets = collectSecrets([cursor.value, ...madeOfIt], isSecret(cursor));
  for (const secret of dropShortSecrets(asked.context.source.secrets ?? [])) secrets.add(secret);
  return joinSecrets(secrets, movedSecrets(cursor));
}

/** The secrets to mask in a message about one part of an input: its own, and the others that tell. */
export function secretsAround(subject: Cursor, ofInput: Secrets): Secrets {
  const own = secretsAt(subject);
  return (text) => [...dropShortSecrets(ofInput(text)), ...own(text)];
}

/** A message that other code wrote, cut to a sane length and without the secrets. */
export function redactMessage(message: string, secretsIn: Secrets): string {
  if (QUOTES_JSON.test(message)) return 'invalid';
  // What masking looks at reaches well past the cut, so that no piece is left at the end.
  const whole = hideInUrls(message);
  const start = whole.slice(0, 2 * MESSAGE_LENGTH);
  const masked = mask(start, secretsIn(start));
  const isCut = masked.length > MESSAGE_LENGTH || whole.length > 2 * MESSAGE_LENGTH;
  return printable(isCut ? `${masked.slice(0, MESSAGE_LENGTH)}…` : masked);
}
