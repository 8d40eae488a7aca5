/** Returns the secrets that may occur in a text, whole or in part. */
export type Secrets = (text: string) => string[];

const GRAM_LENGTH = 4;

/** If more secrets than this share a substring, the substring itself is treated as a secret. */
const MAX_SHARING = 32;

/** Every substring of one to four characters, in lower case. */
function gramsOf(text: string): Set<string> {
  const lower = text.toLowerCase();
  const grams = new Set<string>();
  for (let at = 0; at < lower.length; at++) {
    for (let length = 1; length <= GRAM_LENGTH; length++) grams.add(lower.slice(at, at + length));
  }
  return grams;
}

/**
 * Builds an n-gram index of the secrets. Without it, each row of a long list would be compared with
 * the secrets of every row.
 */
export function indexSecrets(secrets: Iterable<string>): Secrets {
  const secretsByGram = new Map<string, string[]>();
  const short = new Set<string>();
  for (const secret of secrets) {
    if (secret.length < GRAM_LENGTH) short.add(secret.toLowerCase());
    for (const gram of gramsOf(secret)) {
      const list = secretsByGram.get(gram) ?? [];
      if (list.length <= MAX_SHARING) {
        secretsByGram.set(gram, [...list, list.length < MAX_SHARING ? secret : gram]);
      }
    }
  }
  return (text) =>
    [...gramsOf(text)].flatMap((gram) => {
      if (short.has(gram)) return gram;
      return gram.length === Math.min(GRAM_LENGTH, text.length)
        ? (secretsByGram.get(gram) ?? [])
        : [];
    });
}
