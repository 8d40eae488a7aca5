import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byteSize, duration } from 'typed-extractor/config';
import { Extractor, ExtractorError, type Issue, type Reader } from 'typed-extractor';

function read(value: unknown, reader: Reader<number>): number {
  return Extractor.for(value).read(reader);
}

function issueOf(e: Extractor, reader: Reader<number>): Issue | undefined {
  try {
    e.read(reader);
  } catch (thrown) {
    if (thrown instanceof ExtractorError) return thrown.issues[0];
    throw thrown;
  }
  throw new Error('The read did not throw');
}

function hintOf(value: unknown, reader: Reader<number>): string | undefined {
  return issueOf(Extractor.for(value), reader)?.hint;
}

describe('duration', () => {
  test.each([
    [0, 0],
    [-0, 0],
    ['0', 0],
    ['250ms', 250],
    ['0.25ms', 0.25],
    [' 30S ', 30_000],
    ['.5s', 500],
    ['1.1s', 1100],
    ['1.005s', 1005],
    ['0.07h', 252_000],
    ['1h30m', 5_400_000],
    ['1 Hour 30 mins', 5_400_000],
    ['2 days', 172_800_000],
    ['1w', 604_800_000],
    ['500us', 0.5],
    ['500\u00b5s', 0.5],
    ['500\u03bcs', 0.5],
    ['1s1ms1us1ns', 1001.001001],
    ['P0Y0M0DT1H', 3_600_000],
    ['P0Y1D', 86_400_000],
    ['P0Y0M0DT0H0M0.000S', 0],
    ['PT30S', 30_000],
    ['PT1M', 60_000],
    ['p1dt0.5h', 88_200_000],
    ['P2W', 1_209_600_000],
    ['9007199254740991ms', 9_007_199_254_740_991],
  ])('reads %j as %d ms, with or without coercion', (value, expected) => {
    expect(read(value, duration())).toBe(expected);
    expect(Extractor.for(value).coerce().read(duration())).toBe(expected);
  });

  test.each([
    [30, 'seconds', 30_000],
    [30n, 'seconds', 30_000],
    ['30', 'milliseconds', 30],
    [1.005, 'seconds', 1005],
    [1e-7, 'seconds', 0.0001],
    [5e-324, 'milliseconds', 5e-324],
    ['2m', 'seconds', 120_000],
  ] as const)('reads %s with the unit %s as %d ms', (value, unit, expected) => {
    expect(read(value, duration({ unit }))).toBe(expected);
  });

  test.each([
    [[30, '30', '0.5'], 'add a unit'],
    [['1mo', '2 months', '1y', 'P1M', 'P1Y', 'P0Y0.1M1D'], 'months and years'],
    [['1M', '1H30M'], 'minutes or months'],
    [[-1, '-5s', '-PT5S'], 'negative'],
    [['1m30m', '1h 1 hour'], 'repeated'],
    [['30m1h'], 'in order'],
    [['1h30', '1 000s'], 'each number'],
    [['1,5h', 'PT1,5S'], 'commas'],
    [['1:30', '01:30:00'], 'colon'],
    [['5ps', '1e3s'], 'the units are'],
    [['9007199254740991.1ms', '99999999w'], 'too large'],
    [['', 'h', 'P', 'PT', 'P1DT', 'P1H', '+5s', '5.s', '1h, 5m'], 'a number and a unit'],
  ])('refuses %j with a hint about %j', (values, hint) => {
    for (const value of values) expect(hintOf(value, duration())).toContain(hint);
  });

  test('says what it expected, and what to do', () => {
    expect(() => read(30, duration())).toThrow(
      'expected a duration, got number 30 (add a unit, such as 30s)',
    );
  });

  test.each([[{ unit: 'minutes' }], [{ unit: null }], ['seconds'], [null]])(
    'throws a TypeError for the options %j',
    (options) => {
      expect(() => duration(options as never)).toThrow(TypeError);
    },
  );

  test('is exact for any hours and seconds in thousandths', () => {
    const thousandths = fc.nat(1e9);
    fc.assert(
      fc.property(thousandths, thousandths, (hours, seconds) => {
        const expected = hours * 3600 + seconds;
        expect(read(`${hours / 1000}h${seconds / 1000}s`, duration())).toBe(expected);
        expect(read(`PT${hours / 1000}H${seconds / 1000}S`, duration())).toBe(expected);
      }),
    );
  });
});

