import fc from 'fast-check';
import {
  ExtractorError,
  field,
  min,
  nullable,
  optional,
  partial,
  refine,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { afterEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { issuesOf, messageOf, of, polluted } from '../helpers.js';

/** What the user's functions were called with, in order. */
let calls: unknown[] = [];

function reader(e: Extractor): number {
  calls.push(e.getPath());
  return e.int(min(0));
}

function prepare(value: unknown, guard: string): unknown {
  calls.push(guard);
  return value === 'x' ? null : value;
}

/** A class instance with a getter for each field. */
function instance(entries: [string, unknown][]): unknown {
  const prototype = {};
  for (const [key, value] of entries) {
    Object.defineProperty(prototype, key, {
      get: () => (calls.push(key), value),
      configurable: true,
    });
  }
  return Object.create(prototype);
}

const key = fc.constantFrom(
  'a',
  'b',
  'c',
  'd',
  '0',
  '',
  '__proto__',
  'constructor',
  'length',
  '"\\\n\u2028',
  '${x}`*/',
  'p:a',
  '@a',
  'aB',
  'a_b',
);
const scalar = fc.constantFrom<unknown>(
  null,
  undefined,
  1,
  -1,
  1.5,
  NaN,
  2 ** 53,
  1n,
  true,
  '',
  ' 1 ',
  'x',
  'yes',
  '2031-05-06',
  [],
  {},
  new Set(),
);

const LEAVES: [Spec, unknown][] = [
  ['int', 1],
  ['intOrNull', null],
  ['tryInt', 'x'],
  ['number', 1.5],
  ['floatOrNull', 2],
  ['bool', false],
  ['boolOrNull', true],
  ['string', ' s '],
  ['stringOrNull', undefined],
  ['bigint', 1n],
  ['date', '2031-05-06'],
  ['array', []],
  ['objectOrNull', {}],
  [reader, 1],
  [z.string().regex(/./), 's'],
];

/** A spec, with inputs that mostly fit it. */
interface Pair {
  spec: Spec;
  inputs: fc.Arbitrary<unknown>;
}

const mostly = (spec: Spec, good: fc.Arbitrary<unknown>): Pair => ({
  spec,
  inputs: fc.oneof({ arbitrary: good, weight: 8 }, { arbitrary: scalar, weight: 1 }),
});

const HOLDERS: ((entries: [string, unknown][]) => unknown)[] = [
  Object.fromEntries,
  Object.fromEntries,
  (entries) => Object.fromEntries(entries.slice(1)),
  (entries) => Object.fromEntries([...entries, ['extra', 1]]),
  (entries): unknown => Object.setPrototypeOf(Object.fromEntries(entries), null),
  (entries): unknown => Object.create(Object.fromEntries(entries)),
  (entries) => new Map(entries),
  instance,
];

function check(value: unknown, e: Extractor): void {
  calls.push(['check', e.getPath()]);
  if (value === 1 || Array.isArray(value)) e.fail('refused');
}

const helper = fc.constantFrom<(spec: Spec) => Spec>(
  optional,
  nullable,
  (spec) => refine(spec, check, check),
  (spec) => partial({ spec }).spec,
);

/** How a field map reads a key: under its name, or by a path. */
const route = fc.constantFrom<(name: string, spec: Spec) => Spec>(
  (_, spec) => spec,
  (_, spec) => spec,
  (name, spec) => field([name], spec),
  (name, spec) => optional(field([name, 'a'], spec)),
  (name, spec) => field([name, 0, 'b'], optional(spec)),
  (_, spec) => field([], optional(spec)),
);

const { container } = fc.letrec<{ any: Pair; container: Pair }>((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES).map(([spec, good]) => mostly(spec, fc.constant(good))),
    tie('container'),
    fc.tuple(tie('any'), helper).map(([{ spec, inputs }, wrap]) => mostly(wrap(spec), inputs)),
  ),
  container: fc.oneof(
    tie('any').map(({ spec, inputs }) =>
      mostly(
        [spec],
        fc.oneof(fc.array(inputs, { maxLength: 3 }), fc.sparseArray(inputs, { maxLength: 2 })),
      ),
    ),
    fc
      .uniqueArray(fc.tuple(key, tie('any'), route), { maxLength: 4, selector: ([name]) => name })
      .map((fields) =>
        mostly(
          Object.fromEntries(fields.map(([name, { spec }, by]) => [name, by(name, spec)])),
          fc
            .tuple(
              fc.constantFrom(...HOLDERS),
              fc.tuple(...fields.map(([name, { inputs }]) => fc.tuple(fc.constant(name), inputs))),
            )
            .map(([hold, entries]) => hold(entries)),
        ),
      ),
  ),
}));

