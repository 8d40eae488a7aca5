import type { Cursor } from '../../core/types.js';
import { MAX_KEY_LENGTH } from '../../utils/path.js';

/** Words that make a key secret wherever they occur in it, as in `dbPassword`. */
const SECRET_PART =
  /passw|passphrase|secret|token|authorization|cookie|credential|signature|(?:api|access|private).?key/i;
/**
 * Short words that count only as whole words. `key` counts in `sshKey`, but not in `keyName`.
 * `pass` counts in `dbpass`, but not in `bypass`.
 */
const SECRET_WORD =
  /\b(?:pwd?|auth|pat|jwts?|salt|pins?|t?otp|cv[cv]|keys?(?=\W*$))\b|[a-z\d]\W{1,3}keys?\b|(?<!com|by|sur|tres|over|under)pass\b/i;
/** A cheap first test, which rules out most keys. */
const MAY_BE_SECRET = /pw|pa[st]|auth|key|secret|token|cookie|credential|sign|jwt|salt|pin|otp|cv/i;

/** Word boundaries that `\b` misses: `db_pass`, `apiKey`, `APIKey`, `pw2`. */
const WORD_BREAK = /[\d_]|(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z])/g;

export function looksSecret(key: unknown): boolean {
  if (typeof key !== 'string') return false;
  // A huge key would be searched again for each issue below it.
  if (key.length > MAX_KEY_LENGTH) return true;
  if (!MAY_BE_SECRET.test(key)) return false;
  return SECRET_PART.test(key) || SECRET_WORD.test(key.replace(WORD_BREAK, ' '));
}

/** Whether the value is at or below `secret()`, or a key that looks secret. */
export function isSecret(cursor: Cursor): boolean {
  const { secret, mount } = cursor.context.settings;
  if (secret) return true;
  // Keys at or above a mount are skipped: `settings.secret` already accounts for them.
  for (let at = cursor; at.parent; at = at.parent) {
    if (at.depth > (mount?.depth ?? 0) && looksSecret(at.key)) return true;
  }
  return cursor.context.source.isSecret?.(cursor) ?? false;
}

/** Matches `://` and a simple `user:password@`, if any, and captures the rest up to white space. */
const URL_REST = /:\/\/(?:[^/?#]{0,99}@(?!\S*@))?(\S*)/g;

/**
 * Matches the text before an `@` that belongs to a path, as in `cdn.example/@scope` or
 * `cdn.example/name@2`.
 */
const PATH_BEFORE_AT = /^[^:@/?#]*(?::\d+)?\/(?:[^:]*\/)?$|^[^:@/?#.]+\.[^:@/?#]+\/[^:]*$/;

/** Any other `@` may end a password that holds `/`, `?` or `#`. */
function mayHoldLogin(rest: string): boolean {
  const at = rest.lastIndexOf('@');
  return at >= 0 && !PATH_BEFORE_AT.test(rest.slice(0, at));
}

function withoutQuery(text: string): string {
  return text.replace(/[?#;]\S*/, '');
}

/**
 * Removes the login and query from each URL in a text, and the query from a leading path.
 * `https://ann:pw@host/a?key=1` becomes `https://host/a`.
 */
export function hideInUrls(text: string): string {
  return text
    .replace(/^\/\S*/, withoutQuery)
    .replace(URL_REST, (_, rest: string) => `://${mayHoldLogin(rest) ? '' : withoutQuery(rest)}`);
}

/** The logins and queries that `hideInUrls` removes. */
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

/**
 * Matches where a value may start: after `name=`, `"name":` or `--name `. The group `scheme` is a
 * prefix that always starts a secret, such as `Bearer ` or the `eyJ` of a JWT.
 */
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

/**
 * The secrets that can be recognised from the text alone: `PASSWORD=…`, `{"token":…` or
 * `user:…@host`.
 */
export function secretsInText(text: string): string[] {
  if (!/[:=%-]|bearer |basic |eyJ/i.test(text)) return [];
  // If a secret shows only after percent-decoding, as in `token%3Dabc`, the whole text counts as
  // secret.
  const decoded = text.replace(/%([2-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const count = (one: string): number => namedSecrets(one).length + secretsInUrls(one).length;
  return decoded !== text && count(decoded) > count(text) ? [text] : namedSecrets(text);
}
