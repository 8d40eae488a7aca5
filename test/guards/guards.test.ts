import fc from 'fast-check';
import { ExtractorError, min, type Extractor } from 'typed-extractor';
import { expect, test } from 'vitest';
import { errorOf, issuesOf, messageOf, of } from '../helpers.js';

const DAY = new Date('2031-05-06');
const GUARDS: [name: string, argument: unknown[], good: unknown[], bad: unknown[]][] = [
  ['bool', [], [true, false], [0, 'true']],
  ['int', [], [0, -3, 2 ** 53 - 1], [1.5, 2 ** 53, NaN, '1', 1n]],
  ['number', [], [1, 1.5], [NaN, Infinity, '1']],
  ['float', [], [1, 1.5], [NaN]],
  ['intOrFloat', [], [1, 1.5], [NaN]],
  ['bigint', [], [2n ** 70n], [1.5, 2 ** 53, '1']],
  ['string', [], ['', ' a '], [1, new URL('http://localhost')]],
  ['array', [], [[], [1]], [{}, 'ab', new Set()]],
  ['object', [], [{}, DAY, Object.create(null)], [[], new Map(), () => 1, 'a']],
  ['enum', [['a', 1, false]], ['a', 1, false], ['b', '1', 0]],
  ['instanceOf', [Date], [DAY], [{}, '2031-05-06']],
  ['custom', [(value: unknown) => value === 'ok'], ['ok'], ['no']],
  ['date', [], [DAY], [new Date(NaN), 0, {}, Object.create(Date.prototype)]],
];

function forms(name: string, argument: unknown[], e: Extractor) {
  const methods = e as unknown as Record<string, (...all: unknown[]) => unknown>;
  const call = (method: string) => () => methods[method]?.(...argument);
  return [
    call(name),
    call(`${name}OrNull`),
    call(`try${name.charAt(0).toUpperCase()}${name.slice(1)}`),
  ] as const;
}

test.each(GUARDS)('%s accepts and refuses in its three forms', (name, argument, good, bad) => {
  for (const value of good) {
    for (const form of forms(name, argument, of(value))) expect(form()).toBe(value);
  }
  for (const value of bad) {
    const [plain, orNull, attempt] = forms(name, argument, of(value));
    expect([issuesOf(plain), issuesOf(orNull), attempt()]).toEqual([[['type']], [['type']], null]);
  }
  for (const value of [null, undefined]) {
    const [plain, orNull, attempt] = forms(name, argument, of(value));
    expect([issuesOf(plain), orNull(), attempt()]).toEqual([[['missing']], null, null]);
  }
});

test.each(GUARDS)(
  '%s throws only ExtractorError, exactly when its try form gives null',
  (name, argument) => {
    const anything = fc.anything({
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withTypedArray: true,
      withObjectString: true,
    });
    fc.assert(
      fc.property(fc.oneof(anything, fc.constant(Symbol())), fc.boolean(), (value, coerce) => {
        const [plain, , attempt] = forms(name, argument, of(value, { coerce }));
        if (attempt() === null) expect(plain).toThrow(ExtractorError);
        else expect(plain()).toEqual(attempt());
      }),
    );
  },
);

test('bigint takes a safe integer', () => {
  expect(of(5).bigint()).toBe(5n);
});

test('an integer beyond 2^53 points to bigint', () => {
  expect(errorOf(() => of(2n ** 53n).int()).issues[0]?.hint).toBe('use bigint');
});

test('rules apply in every form', () => {
  expect([issuesOf(() => of(0).int(min(1))), issuesOf(() => of(0).intOrNull(min(1)))]).toEqual([
    [['rule']],
    [['rule']],
  ]);
  expect([of(0).tryInt(min(1)), of(null).intOrNull(min(1))]).toEqual([null, null]);
});

test('the reverse names of a numeric enum are no members', () => {
  enum Level {
    Low,
    High,
  }
  enum Same {
    A = 'A',
    B = 'b',
  }
  expect([of(1).enum(Level), of('A').enum(Same), of('B').tryEnum(Same)]).toEqual([1, 'A', null]);
  expect(messageOf(() => of('Low').enum(Level))).toBe('expected one of 0, 1, got string "Low"');
});

test('custom names what it expects, and refuses an asynchronous test', () => {
  expect(messageOf(() => of(1).custom(() => false, 'a prime'))).toBe(
    'expected a prime, got number 1',
  );
  expect(() => of(1).custom((() => Promise.resolve(false)) as never)).toThrow(/asynchronous/);
});
