// A reader may parse the text that it was given, as in `fromJson(e.string())`. Its issues then belong
// below the reader's path, and those of any other text do not.

/** What is left of text however it was trimmed, escaped or percent-encoded. */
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

/** Whether `inner` stands within `outer`, be it percent-encoded, or in base64 as a JWT's payload is. */
export function isWithinText(inner: string, outer: string): boolean {
  const wanted = lettersAndDigits(inner);
  const holdsIt = (text: string): boolean =>
    wanted ? lettersAndDigits(text).includes(wanted) : text.includes(inner.trim());
  return holdsIt(outer) || outer.split(/[.,]/).map(decodeBase64).some(holdsIt);
}
