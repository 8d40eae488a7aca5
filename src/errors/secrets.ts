import { pathOf, type Cursor } from '../cursor.js';
import { printable, quote } from '../path.js';
import { childOf, keysOf } from '../values/kind.js';

export const looksSecret = (key: unknown): boolean =>
  typeof key === 'string' &&
  (/passw|passphrase|secret|token|authorization|cookie|credential|(?:api|access|private).?key/i.test(
    key,
  ) ||
    (/pw|pass|auth|key/i.test(key) &&
      // Spaces go where `\b` does not see the end of a word: `db_pass`, `apiKey`, `APIKey`, `pw2`.
      /\b(?:pwd?|pass|auth|keys?(?=\W*$))\b/i.test(
        key.replace(/[\d_]|(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z])/g, ' '),
      )));

export const isSecret = (cursor: Cursor): boolean =>
  cursor.context.secret || pathOf(cursor).some(looksSecret);

/** Takes user, password and query out of each URL in a text. */
export const hideInUrls = (text: string): string =>
  // An @ anywhere but before the host may end a password that holds / or ?, so then all is dropped.
  text.replace(/(:\/\/|^\/)(?:[^/?#]{0,99}@(?!\S*@)|\S*@\S*)?([^\s?#;]*)\S*/g, '$1$2');

/** Makes a function that masks, in a foreign message, what is hidden in or made from a value. */
export const masker = (cursor: Cursor, converted?: unknown): ((message: string) => string) => {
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
};
