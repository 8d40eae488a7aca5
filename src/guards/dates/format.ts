import { throwInvalid } from '../../utils/mistake.js';

// Each pattern has a named group for each part of a date that it reads: see `Written`.

const ISO_8601 =
  /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)(?:[T ](?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?(?: ?(?<offset>Z|UTC|GMT|[+-]\d\d(?::?\d\d)?))?)?$/i;

/** As in mail, RSS and HTTP. A comment may follow the zone. */
const RFC_2822 =
  /^(?:(?<weekday>[a-z]+)(?:,\s*|\s+))?(?<day>\d\d?)\s+(?<month>[a-z]+)\s+(?:(?<year>\d{4})|(?<shortYear>\d\d))\s+(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d))?(?:\s*(?<offset>[+-]\d\d:?\d\d|z|utc?|gmt|[ecmp][sd]t))?(?:\s+\([^()]*\))?$/i;

const TOKENS: ReadonlyMap<string, string> = new Map([
  ['yyyy', '(?<year>\\d{4})'],
  ['M', '(?<month>\\d\\d?)'],
  ['MM', '(?<month>\\d\\d)'],
  ['MMM', '(?<month>[a-z]+)'],
  ['MMMM', '(?<month>[a-z]+)'],
  ['d', '(?<day>\\d\\d?)'],
  ['dd', '(?<day>\\d\\d)'],
  ['EEE', '(?<weekday>[a-z]+)'],
  ['H', '(?<hour>\\d\\d?)'],
  ['HH', '(?<hour>\\d\\d)'],
  ['h', '(?<hour12>\\d\\d?)'],
  ['hh', '(?<hour12>\\d\\d)'],
  ['a', '(?<half>[a-z]+)'],
  ['mm', '(?<minute>\\d\\d)'],
  ['ss', '(?<second>\\d\\d)'],
  ['SSS', '(?<fraction>\\d{3})'],
  ['XX', '(?<offset>Z|[+-]\\d{4})'],
  ['XXX', '(?<offset>Z|[+-]\\d\\d:\\d\\d)'],
]);

/** A run of one letter, a doubled quote, text in quotes, or any other character. */
const PIECE = /(?<letter>[A-Za-z])\k<letter>*|''|'(?<quoted>(?:[^']|'')+)'|./gs;

const patterns = new Map<string, RegExp>([['rfc2822', RFC_2822]]);

function literally(text: string): string {
  return text.replaceAll("''", "'").replace(/\W/g, '\\$&');
}

function translate(format: string): RegExp {
  let source = '';
  for (const { 0: piece, groups } of format.matchAll(PIECE)) {
    if (groups?.letter || piece === "'") {
      source += TOKENS.get(piece) ?? throwInvalid(`token ${piece}`);
    } else {
      source += literally(groups?.quoted ?? piece);
    }
  }
  return new RegExp(`^${source}$`, 'i');
}

/** The regular expression for a format, or for ISO 8601. It throws for a malformed format. */
export function patternOf(format: string | undefined): RegExp {
  if (!format) return ISO_8601;
  const pattern = patterns.get(format) ?? translate(format);
  patterns.set(format, pattern);
  return pattern;
}
