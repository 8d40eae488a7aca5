import type { TypedReader } from '../specs/input/recipe.js';
import { throwInvalid } from '../utils/mistake.js';
import { isObject } from '../utils/type-checks.js';
import {
  AMOUNT,
  fromFixedPoint,
  readerOf,
  refuseUncalled,
  toFixedPoint,
  type Refusal,
} from './quantity.js';

/** Options of `duration`. */
interface DurationOptions {
  /** What a bare number counts. Without it, only 0 may go without a unit. */
  readonly unit?: 'milliseconds' | 'seconds' | undefined;
}

/** An amount and its unit, as written. */
type Part = readonly [amount: string, unit: string];

const NANOSECONDS_PER_MILLISECOND = 1_000_000n;

const UNITS: readonly (readonly [nanoseconds: bigint, names: readonly string[]])[] = [
  [604_800_000_000_000n, ['w', 'wk', 'wks', 'week', 'weeks']],
  [86_400_000_000_000n, ['d', 'day', 'days']],
  [3_600_000_000_000n, ['h', 'hr', 'hrs', 'hour', 'hours']],
  [60_000_000_000n, ['m', 'min', 'mins', 'minute', 'minutes']],
  [1_000_000_000n, ['s', 'sec', 'secs', 'second', 'seconds']],
  [1_000_000n, ['ms', 'msec', 'msecs', 'millisecond', 'milliseconds']],
  // The micro sign and the Greek mu look alike, and Go takes both.
  [1000n, ['us', '\u00b5s', '\u03bcs', 'usec', 'usecs', 'microsecond', 'microseconds']],
  [1n, ['ns', 'nsec', 'nsecs', 'nanosecond', 'nanoseconds']],
];

const MONTHS_OR_YEARS = /^(?:mos?|mons?|mths?|months?|y|yrs?|years?)$/i;
const BARE = new RegExp(`^(?:${AMOUNT})$`);
/** Not compiled at import, since an engine takes time to expand `\p{L}`. */
const PART = String.raw`(${AMOUNT})\s*(\p{L}*)\s*`;

/** The fields of an ISO 8601 duration, in order. Its `M` is months before the `T`, and minutes after. */
const ISO_UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'];
const ISO_DATE = `(?:(${AMOUNT})Y)?(?:(${AMOUNT})M)?(?:(${AMOUNT})W)?(?:(${AMOUNT})D)?`;
const ISO_TIME = `(?:(${AMOUNT})H)?(?:(${AMOUNT})M)?(?:(${AMOUNT})S)?`;
const ISO = new RegExp(`^P(?!$)${ISO_DATE}(?:T(?!$)${ISO_TIME})?$`, 'i');

const CLOCK: Refusal = { hint: 'a colon reads two ways: write units, such as 2h15m or 2m15s' };
const LONE_M: Refusal = { hint: 'M may mean minutes or months: write m for minutes' };
const MALFORMED: Refusal = { hint: 'write a number and a unit, such as 30s or 1h30m' };
const NO_UNIT: Refusal = { hint: 'add a unit, such as 30s' };
const OUT_OF_ORDER: Refusal = { hint: 'put the units in order, from largest to smallest' };
const PART_WITHOUT_UNIT: Refusal = { hint: 'each number needs a unit, as in 1h30m' };
const REPEATED: Refusal = { hint: 'a unit is repeated' };
const UNKNOWN_UNIT: Refusal = { hint: 'the units are ns, us, ms, s, m, h, d and w' };
const VARYING: Refusal = { hint: 'months and years vary in length: use days' };

function nanosecondsIn(unit: string): bigint | Refusal {
  if (unit === '') return PART_WITHOUT_UNIT;
  if (unit === 'M') return LONE_M;
  if (MONTHS_OR_YEARS.test(unit)) return VARYING;
  const [nanoseconds] = UNITS.find(([, names]) => names.includes(unit.toLowerCase())) ?? [];
  return nanoseconds ?? UNKNOWN_UNIT;
}

/** The parts of text such as `PT1H30M`, if it is of that form. */
function isoParts(text: string): Part[] | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  return ISO_UNITS.flatMap((unit, index): Part[] => {
    const amount = match[index + 1];
    // Some programs write every field, as in `P0Y0M0DT1H`. Zero months have only one length.
    return amount === undefined || Number(amount) === 0 ? [] : [[amount, unit]];
  });
}

/** The parts of text such as `1h 30m`, if it holds nothing else. */
function plainParts(text: string): Part[] | undefined {
  const parts: Part[] = [];
  let length = 0;
  for (const [written, amount = '', unit = ''] of text.matchAll(new RegExp(PART, 'guy'))) {
    parts.push([amount, unit]);
    length += written.length;
  }
  return parts.length > 0 && length === text.length ? parts : undefined;
}

function sumOf(parts: readonly Part[]): number | Refusal {
  const seen: bigint[] = [];
  let total = 0n;
  for (const [amount, unit] of parts) {
    const nanoseconds = nanosecondsIn(unit);
    if (typeof nanoseconds !== 'bigint') return nanoseconds;
    // A repeated or misordered unit is likely a typo, such as `1m30m` for `1m30s`.
    if (seen.includes(nanoseconds)) return REPEATED;
    if (seen.some((earlier) => earlier < nanoseconds)) return OUT_OF_ORDER;
    seen.push(nanoseconds);
    total += toFixedPoint(amount) * nanoseconds;
  }
  return fromFixedPoint(total / NANOSECONDS_PER_MILLISECOND);
}

function bareDuration(amount: string | number, unit: DurationOptions['unit']): number | Refusal {
  if (unit !== undefined) return sumOf([[String(amount), unit]]);
  return Number(amount) === 0 ? 0 : NO_UNIT;
}

function writtenDuration(text: string, unit: DurationOptions['unit']): number | Refusal {
  if (BARE.test(text)) return bareDuration(text, unit);
  if (/^\d+:\d/.test(text)) return CLOCK;
  const parts = isoParts(text) ?? plainParts(text);
  return parts ? sumOf(parts) : MALFORMED;
}

function unitOf(options: unknown): DurationOptions['unit'] {
  if (!isObject(options)) throwInvalid("options of duration: write { unit: 'seconds' }");
  const { unit } = options;
  if (unit === undefined || unit === 'milliseconds' || unit === 'seconds') return unit;
  return throwInvalid("unit of duration: use 'milliseconds' or 'seconds'");
}

/**
 * A reader of a length of time, giving milliseconds: `500us`, `1.5h`, `1h30m`, `2 days`, `PT30S`.
 * A bare number other than 0 needs the `unit` option. Months, years and negative times are refused.
 *
 * @example
 * config.read({ timeout: duration(), ttl: duration({ unit: 'seconds' }) });
 * config.get('delay').or('30s').read(duration()); // 30000
 */
export function duration(options: DurationOptions = {}): TypedReader<number, 'string' | 'number'> {
  refuseUncalled(options, 'duration');
  const unit = unitOf(options);
  return readerOf({
    name: 'duration',
    expected: 'a duration',
    schema: {
      anyOf: [{ type: 'string' }, unit ? { type: 'number', minimum: 0 } : { const: 0 }],
      $comment: 'Not expressed: a duration, such as 30s',
    },
    resultSchema: { type: 'number', minimum: 0 },
    fromNumber: (amount) => bareDuration(amount, unit),
    fromText: (text) => writtenDuration(text, unit),
  });
}
