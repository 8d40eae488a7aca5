import type { Cursor } from '../../core/types.js';

const SECRET_PART =
  /passw|passphrase|secret|token|authorization|cookie|credential|signature|(?:api|access|private).?key/i;
/** `key` counts unless it only starts a name, as in `keyName`; `pass` unless it ends a word of English. */
const SECRET_WORD =
  /\b(?:pwd?|auth|pat|jwts?|salt|pins?|t?otp|cv[cv]|keys?(?=\W*$))\b|[a-z\d]\W{1,3}keys?\b|(?<!com|by|sur|tres|over|under)pass\b/i;
const MAY_BE_SECRET = /pw|pa[st]|auth|key|secret|token|cookie|credential|sign|jwt|salt|pin|otp|cv/i;

/** Where `\b` does not see the end of a word: `db_pass`, `apiKey`, `APIKey`, `pw2`. */
const WORD_BREAK = /[\d_]|(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z])/g;

export function looksSecret(key: unknown): boolean {
  if (typeof key !== 'string' || !MAY_BE_SECRET.test(key)) return false;
  return SECRET_PART.test(key) || SECRET_WORD.test(key.replace(WORD_BREAK, ' '));
}

/** Whether the value is at or below `secret()`, or a key that looks secret. */
export function isSecret(cursor: Cursor): boolean {
  const { secret, mount } = cursor.context.settings;
  if (secret) return true;
  // Down to a mount, the settings say what is secret, and the keys of this source do not count.
  for (let at = cursor; at.parent; at = at.parent) {
    if (at.depth > (mount?.depth ?? 0) && looksSecret(at.key)) return true;
  }
  return cursor.context.source.isSecret?.(cursor) ?? false;
}

/** `://`, a plain login if there is one, and all else up to the next space. */
const URL_REST = /:\/\/(?:[^/?#]{0,99}@(?!\S*@))?(\S*)/g;

/** A host and a path, up to an `@` as in `cdn.example/@scope` or `cdn.example/name@2`. */
const PATH_BEFORE_AT = /^[^:@/?#]*(?::\d+)?\/(?:[^:]*\/)?$|^[^:@/?#.]+\.[^:@/?#]+\/[^:]*$/;

/** Any other `@` may end a password that holds `/`, `?` or `#`. */
function mayHoldLogin(rest: string): boolean {
  const at = rest.lastIndexOf('@');
  return at >= 0 && !PATH_BEFORE_AT.test(rest.slice(0, at));
}

function withoutQuery(text: string): string {
  return text.replace(/[?#;]\S*/, '');
}

/** Takes user, password and query out of each URL in a text, and out of a path that starts it. */
export function hideInUrls(text: string): string {
  return text
    .replace(/^\/\S*/, withoutQuery)
    .replace(URL_REST, (_, rest: string) => `://${mayHoldLogin(rest) ? '' : withoutQuery(rest)}`);
}

/** The logins and queries that `hideInUrls` takes out. */
export function secretsInUrls(text: string): string[] {
  const found: string[] = [];
  for (const [url] of text.matchAll(/^\/\S*|:\/\/\S*/g)) {
    const rest = url.replace('://', '');
    if (mayHoldLogin(rest)) found.push(rest.slice(0, rest.lastIndexOf('@')));
    const query = rest.search(/[?#;]/);
    if (query >= 0) found.push(rest.slice(query + 1));
  }
  return found;
}

/** What ends a name that a value follows: `name=`, `"name":`, `--name `, a scheme such as `Bearer `, or the start of a JWT. */
const NAME_END =
  /[:=]|(?<=(?:^|\s)--[\w-]{1,64}) |(?<scheme>\b(?:bearer |basic (?=[\w+/=]{8})|eyJ(?=[\w-]{4}))|PRIVATE KEY-)/gi;
const LONGEST_NAME = 64;

function afterSecretName(text: string): string | undefined {
  let start = 0;
  for (const { 0: sign, index, groups } of text.matchAll(NAME_END)) {
    const name = text.slice(Math.max(start, index - LONGEST_NAME), index);
    start = index + sign.length;
    if (groups?.scheme || looksSecret(name)) return text.slice(start);
  }
  return undefined;
}

/** The password of `user:password@host`, outside a URL. */
function passwordOfLogin(text: string): string | undefined {
  const plain = text.replace(/:\/\/\S*/g, ' ');
  const [colon, at] = [plain.indexOf(':'), plain.lastIndexOf('@')];
  return colon >= 0 && at > colon ? plain.slice(colon + 1, at) : undefined;
}

function namedSecrets(text: string): string[] {
  return [afterSecretName(text), passwordOfLogin(text)].filter((part) => part !== undefined);
}

/** The secrets that text such as `PASSWORD=…`, `{"token":…` or `user:…@host` gives away itself. */
export function secretsInText(text: string): string[] {
  if (!/[:=%-]|bearer |basic |eyJ/i.test(text)) return [];
  // Where percent-encoding hides such signs, the whole text is the secret.
  const decoded = text.replace(/%([2-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const count = (one: string): number => namedSecrets(one).length + secretsInUrls(one).length;
  return decoded !== text && count(decoded) > count(text) ? [text] : namedSecrets(text);
}
