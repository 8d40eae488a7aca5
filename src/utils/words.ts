/**
 * Where a word of a name ends: at a separator, before a capital that follows a small letter or digit,
 * and before the last of several capitals if a small letter follows. A plural `s` is no such letter.
 */
const WORD_BREAK = String.raw`[_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})`;

/** Built at first use, since an engine takes time to expand each `\p{…}`. */
let wordBreak: RegExp | undefined;

/** The words of a name in any spelling style, in lower case: `apiURL` is `api` and `url`. */
export function wordsOf(name: string): string[] {
  return name
    .split((wordBreak ??= new RegExp(WORD_BREAK, 'u')))
    .filter((word) => word !== '')
    .map((word) => word.toLowerCase());
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
