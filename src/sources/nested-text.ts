// A reader may parse a string from its own input, as in `fromJson(e.string())`. Issues in that
// nested text get the reader's path as a prefix; issues in an unrelated text do not. This file
// tells the two apart.

/** Normalizes text, so that trimming, escaping and percent-encoding do not affect a comparison. */
function lettersAndDigits(text: string): string {
  return text.replace(/%[\da-f]{2}|[^a-z\d]/gi, '');
}

function decodeBase64(text: string): string {
  try {
    return atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  } catch {
    return '';
  }
}

/**
 * Whether `outer` contains `inner`: literally, percent-encoded, or in base64 like a JWT payload.
 */
export function isWithinText(inner: string, outer: string): boolean {
  const wanted = lettersAndDigits(inner);
  const holdsIt = (text: string): boolean =>
    wanted ? lettersAndDigits(text).includes(wanted) : text.includes(inner.trim());
  return holdsIt(outer) || outer.split(/[.,]/).map(decodeBase64).some(holdsIt);
}
