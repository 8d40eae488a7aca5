import { type } from 'arktype';
import { max, min, nonEmpty, type Extractor, type Spec } from 'typed-extractor';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { errorOf, issuesOf, messageOf, of } from '../helpers.js';

const LIST_ADVICE =
  "Invalid spec array: a list takes one spec, as in ['string']; for a choice or a tuple, write (e) => e.enum([…]), e.oneOf(…) or e.tuple(…)";

describe('read', () => {
  test('builds a new object with just the named keys', () => {
    const input = { id: 1, tags: ['a'], owner: { login: 'x', more: 1 }, more: 2 };
    const spec = {
      id: (e) => e.int(min(1)),
      tags: ['string'],
      owner: { login: 'string' },
      note: 'stringOrNull',
      more: 'tryString',
    } satisfies Spec;
    expect(of(input).read(spec)).toStrictEqual({
      id: 1,
      tags: ['a'],
      owner: { login: 'x' },
      note: null,
      more: null,
    });
  });

  test('needs its containers, unless or supplies them', () => {
    expect(issuesOf(() => of({ b: {} }).read({ a: { x: 'intOrNull' }, b: ['int'] }))).toEqual([
      ['missing', 'a'],
      ['type', 'b'],
    ]);
    expect([of(null).or({}).read({ x: 'intOrNull' }), of(null).or([]).read(['int'])]).toEqual([
      { x: null },
      [],
    ]);
  });

  test('has the other forms', () => {
    expect([
      of(null).readOrNull({ a: 'int' }),
      of(1).readOrNull('int'),
      of('x').tryRead('int'),
      of(1).tryRead('int'),
    ]).toEqual([null, 1, null, 1]);
    expect(of(1).safeRead('int')).toEqual({ ok: true, value: 1 });
    expect(of('x').safeRead('int')).toEqual({ ok: false, error: errorOf(() => of('x').int()) });
  });

  test('treats __proto__ as data', () => {
    const input: unknown = JSON.parse('{"__proto__":{"a":1}}');
    expect(JSON.stringify(of(input).read({ ['__proto__']: { a: 'int' } }))).toBe(
      '{"__proto__":{"a":1}}',
    );
    expect(JSON.stringify(of(input).record('object'))).toBe('{"__proto__":{"a":1}}');
  });

  test.each([
    ['itn', "Invalid guard name itn: use 'int'"],
    ['toString', 'Invalid guard name toString'],
    [Number, "Invalid spec Number: use 'number'"],
    [String, "Invalid spec String: use 'string'"],
    [Boolean, "Invalid spec Boolean: use 'bool'"],
    [Date, "Invalid spec Date: use 'date'"],
    [[], LIST_ADVICE],
    [['int', 'int'], LIST_ADVICE],
    [undefined, 'Invalid spec undefined'],
    [null, 'Invalid spec null'],
    [
      z.number().refine(() => Promise.resolve(true)),
      'Invalid asynchronous schema or test: it is async, or a refinement or transform in it threw',
    ],
    [{ '~standard': { validate: () => ({ issues: [] }) } }, 'Invalid schema result'],
  ])('mistake %# is a TypeError, even through tryRead', (spec, message) => {
    expect(() => of(1).tryRead(spec as Spec)).toThrow(new TypeError(message));
  });

  test("a reader's own error passes through everything", () => {
    const error = new RangeError('mine');
    const reader = () => {
      throw error;
    };
    const e = of({ a: 1 });
    for (const read of [
      () => e.read({ a: reader }),
      () => e.tryRead(reader),
      () => e.safeRead(reader),
      () => e.oneOf(reader, 'object'),
    ]) {
      expect(read).toThrow(error);
    }
  });
});

describe('gathering', () => {
  test('gives every issue in reading order, also from inside readers', () => {
    const spec = { b: (e) => e.read({ x: 'int', y: 'int' }), a: ['int'] } satisfies Spec;
    expect(issuesOf(() => of({ a: ['x', 1, 'y'], b: {} }).read(spec))).toEqual([
      ['missing', 'b', 'x'],
      ['missing', 'b', 'y'],
      ['type', 'a', 0],
      ['type', 'a', 2],
    ]);
  });

  test('stops at maxIssues and says so', () => {
    const reader = vi.fn((e: Extractor) => e.int());
    const bad = Array<string>(500).fill('x');
    expect(messageOf(() => of(bad, { maxIssues: 3 }).list(reader))).toMatch(
      /^3 issues, stopped at maxIssues:\n/,
    );
    expect(reader).toHaveBeenCalledTimes(3);
    const keyed = Object.fromEntries(bad.entries());
    for (const read of [
      () => of([bad, bad]).read([['int']]),
      () => of(keyed).record('int'),
      () => of(keyed).onlyKeys([]),
      () => of(bad).read(z.array(z.int())),
    ]) {
      expect(errorOf(read).issues).toHaveLength(100);
    }
  });
});