const cases = container.chain(({ spec, inputs }) =>
  fc.tuple(
    fc.oneof(
      fc.constant(spec),
      helper.map((wrap) => wrap(spec)),
    ),
    inputs,
  ),
);
const options = fc.constantFrom(
  undefined,
  undefined,
  { coerce: true },
  { coerce: { prepare } },
  { maxIssues: 2, name: 'In' },
  { maxIssues: 1 },
  { keys: 'snake_case' as const },
);
const wrapping = fc.constantFrom<(input: unknown) => unknown>(
  (input) => input,
  (input) => input,
  (input) => of({ input }).get('input').exact(),
  (input) => of(input).secret(),
  (input) => of(input, { keys: 'kebab-case' }).exact(),
);
const pollution = fc.constantFrom<PropertyDescriptorMap>(
  {},
  {
    a: { value: 1, enumerable: true },
    b: { get: () => 'x', set: () => undefined },
    0: { value: 1, writable: true },
  },
);

function outcome(read: () => unknown): unknown {
  calls = [];
  try {
    return { value: read(), calls };
  } catch (error) {
    if (!(error instanceof ExtractorError)) throw error;
    return { error: error.toJSON(), calls };
  }
}

test('gives the results, errors and calls of read', () => {
  const kinds = new Set<string | undefined>();
  fc.assert(
    fc.property(cases, options, wrapping, pollution, ([spec, input], given, wrap, properties) => {
      const compiled = compile(spec, given);
      const [actual, expected] = polluted(properties, () => [
        outcome(() => compiled(wrap(input))),
        outcome(() => of(wrap(input), given).read(spec)),
      ]);
      expect(actual).toEqual(expected);
      kinds.add(Object.keys(expected as object)[0]);
    }),
    { numRuns: (fc.readConfigureGlobal().numRuns ?? 0) * 15 },
  );
  expect(kinds).toEqual(new Set(['value', 'error']));
});

test('reads XML as read does', () => {
  const xml = fromXml('<r a="1" xmlns:p="u"><p:a>1</p:a><b><a>x</a><a/></b><c a="yes"/></r>');
  fc.assert(
    fc.property(container, ({ spec }) => {
      expect(outcome(() => compile(spec)(xml))).toEqual(outcome(() => xml.read(spec)));
    }),
  );
});

test('is itself a reader, which keeps path and source', () => {
  expect(messageOf(() => fromYaml('a:\n  - id: x').read({ a: [compile({ id: 'int' })] }))).toBe(
    '2:9 a[0].id: expected int, got string "x"',
  );
  expect([{ a: 1 }].map(compile({ a: 'int' }))).toEqual([{ a: 1 }]);
  expect(compile('int', { coerce: true })('1')).toBe(1);
});

test('takes a spec that contains itself, or repeats itself without end', () => {
  const node: Record<string, Spec> = {};
  node.next = node;
  const cycle: Record<string, unknown> = {};
  cycle.next = cycle;
  expect(issuesOf(() => compile(node)(cycle))[0]).toHaveLength(502);
  let wide: Spec = 'int';
  for (let level = 0; level < 40; level++) wide = { a: wide, b: wide };
  expect(issuesOf(() => compile(wide)({}))).toEqual([
    ['missing', 'a'],
    ['missing', 'b'],
  ]);
});

test('finds a misspelt guard at once', () => {
  expect(() => compile([{ a: 'itn' }] as never)).toThrow(TypeError);
});

afterEach(() => vi.unstubAllGlobals());

test('generates nothing on import, and asks only once where it is forbidden', async () => {
  const forbidden = vi.fn(function () {
    throw new EvalError('forbidden');
  });
  vi.resetModules();
  vi.stubGlobal('Function', new Proxy(Function, { construct: forbidden }));
  const fresh = await import('typed-extractor/compile');
  expect(forbidden).not.toHaveBeenCalled();
  expect([fresh.compile({ a: 'int' })({ a: 1 }), fresh.compile(['int'])([1])]).toEqual([
    { a: 1 },
    [1],
  ]);
  expect(forbidden).toHaveBeenCalledOnce();
});

test.each(['itn', ['itn'], { a: { b: ['itn'] } }])(
  'the misspelt name in %j is refused at once',
  (spec) => {
    expect(() => compile(spec as Spec)).toThrow(/^Invalid guard name itn/);
  },
);
