// Tools wrap base64 at 64 or 76 characters. Pasted without quotes, its last line reads as an assignment,
// `ZGVmZw==`: the value would be cut short, and the rest of the secret would be shown as a key.

const PADDED = /^([\w-]+)(==?)$/;

/** Padding follows a character whose spare bits are zero. */
const VALID_PADDING = /(?:[AQgw]==|[AEIMQUYcgkosw048]=)$/;

function hasBothCases(text: string): boolean {
  return /[a-z]/.test(text) && /[A-Z]/.test(text);
}

/** Whether it is unlike a name, which has one case, or underscores, or is mostly words: `s3BucketUrl`. */
function looksRandom(name: string): boolean {
  const outsideWords = name.replace(/[A-Z]?[a-z]{3,}/g, '');
  return hasBothCases(name) && !name.includes('_') && outsideWords.length * 2 > name.length;
}

/** The characters of base64 that a value ends with, as after `base64:`. */
function base64Suffix(value: string): string {
  let start = value.length;
  while (start > 0 && /[\w+/-]/.test(value.charAt(start - 1))) start--;
  return value.slice(start);
}

/** Whether what reads as an assignment is the end of the unquoted value on the line above it. */
export function continuesBase64(valueAbove: string, assignment: string): boolean {
  const [, name, padding] = PADDED.exec(assignment) ?? [];
  if (name === undefined) return false;
  const start = base64Suffix(valueAbove);
  const fitsExactly =
    (start.length + assignment.length) % 4 === 0 && VALID_PADDING.test(assignment);
  // `NAME=` is in every other file, so all the signs must agree. `NAME==`, whose value is `=`, is rare.
  if (padding === '=') {
    return fitsExactly && start.length >= 32 && hasBothCases(start) && looksRandom(name);
  }
  const isLongWord = name.length >= 12 && !name.includes('_');
  return looksRandom(name) || (start.length >= 16 && (fitsExactly || isLongWord));
}
