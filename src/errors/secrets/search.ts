/** The secrets that may stand in a text, whole or in part. */
export type Secrets = (text: string) => string[];

const PIECE = 4;

/** A piece that more secrets share is taken for a secret itself. */
const MAX_SHARING = 32;

/** Each piece of one to four characters. */
function piecesOf(text: string): Set<string> {
  const lower = text.toLowerCase();
  const pieces = new Set<string>();
  for (let at = 0; at < lower.length; at++) {
    for (let length = 1; length <= PIECE; length++) pieces.add(lower.slice(at, at + length));
  }
  return pieces;
}

/** Finds secrets by their pieces, so that each of many rows need not be compared with the secrets of all. */
export function indexSecrets(secrets: Iterable<string>): Secrets {
  const holders = new Map<string, string[]>();
  const short = new Set<string>();
  for (const secret of secrets) {
    if (secret.length < PIECE) short.add(secret.toLowerCase());
    for (const piece of piecesOf(secret)) {
      const list = holders.get(piece) ?? [];
      if (list.length <= MAX_SHARING) {
        holders.set(piece, [...list, list.length < MAX_SHARING ? secret : piece]);
      }
    }
  }
  return (text) =>
    [...piecesOf(text)].flatMap((piece) => {
      if (short.has(piece)) return piece;
      return piece.length === Math.min(PIECE, text.length) ? (holders.get(piece) ?? []) : [];
    });
}
