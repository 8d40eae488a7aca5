import { childOf, keysOf } from '../base/properties.js';
import { printable, quote } from '../base/text.js';
import { pathOf, type Cursor } from '../cursor.js';

const SECRET_PART =
  /passw|passphrase|secret|token|authorization|cookie|credential|(?:api|access|private).?key/i;
const SECRET_WORD = /\b(?:pwd?|pass|auth|keys?(?=\W*$))\b/i;
const MAY_HOLD_SECRET_WORD = /pw|pass|auth|key/i;

/** Where `\b` does not see the end of a word: `db_pass`, `apiKey`, `APIKey`, `pw2`. */
const WORD_BREAK = /[\d_]|(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z])/g;

export function looksSecret(key: unknown): boolean {
  if (typeof key !== 'string') return false;
  if (SECRET_PART.test(key)) return true;
  return MAY_HOLD_SECRET_WORD.test(key) && SECRET_WORD.test(key.replace(WORD_BREAK, ' '));
}

export function isSecret(cursor: Cursor): boolean {
  return cursor.context.settings.secret || pathOf(cursor).some(looksSecret);
}

/** Takes user, password and query out of each URL in a text. */
export function hideInUrls(text: string): string {
  // An @ anywhere but before the host may end a password that holds / or ?, so then all is dropped.
  return text.replace(/(:\/\/|^\/)(?:[^/?#]{0,99}@(?!\S*@)|\S*@\S*)?([^\s?#;]*)\S*/g, '$1$2');
}

/** Makes a function that masks, in a foreign message, what is hidden in or made from a value. */
export function masker(cursor: Cursor, converted?: unknown): (message: string) => string {
  const open = new Set([cursor.value, converted]);
  const secret = isSecret(cursor) ? open : new Set();
  const texts: string[] = [];
  // A Set visits what is added to it on the way, each value once, so cycles and depth are safe.
  for (const group of [open, secret]) {
    for (const value of group) {
      if (typeof value === 'object' && value && !ArrayBuffer.isView(value)) {
        for (const key of keysOf(value)) {
          (looksSecret(key) ? secret : group).add(childOf(value, key));
        }
      } else if (group === secret && value != null) {
        // eslint-disable-next-line @typescript-eslint/no-base-to-string -- a scalar, or bytes that spell text
        const text = String(value).trim();
        if (text) texts.push(text, quote(text).slice(1, -1));
      }
    }
  }
  texts.sort((a, b) => b.length - a.length);
  // A very short secret is masked only where it stands alone, not inside every word.
  const mask = (message: string, text: string): string =>
    message.replaceAll(/^\w{1,3}$/.test(text) ? new RegExp(`\\b${text}\\b`, 'g') : text, '***');
  return (message) => {
    // JSON.parse quotes a piece of its input, which no mask would recognise.
    if (/not valid JSON"?$/.test(message)) return 'invalid';
    // A huge message, searched for each of a great many secrets, would take minutes.
    return texts.length * message.length > 1e8
      ? '***'
      : printable(hideInUrls(texts.reduce(mask, message)));
  };
}
