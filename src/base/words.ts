/**
 * Where a word of a name ends: at a separator, before a capital that follows a small letter or digit,
 * and before the last of several capitals if a small letter follows. A plural `s` is no such letter.
 */
const WORD_BREAK = /[_-]+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s(?![a-z]))[a-z])/;

/** The words of a name in any spelling style, in lower case: `apiURL` is `api` and `url`. */
export function wordsOf(name: string): string[] {
  return name
    .split(WORD_BREAK)
    .filter((word) => word !== '')
    .map((word) => word.toLowerCase());
}
