import { Decimal } from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { issuesOf, messageOf, of } from '../helpers.js';

class Long {
  constructor(readonly digits: string) {}
  toString() {
    return this.digits;
  }
}

describe.each([true, { decimal: ',' } as const])('under coerce(%j)', (options) => {
  test.each([
    [42n, 'int', 42],
    [-42n, 'number', -42],
    [1n, 'bool', true],
    [0n, 'bool', false],
    [new Decimal('19.990'), 'number', 19.99],
    [new Decimal('1.234'), 'number', 1.234],
    [new Decimal('1e-9'), 'number', 1e-9],
    [new Decimal('1e21'), 'bigint', 10n ** 21n],
    [new Long('13.000'), 'int', 13],
    [new Long('9007199254740993'), 'bigint', 9007199254740993n],
  ] as const)('%s as %s is %s', (value, guard, expected) => {
    expect(of(value).coerce(options).read(guard)).toBe(expected);
  });

  test.each([
    [2n ** 53n, 'int'],
    [2n ** 60n, 'number'],
    [2n, 'bool'],
    [new Decimal('0.12345678901234567891'), 'number'],
    [new Decimal('1e-400'), 'number'],
    [new Decimal(NaN), 'number'],
    [new Decimal('1.5'), 'int'],
    [new Decimal('1.5'), 'bigint'],
    [new Long('9007199254740993'), 'number'],
    [new Long(''), 'number'],
    [new Date(0), 'number'],
    [Buffer.from('1'), 'int'],
  ] as const)('%s is no %s', (value, guard) => {
    expect(issuesOf(() => of(value).coerce(options).read(guard))).toEqual([['type']]);
  });
});

test('without coercion they are refused by name', () => {
  expect(messageOf(() => of(new Decimal(1)).number())).toBe('expected number, got Decimal');
  expect(messageOf(() => of(42n).int())).toBe(
    'expected int, got bigint 42 (use coerce() to convert it)',
  );
});
