// Tools wrap base64 at 64 or 76 characters. If it is pasted without quotes, a last line like
// `ZGVmZw==` parses as an assignment. The value would be truncated, and the rest of the secret
// would show up as a key.

const PADDED = /^([\w-]+)(==?)$/;

/** In valid base64, the character before the padding has its unused bits set to zero. */
const VALID_PADDING = /(?:[AQgw]==|[AEIMQUYcgkosw048]=)$/;

function hasBothCases(text: string): boolean {
  return /[a-z]/.test(text) && /[A-Z]/.test(text);
}

/**
 * False for a typical variable name: all one case, with underscores, or mostly words
 * (`s3BucketUrl`).
 */
function looksRandom(name: string): boolean {
  const outsideWords = name.replace(/[A-Z]?[a-z]{3,}/g, '');
  return hasBothCases(name) && !name.includes('_') && outsideWords.length * 2 > name.length;
}

/** The run of base64 characters at the end of a value: `QUJD` in `base64:QUJD`. */
function base64Suffix(value: string): string {
  let start = value.length;
  while (start > 0 && /[\w+/-]/.test(value.charAt(start - 1))) start--;
  return value.slice(start);
}

/** Whether an apparent assignment is really the end of the unquoted value on the previous line. */
export function continuesBase64(valueAbove: string, assignment: string): boolean {
  const [, name, padding] = PADDED.exec(assignment) ?? [];
  if (name === undefined) return false;
  const start = base64Suffix(valueAbove);
  const fitsExactly =
    (start.length + assignment.length) % 4 === 0 && VALID_PADDING.test(assignment);
  // An empty `NAME=` is common, so every heuristic must agree. `NAME==` is rare, so fewer will do.
  if (padding === '=') {
    return fitsExactly && start.length >= 32 && hasBothCases(start) && looksRandom(name);
  }
  const isLongWord = name.length >= 12 && !name.includes('_');
  return looksRandom(name) || (start.length >= 16 && (fitsExactly || isLongWord));
}