describe('byteSize', () => {
  test.each([
    [512, 512],
    ['512', 512],
    ['512 bytes', 512],
    ['0B', 0],
    ['10kB', 10_000],
    ['1.005KB', 1005],
    ['10Mb', 10_000_000],
    [' 2 gb ', 2_000_000_000],
    ['1TB', 1_000_000_000_000],
    ['1.5KiB', 1536],
    ['10Mi', 10_485_760],
    ['1.2Gi', 1_288_490_189],
    ['0.1KiB', 103],
    ['1.00000000000000000001kB', 1001],
    ['129e6', 129_000_000],
    ['1.5E+3', 1500],
    ['1Pi', 1_125_899_906_842_624],
    ['1PB', 1_000_000_000_000_000],
    ['0.001EB', 1_000_000_000_000_000],
    ['1gib', 1_073_741_824],
    ['1TiB', 1_099_511_627_776],
    ['9007199254740991', 9_007_199_254_740_991],
  ])('reads %j as %d bytes, with or without coercion', (value, expected) => {
    expect(read(value, byteSize())).toBe(expected);
    expect(Extractor.for(value).coerce().read(byteSize())).toBe(expected);
  });

  test.each([
    [['10M', '10k', '1 G', '1t', '1P', '1E'], 'two ways'],
    [[1.5, '0.5B', '1.25e1'], 'whole number'],
    [[-1, '-1kB'], 'negative'],
    [['1,5MB', '1,000'], 'commas'],
    [['1.000', '1.500B'], 'thousands'],
    [['1ZB', '10Mbit'], 'the units are'],
    [[2 ** 53, 1e308, '8192TiB', '8Pi', '1Ei', '1e99', `${'9'.repeat(250)}e99`], 'too large'],
    [['', 'MB', '1e3kB', '1e-3', '1e999', '0x10', '1MB 1kB'], 'a number and a unit'],
  ])('refuses %j with a hint about %j', (values, hint) => {
    for (const value of values) expect(hintOf(value, byteSize())).toContain(hint);
  });

  test('is exact for any whole number of bytes, written in larger units', () => {
    fc.assert(
      fc.property(fc.nat(), (bytes) => {
        expect(read(`${bytes / 1000}kB`, byteSize())).toBe(bytes);
        expect(read(`${(bytes / 1024).toFixed(10)}KiB`, byteSize())).toBe(bytes);
      }),
    );
  });
});

describe.each([
  ['duration', duration, 's'],
  ['byteSize', byteSize, 'kB'],
])('%s, as a guard', (name, make: () => Reader<number>, unit) => {
  test('reports an absent, null or blank value as missing', () => {
    for (const value of [undefined, null, ' ']) {
      const e = Extractor.for({ a: value }).coerce().get('a');
      expect(issueOf(e, make())).toMatchObject({ code: 'missing', path: ['a'] });
    }
  });

  test.each([[true], [NaN], [Infinity], [{}], [[0]]])('refuses %o by its type', (value) => {
    expect(issueOf(Extractor.for(value), make())?.code).toBe('type');
  });

  test('takes a default', () => {
    expect(Extractor.for({}).get('a').or(`2${unit}`).read(make())).toBe(2000);
  });

  test('tells prepare its name', () => {
    const prepare = (_: unknown, guard: string): unknown => (guard === name ? 0 : null);
    expect(Extractor.for('off').coerce({ prepare }).read(make())).toBe(0);
  });

  test('refuses a dot that may group thousands where the comma is decimal', () => {
    const e = Extractor.for(`1.500${unit}`).coerce({ decimal: ',' });
    expect(issueOf(e, make())?.hint).toContain('thousands');
  });

  test('refuses a million digits without converting them', () => {
    expect(hintOf('9'.repeat(1e6) + unit, make())).toBe('the text is too long');
  });

  test('says to call it when it stands in a spec without its call', () => {
    const misuse = (): unknown => Extractor.for({ a: 0 }).read({ a: make });
    expect(misuse).toThrow(TypeError);
    expect(misuse).toThrow(`Invalid spec at a: call it, as in ${name}()`);
  });
});
