/** The East Asian wide and full-width blocks. Regular expressions have no property for them. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/gu;

/** Built at first use, since an engine expands each `\p{…}` of a literal while it loads the module. */
let patterns: { emoji: RegExp; noWidth: RegExp } | undefined;

function buildPatterns(): { emoji: RegExp; noWidth: RegExp } {
  // A flag, or an emoji with its skin tone and all that is joined to it: one glyph of two columns.
  const emoji = String.raw`\p{RI}{2}|(?:\p{Emoji}\ufe0f|\p{Emoji_Presentation})\p{Emoji_Modifier}?(?:\u200d\p{Emoji}[\p{Emoji_Modifier}\ufe0f]?)*`;
  // Combining marks, format characters, and the vowels and finals of decomposed Hangul.
  const noWidth = String.raw`[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]`;
  return { emoji: new RegExp(emoji, 'gu'), noWidth: new RegExp(noWidth, 'gu') };
}

/** White space that takes as much room in a terminal as a text. Tabs stay, as their width varies. */
export function blanksFor(text: string): string {
  patterns ??= buildPatterns();
  return text
    .replace(patterns.emoji, '  ')
    .replace(patterns.noWidth, '')
    .replace(WIDE, '  ')
    .replace(/[^\t]/gu, ' ');
}
