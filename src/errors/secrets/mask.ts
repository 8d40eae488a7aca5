const MASK = '***';

/** A fragment of a secret is masked anywhere from 8 characters, and from 4 if it is a whole word. */
const LONG_FRAGMENT = 8;
const SHORT_FRAGMENT = 4;

/** If searching would take more character comparisons than this, the whole message is masked. */
const MAX_WORK = 1e9;

type Span = readonly [start: number, end: number];

/** Lowers only ASCII letters. `toLowerCase` can change the length, and so shift offsets. */
function lowerAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

function isWholeWord(message: string, [start, end]: Span): boolean {
  const joins = (at: number): boolean =>
    at > 0 && /^[a-z\d]{2}/.test(message.slice(at - 1, at + 1));
  return !joins(start) && !joins(end);
}

/** Finds whole secrets of under 8 characters. Those of under 4 match only as whole words. */
function* findShortSecrets(message: string, secrets: readonly string[]): Generator<Span> {
  for (const secret of secrets.filter(({ length }) => length < LONG_FRAGMENT)) {
    for (let at = message.indexOf(secret); at >= 0; at = message.indexOf(secret, at + 1)) {
      const span = [at, at + secret.length] as const;
      if (secret.length >= SHORT_FRAGMENT || isWholeWord(message, span)) yield span;
    }
  }
}

/**
 * Finds substrings that the message shares with a secret, such as the `sk_live_` of
 * `got "sk_live_…"`.
 */
function* findFragments(message: string, allSecrets: string): Generator<Span> {
  let end = 0;
  for (let start = 0; start + SHORT_FRAGMENT <= message.length; start++) {
    const known = Math.max(end, start + SHORT_FRAGMENT - 1);
    end = known;
    while (end < message.length && allSecrets.includes(message.slice(start, end + 1))) end++;
    const isFragment = end - start >= LONG_FRAGMENT || isWholeWord(message, [start, end]);
    if (end > known && isFragment) yield [start, end];
  }
}

/** A message may quote a secret with JSON escapes, so both spellings are masked. */
function spellingsOf(secret: string): string[] {
  const escaped = JSON.stringify(secret).slice(1, -1);
  return escaped === secret ? [lowerAscii(secret)] : [lowerAscii(secret), lowerAscii(escaped)];
}

/** Drops the secrets that `mask` cannot find, as they share no four characters in a row with the message. */
export function candidatesIn(message: string, secrets: readonly string[]): string[] {
  const text = lowerAscii(message);
  const mayOccur = (spelling: string): boolean => {
    for (let at = 0; at + SHORT_FRAGMENT <= spelling.length; at++) {
      if (text.includes(spelling.slice(at, at + SHORT_FRAGMENT))) return true;
    }
    return text.includes(spelling);
  };
  return secrets.filter((secret) => spellingsOf(secret).some(mayOccur));
}

/** Replaces each secret in the message, and each fragment of one, with `***`. */
export function mask(message: string, secrets: Iterable<string>): string {
  const spellings = [...secrets].flatMap(spellingsOf);
  const allSecrets = spellings.join('\0');
  if (allSecrets.length * message.length > MAX_WORK) return MASK;

  const text = lowerAscii(message);
  const isHidden = new Uint8Array(message.length);
  for (const [start, end] of [
    ...findShortSecrets(text, spellings),
    ...findFragments(text, allSecrets),
  ]) {
    isHidden.fill(1, start, end);
  }
  let masked = '';
  for (let at = 0; at < message.length; at++) {
    if (!isHidden[at]) masked += message.charAt(at);
    else if (!isHidden[at - 1]) masked += MASK;
  }
  return masked;
}
