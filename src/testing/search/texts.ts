// The texts to try for a shape: the plainest first, then its edges.

import RandExp from 'randexp';
import { patternOf } from '../../utils/pattern.js';
import { childOf } from '../../utils/properties.js';
import { isInt, isString } from '../../utils/type-checks.js';
import type { Hints } from './hints.js';
import { seededRandom } from './random.js';
import type { Shape } from './shapes.js';

const URIS = ['https://example.com/', 'http://example.com/a?b=c', 'git://example.com/a.git'];

/** The first of each is the usual spelling. */
const FORMATS: Readonly<Record<string, readonly string[]>> = {
  'date-time': ['2031-05-06T07:08:09Z', '1969-05-06T07:08:09.123+02:00'],
  date: ['2031-05-06', '1969-05-06'],
  time: ['07:08:09Z'],
  duration: ['PT5M', 'P1Y2M'],
  email: ['a@example.com', 'a+b@example.com'],
  hostname: ['example.com'],
  ipv4: ['192.0.2.1'],
  ipv6: ['2001:db8::1'],
  uri: URIS,
  url: URIS,
  uuid: [
    '0b5a7c3e-1f2d-4e6a-9b8c-7d6e5f4a3b2c',
    '0B5A7C3E-1F2D-4E6A-9B8C-7D6E5F4A3B2C',
    // Of no known version.
    '0b5a7c3e-1f2d-0e6a-0b8c-7d6e5f4a3b2c',
  ],
};

/** With these, a reader that converts or checks free text gets further. */
export const CONVERTIBLE_TEXTS = [
  ...['1', 'true', '{}', '/text'],
  ...Object.values(FORMATS).flatMap((texts) => texts.slice(0, 1)),
];

export const PLAIN_TEXT = 'text';

/** Free text that readers often do not expect. Each starts with what is odd, since it may be cut to fit. */
const ODD_TEXTS = ['Other text \u00e9', ' ', '\u20ac text', 'a\nb', ' text ', 'TEXT'];

/** Stands for "any length", and no longer text is made unless `minLength` or a limit of the spec asks for it. */
const LONG = 100_000;

const MAX_LIMIT = 10_000_000;

const TEXTS_PER_PATTERN = 12;

/** Texts that match, short and long. A pattern with a lookaround may give none. */
function textsMatching(source: string, minLength: number): string[] {
  try {
    const generator = new RandExp(source);
    const random = seededRandom();
    generator.randInt = (from, to) => from + Math.floor(random() * (to - from + 1));
    return [1, 4, Math.min(Math.max(20, 2 * minLength), 200)].flatMap((repeats) => {
      generator.max = repeats;
      return Array.from({ length: TEXTS_PER_PATTERN / 3 }, () => generator.gen());
    });
  } catch {
    // The syntax is too new for the generator. The search then asks for a sample.
    return [];
  }
}

/** Repeats the last character, which is what `^id_[a-z]+$` allows. */
function withLength(text: string, length: number): string {
  return text.slice(0, length).padEnd(length, text.at(-1) ?? 'x');
}

export function textsFor(shape: Shape, hints: Hints): string[] {
  const { minLength = 0, maxLength = Infinity } = shape as Record<string, number | undefined>;
  const source = isString(shape.pattern) ? shape.pattern : undefined;
  const pattern = source === undefined ? undefined : patternOf(source, 'u');
  const ofFormat = childOf(FORMATS, shape.format ?? '') as string[] | undefined;
  const generated = [source, ...hints.patterns]
    .filter(isString)
    .flatMap((one) => textsMatching(one, minLength));
  const usual = ofFormat ?? (pattern ? generated : [PLAIN_TEXT]);
  // A long text that almost matches a pattern can take exponential time to refuse.
  const longest = Math.min(maxLength, pattern ? minLength + 300 : LONG);
  const lengths = [Math.max(minLength, 1), minLength, longest, ...hints.values.filter(isInt)];
  const resized = ofFormat
    ? []
    : lengths
        .filter((length) => length >= 0 && length <= Math.max(longest, minLength))
        .flatMap((length) => usual.slice(0, 2).map((text) => withLength(text, length)));
  // A URI is the one format that has no length of its own.
  const pastLimits = (ofFormat && ofFormat !== URIS ? [] : usual.slice(0, 2)).flatMap((text) =>
    hints.limits
      .filter((limit) => limit >= text.length && limit <= MAX_LIMIT)
      .map((limit) => withLength(text, Math.floor(limit) + 1)),
  );
  const odd = (ofFormat ? [] : ODD_TEXTS).map((text) =>
    withLength(text, Math.min(Math.max(text.length, minLength), maxLength)),
  );
  const hinted = hints.values.filter(isString);
  const texts = [...usual, ...resized, ...generated, ...odd, ...hinted, ...pastLimits];
  return [...new Set(texts)]
    .filter(({ length }) => length >= minLength && length <= maxLength)
    .filter((text) => pattern?.test(text) ?? true)
    .sort((one, other) => Number(one === '') - Number(other === ''));
}

/** What a spec that trims text or changes its case takes as well. */
export function respellingsOf(text: string): string[] {
  return [` ${text} `, text.toUpperCase(), text.toLowerCase()];
}

/** A text that differs for each number, for a list with `uniqueItems`. */
export function numberedText({ format }: Shape, number: number): string {
  if (format === 'uuid') return `0b5a7c3e-1f2d-4e6a-9b8c-${String(number).padStart(12, '0')}`;
  if (format === 'email') return `a${number}@example.com`;
  return format === 'uri' ? `https://example.com/${number}` : `${PLAIN_TEXT}${number}`;
}
