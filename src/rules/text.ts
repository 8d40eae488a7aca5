import type { Withheld } from '../errors/problem.js';
import { unicodeSource } from '../utils/pattern.js';
import type { Fields } from '../utils/type-checks.js';
import { withholdSize } from './bounds.js';
import { lazyTest } from './custom.js';
import { BuiltInRule, type Rule, type RuleKind } from './rule.js';

export const WHITE_SPACE: Withheld = { fault: 'it holds white space' };

function withholdCharacters(text: string): Withheld {
  if (/\s/.test(text)) return WHITE_SPACE;
  return { fault: text === '' ? 'it is empty' : 'it holds other characters' };
}

/** A JSON Schema pattern has no flags and is read as if it had `u`, so `/a/i` has no schema. */
function patternSchema({ source, flags }: RegExp): Fields | undefined {
  if (/[^dgu]/.test(flags) || (!flags.includes('u') && /\\[pPu]\{/.test(source))) return undefined;
  const pattern = unicodeSource(source);
  return pattern === undefined ? undefined : { pattern };
}

const REGEX: RuleKind<string, RegExp> = {
  name: 'regex',
  args: ({ source }) => ({ pattern: source }),
  withhold: (text, pattern) =>
    /\s/.test(text) && text.replace(/\s/g, '').search(pattern) >= 0
      ? WHITE_SPACE
      : withholdSize(text),
  // Unlike test, search starts at 0 and leaves lastIndex alone, but it is slower.
  holds: (text, pattern) =>
    pattern.global || pattern.sticky ? text.search(pattern) >= 0 : pattern.test(text),
  expected: (_, pattern) => `a match for ${String(pattern)}`,
  schema: patternSchema,
};

/** Text that matches `pattern`. A `g` or `y` flag does not carry over from one call to the next. */
export function regex(pattern: RegExp, message: string | undefined): Rule<string>;
export function regex(pattern: RegExp): Rule<string>;
export function regex(pattern: RegExp, message?: string): Rule<string> {
  return new BuiltInRule(REGEX, pattern, undefined, message);
}

const UUID: RuleKind<string> = {
  name: 'uuid',
  holds: (text) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
  expected: () => 'a UUID',
  schema: () => ({ format: 'uuid' }),
};

/** A UUID of any version, in either letter case. */
export function uuid(message?: string): Rule<string> {
  return new BuiltInRule(UUID, undefined, undefined, message);
}

const HEX_COLOR_PATTERN = /^#(?:[0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$/;

const HEX_COLOR: RuleKind<string> = {
  name: 'hexColor',
  holds: (text) => HEX_COLOR_PATTERN.test(text),
  expected: () => 'a hex color',
  schema: () => ({ pattern: HEX_COLOR_PATTERN.source }),
};

/** `#` and 3, 4, 6 or 8 hex digits. */
export function hexColor(message?: string): Rule<string> {
  return new BuiltInRule(HEX_COLOR, undefined, undefined, message);
}

const LETTERS_AND_DIGITS = '\\p{L}\\p{M}\\p{Nd}';

// These two look for a bad character: a repeated Unicode class can exhaust the engine's stack.
const hasNonAlphaNumeric = /* @__PURE__ */ lazyTest(
  () => new RegExp(`[^${LETTERS_AND_DIGITS}]`, 'u'),
);
const hasNonAlphaDash = /* @__PURE__ */ lazyTest(
  () => new RegExp(`[^${LETTERS_AND_DIGITS}_-]`, 'u'),
);

const ALPHA_NUMERIC: RuleKind<string> = {
  name: 'alphaNumeric',
  withhold: withholdCharacters,
  holds: (text) => text !== '' && !hasNonAlphaNumeric(text),
  expected: () => 'only letters and digits',
  schema: () => ({ pattern: `^[${LETTERS_AND_DIGITS}]+$` }),
};

/** One or more letters, marks and digits, of any script. */
export function alphaNumeric(message?: string): Rule<string> {
  return new BuiltInRule(ALPHA_NUMERIC, undefined, undefined, message);
}

const ALPHA_DASH: RuleKind<string> = {
  name: 'alphaDash',
  withhold: withholdCharacters,
  holds: (text) => text !== '' && !hasNonAlphaDash(text),
  expected: () => 'only letters, digits, "-" and "_"',
  schema: () => ({ pattern: `^[${LETTERS_AND_DIGITS}_-]+$` }),
};

/** One or more letters, marks and digits, of any script, `-` and `_`. */
export function alphaDash(message?: string): Rule<string> {
  return new BuiltInRule(ALPHA_DASH, undefined, undefined, message);
}

const NUMERIC_PATTERN = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;

const NUMERIC: RuleKind<string> = {
  name: 'numeric',
  holds: (text) => NUMERIC_PATTERN.test(text),
  expected: () => 'a decimal number',
  schema: () => ({ pattern: NUMERIC_PATTERN.source }),
};

/** Text that is a decimal number, such as `'-12.5'` or `'2.5e-3'`. */
export function numeric(message?: string): Rule<string> {
  return new BuiltInRule(NUMERIC, undefined, undefined, message);
}
