import { builtIn, lazyTest, type Rule } from './rule.js';

/** Text that matches `pattern`. A `g` or `y` flag does not carry over from one call to the next. */
export function regex(pattern: RegExp): Rule<string> {
  return builtIn(
    'regex',
    // Unlike test, search starts at 0 and leaves lastIndex alone.
    (text) => text.search(pattern) >= 0,
    () => `a match for ${String(pattern)}`,
  );
}

/** A UUID of any version, in either letter case. */
export function uuid(): Rule<string> {
  return builtIn(
    'uuid',
    (text) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
    () => 'a UUID',
  );
}

/** `#` and 3, 4, 6 or 8 hex digits. */
export function hexColor(): Rule<string> {
  return builtIn(
    'hexColor',
    (text) => /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text),
    () => 'a hex color',
  );
}

// These two look for a bad character: a repeated Unicode class can exhaust the engine's stack.
const hasNonAlphaNumeric = /* @__PURE__ */ lazyTest(
  () => new RegExp('[^\\p{L}\\p{M}\\p{Nd}]', 'u'),
);
const hasNonAlphaDash = /* @__PURE__ */ lazyTest(() => new RegExp('[^\\p{L}\\p{M}\\p{Nd}_-]', 'u'));

/** One or more letters, marks and digits, of any script. */
export function alphaNumeric(): Rule<string> {
  return builtIn(
    'alphaNumeric',
    (text) => text !== '' && !hasNonAlphaNumeric(text),
    () => 'only letters and digits',
  );
}

/** One or more letters, marks and digits, of any script, `-` and `_`. */
export function alphaDash(): Rule<string> {
  return builtIn(
    'alphaDash',
    (text) => text !== '' && !hasNonAlphaDash(text),
    () => 'only letters, digits, "-" and "_"',
  );
}

/** Text that is a decimal number, such as `'-12.5'` or `'2.5e-3'`. */
export function numeric(): Rule<string> {
  return builtIn(
    'numeric',
    (text) => /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text),
    () => 'a decimal number',
  );
}
