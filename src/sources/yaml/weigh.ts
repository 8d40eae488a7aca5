// The parser emits all its events before any value is built, and they take most of the memory. This
// scan cannot tell syntax from the content of a scalar, so it counts indicators such as `:` and `-`
// wherever they appear. Weights are in estimated bytes of heap: see ../weight.ts.

const PAIR = 290;
const DASH = 190;
const COMMA = 170;
const BRACKET = 210;
const EXPLICIT_KEY = 420;
const DOCUMENT = 500;
/** An anchor, a tag, or a closing bracket that may need padding (see closing-brackets.ts). */
const ANNOTATION = 250;
/** A line or an escape within a scalar. */
const SCALAR_PART = 70;

function isBlank(character: string): boolean {
  return character <= ' ';
}

function isSeparator(character: string): boolean {
  return isBlank(character) || ',[]{}"\':'.includes(character);
}

/** The weight of the character at an offset. `weighYaml` handles commas and line breaks. */
function weighIndicator(text: string, at: number): number {
  switch (text[at]) {
    case ':':
      return isSeparator(text.charAt(at - 1)) || isSeparator(text.charAt(at + 1)) ? PAIR : 0;
    case '-':
      if (!isBlank(text.charAt(at + 1))) return 0;
      return text[at - 1] === '-' ? DOCUMENT : DASH;
    case '.':
      return text.startsWith('\n...', at - 1) ? DOCUMENT : 0;
    case '?':
      return isSeparator(text.charAt(at - 1)) ? EXPLICIT_KEY : 0;
    case '&':
    case '!':
      return isSeparator(text.charAt(at - 1)) ? ANNOTATION : 0;
    case '[':
      return BRACKET;
    case '{':
      return PAIR;
    case ']':
    case '}':
      return isBlank(text.charAt(at - 1)) ? ANNOTATION : 0;
    case '\\':
      return SCALAR_PART;
    case "'":
      return text[at - 1] === "'" ? SCALAR_PART : 0;
    default:
      return 0;
  }
}

export function weighYaml(text: string): number {
  // In `{a, b}`, a comma with no colon before it still makes a pair: a key with an empty value.
  const bareCommaWeight = text.includes('{') ? PAIR : COMMA;
  let weight = 0;
  let weightAtLineStart = 0;
  let hasColon = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\n') {
      // A line with no indicator may continue a multi-line scalar.
      if (weight === weightAtLineStart) weight += SCALAR_PART;
      weightAtLineStart = weight;
    } else if (text[at] === ',') {
      weight += hasColon ? COMMA : bareCommaWeight;
      hasColon = false;
    } else {
      const added = weighIndicator(text, at);
      hasColon ||= added > 0 && text[at] === ':';
      weight += added;
    }
  }
  return weight;
}
