const MASK = '***';

/** A piece of this length is masked anywhere; one of half of it, where it stands as a word. */
const LONG_PIECE = 8;
const SHORT_PIECE = 4;

/** Past so many comparisons of characters, a message is not worth searching. */
const MAX_WORK = 1e9;

type Span = readonly [start: number, end: number];

/** Unlike `toLowerCase`, this keeps every offset. */
function folded(text: string): string {
  return text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

function standsAlone(message: string, [start, end]: Span): boolean {
  const joins = (at: number): boolean =>
    at > 0 && /^[a-z\d]{2}/.test(message.slice(at - 1, at + 1));
  return !joins(start) && !joins(end);
}

/** Where secrets that are too short for pieces stand. The shortest count only as words. */
function* wholeSecrets(message: string, secrets: readonly string[]): Generator<Span> {
  for (const secret of secrets.filter(({ length }) => length < LONG_PIECE)) {
    for (let at = message.indexOf(secret); at >= 0; at = message.indexOf(secret, at + 1)) {
      const span = [at, at + secret.length] as const;
      if (secret.length >= SHORT_PIECE || standsAlone(message, span)) yield span;
    }
  }
}

/** Where the message runs along with any part of a secret, as one that was shortened does. */
function* pieces(message: string, allSecrets: string): Generator<Span> {
  let end = 0;
  for (let start = 0; start + SHORT_PIECE <= message.length; start++) {
    const known = Math.max(end, start + SHORT_PIECE - 1);
    end = known;
    while (end < message.length && allSecrets.includes(message.slice(start, end + 1))) end++;
    const isPiece = end - start >= LONG_PIECE || standsAlone(message, [start, end]);
    if (end > known && isPiece) yield [start, end];
  }
}

/** The message with `***` in the place of each secret, and of each piece of one. */
export function mask(message: string, secrets: Iterable<string>): string {
  // A message may well quote a secret as JSON or in a URL does.
  const spellings = [...secrets].flatMap((secret) => {
    const escaped = JSON.stringify(secret).slice(1, -1);
    return escaped === secret ? [folded(secret)] : [folded(secret), folded(escaped)];
  });
  const allSecrets = spellings.join('\0');
  if (allSecrets.length * message.length > MAX_WORK) return MASK;

  const text = folded(message);
  const isHidden = new Uint8Array(message.length);
  for (const [start, end] of [...wholeSecrets(text, spellings), ...pieces(text, allSecrets)]) {
    isHidden.fill(1, start, end);
  }
  let masked = '';
  for (let at = 0; at < message.length; at++) {
    if (!isHidden[at]) masked += message.charAt(at);
    else if (!isHidden[at - 1]) masked += MASK;
  }
  return masked;
}
