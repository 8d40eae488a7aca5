import fc from 'fast-check';
import {
  between,
  ExtractorError,
  max,
  min,
  nonEmpty,
  regex,
  rule,
  type CoerceOptions,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { expect, test, vi } from 'vitest';
import { messageOf, of } from '../helpers.js';

const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''));
const among = (...texts: string[]) => fc.constantFrom(...texts);
const padded = (highest: number, width: number) =>
  fc.nat(highest).map((n) => String(n).padStart(width, '0'));

const numbers = fc.string({
  unit: among(...'0123456789 00 99999 . . , - e / :'.split(' '), ' '),
  maxLength: 12,
});
const days = joined(
  fc.oneof(padded(9999, 4), among('0000', '0099', '1900', '2000')),
  among('-'),
  padded(13, 2),
  among('-'),
  fc.oneof(padded(32, 2), among('28', '29', '30', '31')),
);
const times = joined(
  days,
  among('T'),
  padded(24, 2),
  among(':'),
  padded(60, 2),
  among(':'),
  padded(60, 2),
  fc.oneof(among('', '.5'), joined(among('.'), padded(999, 3))),
  among('Z'),
);
const damaged = fc
  .tuple(times, fc.nat(23), among(' ', '/', ':', 't', ',', '0', ''))
  .map(([text, at, other]) => text.slice(0, at) + other + text.slice(at + 1));
const values = fc.oneof(
  numbers,
  numbers,
  days,
  times,
  damaged,
  fc.constantFrom<unknown>(
    'true',
    'false',
    'True',
    'a',
    ' a',
    'a\u00a0',
    '😀',
    '',
    true,
    null,
    undefined,
    0,
    -0,
    7,
    7.5,
    NaN,
    2 ** 53,
    7n,
    [],
    {},
  ),
);

const NAMES = ['bool', 'int', 'number', 'string', 'date'].flatMap((name) => [
  name,
  `${name}OrNull`,
]) as (Spec & string)[];
const SPECS: Spec[] = [
  ...NAMES,
  ...NAMES.map((name) => (e: Extractor) => e[name as 'int']()),
  (e) => e.int(min(1), max(900), between(2, 99)),
  (e) => e.numberOrNull(min(0.5), max(900)),
  (e) => e.string(nonEmpty(), max(9), regex(/^\d/g), min(3)),
  (e) => e.enum(['a', '0', 0, null]),
  (e) => e.enumOrNull(['true', ' a']),
];

function outcome(read: () => unknown) {
  try {
    return { value: read() };
  } catch (error) {
    if (!(error instanceof ExtractorError)) throw error;
    return { issues: error.issues };
  }
}

const coercions = fc.constantFrom<CoerceOptions>(
  {},
  { decimal: ',' },
  { decimal: '.' },
  { trim: false },
  { blankAsNull: false },
);
const numRuns = (fc.readConfigureGlobal().numRuns ?? 0) * 5;

test('under coercion, every fast path gives what the full check gives', () => {
  const compiled = SPECS.map((spec) => compile({ a: spec }));
  fc.assert(
    fc.property(values, coercions, (a, coerce) => {
      // With `prepare`, no fast path is taken.
      const full = of({ a }, { coerce: { ...coerce, prepare: (value) => value } });
      const fast = of({ a }, { coerce });
      const expected = SPECS.map((spec) => outcome(() => full.read({ a: spec })));
      expect(SPECS.map((spec) => outcome(() => fast.read({ a: spec })))).toEqual(expected);
      expect(compiled.map((read) => outcome(() => read(fast)))).toEqual(expected);
    }),
    { numRuns: Math.ceil(numRuns / 2) },
  );
});

test('without coercion, a guard gives what its try form gives, which has no fast path', () => {
  const orNull = (read: () => unknown) => outcome(read).value ?? null;
  fc.assert(
    fc.property(values, (value) => {
      const e = of(value);
      const rules = [min(1), max(20), between(2, 9)];
      expect(
        [
          () => e.bool(),
          () => e.int(...rules),
          () => e.number(),
          () => e.string(...rules),
          () => e.date(),
          () => e.enum(['a', 7]),
        ].map(orNull),
      ).toEqual([
        e.tryBool(),
        e.tryInt(...rules),
        e.tryNumber(),
        e.tryString(...rules),
        e.tryDate(),
        e.tryEnum(['a', 7]),
      ]);
    }),
    { numRuns },
  );
});

test('a rule is tried once, also when it fails', () => {
  const test = vi.fn(() => false);
  expect(messageOf(() => of(1).int(min(0), max(5), rule('never', test, 'no')))).toBe('no');
  expect(test).toHaveBeenCalledOnce();
});

test("a rule's test works apart from the rule, and a copy of a rule is a rule", () => {
  expect([0, 1, 2].filter(min(1).test)).toEqual([1, 2]);
  expect(messageOf(() => of(0).int({ ...min(1) }))).toBe('expected at least 1, got number 0');
  expect(of(0).int({ ...min(1), test: () => true })).toBe(0);
});
