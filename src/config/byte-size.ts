import type { TypedReader } from '../specs/input/recipe.js';
import type { Reader } from '../specs/types.js';
import {
  AMOUNT,
  fromFixedPoint,
  isWhole,
  readerOf,
  refuseUncalled,
  roundUp,
  toFixedPoint,
  UNCLEAR_SEPARATOR,
  type Refusal,
} from './quantity.js';

const UNITS: readonly (readonly [bytes: bigint, names: readonly string[]])[] = [
  [1n, ['', 'b', 'byte', 'bytes']],
  [1000n, ['kb']],
  [1_000_000n, ['mb']],
  [1_000_000_000n, ['gb']],
  [1_000_000_000_000n, ['tb']],
  [1_000_000_000_000_000n, ['pb']],
  [1_000_000_000_000_000_000n, ['eb']],
  [1024n, ['kib', 'ki']],
  [1_048_576n, ['mib', 'mi']],
  [1_073_741_824n, ['gib', 'gi']],
  [1_099_511_627_776n, ['tib', 'ti']],
  [1_125_899_906_842_624n, ['pib', 'pi']],
  [1_152_921_504_606_846_976n, ['eib', 'ei']],
];

/** These count thousands to Kubernetes, and 1,024s to nginx and Java. */
const LONE_PREFIX = /^[kmgtpe]$/i;
const SIZE = new RegExp(String.raw`^(${AMOUNT})\s*([a-z]*)$`, 'i');
/** As in `129e6`. No size has a longer exponent, and fixed point could not hold it. */
const WITH_EXPONENT = new RegExp(String.raw`^(?:${AMOUNT})e\+?\d{1,2}$`, 'i');

const AMBIGUOUS: Refusal = {
  hint: 'the unit reads two ways: add B for thousands, as in MB, or iB for 1,024s, as in MiB',
};
const FRACTION: Refusal = { hint: 'it is not a whole number of bytes' };
const MALFORMED: Refusal = { hint: 'write a number and a unit, such as 10MB or 10MiB' };
const UNKNOWN_UNIT: Refusal = { hint: 'the units are B, kB, MB, GB, TB, PB, EB, and KiB to EiB' };

function wholeBytes(amount: string | number): number | Refusal {
  const total = toFixedPoint(amount);
  return isWhole(total) ? fromFixedPoint(total) : FRACTION;
}

function writtenSize(text: string): number | Refusal {
  if (WITH_EXPONENT.test(text)) return wholeBytes(text);
  const [, amount, unit = ''] = SIZE.exec(text) ?? [];
  if (amount === undefined) return MALFORMED;
  if (LONE_PREFIX.test(unit)) return AMBIGUOUS;
  const [bytes] = UNITS.find(([, names]) => names.includes(unit.toLowerCase())) ?? [];
  if (bytes === undefined) return UNKNOWN_UNIT;
  // `1.2Gi` is no whole number of bytes. Kubernetes rounds it up.
  if (bytes > 1n) return fromFixedPoint(roundUp(toFixedPoint(amount) * bytes));
  // As to `int`, `1.000` is one or a thousand, so it is neither.
  return /^[1-9]\d{0,2}\.\d{3}$/.test(amount) ? UNCLEAR_SEPARATOR : wholeBytes(amount);
}

/**
 * A reader of a size, giving a whole number of bytes: `512`, `129e6`, `10kB` in thousands, `10KiB` or
 * `1.2Gi` in 1,024s, rounded up. Letter case does not matter, so `10Mb` is bytes too. `10M` is refused.
 *
 * @example
 * config.read({ maxUpload: byteSize() });
 * config.get('buffer').or('64KiB').read(byteSize()); // 65536
 */
export function byteSize(): TypedReader<number, 'string' | 'number'>;
export function byteSize(unexpected?: unknown): Reader<number> {
  refuseUncalled(unexpected, 'byteSize');
  return readerOf({
    name: 'byteSize',
    expected: 'a byte size',
    schema: {
      type: ['string', 'integer'],
      minimum: 0,
      $comment: 'Not expressed: a byte size, such as 10MB',
    },
    resultSchema: { type: 'integer', minimum: 0 },
    fromNumber: wholeBytes,
    fromText: writtenSize,
  });
}