describe('depth', () => {
  const cycle: Record<string, unknown> = {};
  cycle.next = cycle;
  const readers: Record<string, (e: Extractor) => unknown> = {
    chain: function self(e): unknown {
      return self(e.get('next'));
    },
    fields: function self(e): unknown {
      return e.read({ next: self });
    },
    tryRead: function self(e): unknown {
      return e.tryRead({ next: self });
    },
    oneOf: function self(e): unknown {
      return e.oneOf('int', (inner) => inner.record(self), 'object');
    },
    convert: function self(e): unknown {
      return e.convert((inner) => inner.get('next'), self);
    },
  };

  test.each(Object.entries(readers))('cyclic data through %s is a limit issue', (_, reader) => {
    for (const createError of [undefined, (error: Error) => new Error(error.message)]) {
      expect(() => of(cycle, { createError }).tryRead(reader)).toThrow(/: nested too deeply$/);
    }
    expect(of(cycle).safeRead(reader)).toMatchObject({ error: { issues: [{ code: 'limit' }] } });
  });

  test('an endless schema, or a reader that never descends, is a limit issue', () => {
    const lazy: v.GenericSchema = v.object({ next: v.lazy(() => lazy) });
    const endless = (e: Extractor): unknown => e.transform((value) => value).read(endless);
    for (const spec of [lazy, endless]) {
      expect(issuesOf(() => of(cycle).read(spec))).toEqual([['limit']]);
    }
  });

  test('data that is 500 levels deep is read', () => {
    expect(of(cycle).at(Array<string>(500).fill('next')).object()).toBe(cycle);
  });
});

describe('collections', () => {
  test('a hole in a list is a missing item', () => {
    expect(issuesOf(() => of(new Array(1)).list('int'))).toEqual([['missing', 0]]);
  });

  test('rules judge the list', () => {
    expect(messageOf(() => of([]).list('int', nonEmpty()))).toBe(
      'expected at least 1 item, got 0 items',
    );
    expect([
      of([1]).list('int', max(1)),
      of(null).listOrNull('int', nonEmpty()),
      of([1]).listOrNull('int'),
    ]).toEqual([[1], null, [1]]);
  });

  test('record reads objects and Maps, and their keys', () => {
    expect(of(new Map([['a', 1]])).record('int')).toEqual({ a: 1 });
    expect(messageOf(() => of({ c: 1 }).record('int', (key) => key.enum(['a'])))).toBe(
      'c: expected the key to be one of "a", got string "c"',
    );
    expect(issuesOf(() => of([1]).record('int'))).toEqual([['type']]);
  });

  test('record loses no value to a key that reads the same', () => {
    expect(issuesOf(() => of({ 1: 1, '01': 2 }).coerce().record('int', 'int'))).toEqual([
      ['type', '01'],
    ]);
  });

  test('a tuple has exactly its length', () => {
    expect([of([1, 'a']).tuple('int', 'string'), of([]).tuple()]).toEqual([[1, 'a'], []]);
    expect(messageOf(() => of([1, 2]).tuple('int'))).toBe('expected array of length 1, got array');
    expect(issuesOf(() => of(['a', 1]).tuple('int', 'string'))).toEqual([
      ['type', 0],
      ['type', 1],
    ]);
  });

  test('exact reports unnamed keys at every level', () => {
    const input = { a: [{ x: 1, y: 2 }], b: 3 };
    expect(
      issuesOf(() =>
        of(input)
          .exact()
          .read({ a: [{ x: 'int' }] }),
      ),
    ).toEqual([
      ['unknown_key', 'a', 0, 'y'],
      ['unknown_key', 'b'],
    ]);
  });
});

describe.each([
  ['Zod', z.object({ ids: z.array(z.number()), name: z.string().trim() })],
  ['Valibot', v.object({ ids: v.array(v.number()), name: v.pipe(v.string(), v.trim()) })],
  ['ArkType', type({ ids: 'number[]', name: 'string.trim' })],
])('a schema of %s', (_, schema) => {
  test('a schema as a spec gives its output', () => {
    expect(of({ user: { ids: [1], name: ' a ' } }).read({ user: schema })).toEqual({
      user: { ids: [1], name: 'a' },
    });
  });

  test('has our path in front of its issues', () => {
    expect(issuesOf(() => of({ user: { ids: [1, 'x'] } }).read({ user: schema }))).toEqual([
      ['custom', 'user', 'ids', 1],
      ['custom', 'user', 'name'],
    ]);
  });
});
