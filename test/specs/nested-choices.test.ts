import { the, type Extractor, type Reader, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { explain, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { describe, expect, test } from 'vitest';
import { issuesOf, of } from '../helpers.js';

const LEVELS = 200;

function nest(leaf: unknown, wrap: (inner: unknown) => unknown, levels = LEVELS): unknown {
  return levels === 0 ? leaf : wrap(nest(leaf, wrap, levels - 1));
}

const tree = (v: unknown) => nest({ op: 'eq', v }, (inner) => ({ op: 'or', args: [inner] }));

/** A reader of an int that counts its calls on a value, and gives up on a count that doubles with each level. */
function counter() {
  const read = (e: Extractor) => {
    if (!e.isMissing() && ++read.calls > 1000) throw new Error('called too often');
    return e.int();
  };
  read.calls = 0;
  return read;
}

type Branch = (op: string, args: Spec) => Spec;

const BRANCHES: Record<string, Branch> = {
  'its tag first': (op, args) => ({ op: the.enum([op]), args }),
  'its tag last': (op, args) => ({ args, op: the.enum([op]) }),
  'its tag in a reader': (op, args) => ({ args, op: (e) => e.enum([op]) }),
  'a step around it': (op, args) => the.exact().read({ args, op: the.enum([op]) }),
};

function byChain(branch: Branch, v: Spec): Reader {
  const args = [the.lazy(() => self)] as const;
  const self: Reader = the.oneOf(branch('and', args), branch('or', args), {
    op: the.enum(['eq']),
    v,
  });
  return self;
}

function byMethod(branch: Branch, v: Spec): Reader {
  const self: Reader = (e) =>
    e.oneOf(branch('and', [self]), branch('or', [self]), { op: the.enum(['eq']), v });
  return self;
}

const READS: Record<string, (data: unknown, spec: Spec) => unknown> = {
  read: (data, spec) => of(data).read(spec),
  coerce: (data, spec) => of(data).coerce().read(spec),
  compile: (data, spec) => compile(spec)(data),
  'maxIssues 1': (data, spec) => of(data, { maxIssues: 1 }).read(spec),
  explain: (data, spec) => explain(of(data), spec).value,
};

describe.each(Object.entries(BRANCHES))('a recursive choice with %s', (_, branch) => {
  const cases = Object.entries(READS).flatMap(([name, read]) => [
    [`a chain, by ${name}`, byChain, read] as const,
    [`the method, by ${name}`, byMethod, read] as const,
  ]);

  test.each(cases)('reads a leaf at most 4 times as %s', (_, make, read) => {
    const [good, bad] = [counter(), counter()];
    expect(read(tree(7), make(branch, good))).toEqual(tree(7));
    expect(issuesOf(() => read(tree('x'), make(branch, bad)))).toEqual([
      ['type', ...Array.from({ length: LEVELS }, () => ['args', 0]).flat(), 'v'],
    ]);
    expect(Math.max(good.calls, bad.calls)).toBeLessThanOrEqual(4);
  });
});

test('a recursive choice in a file of a stack reads its leaf at most 3 times', () => {
  const leaf = counter();
  const spec = byChain((op, args) => ({ args, op: the.enum([op]) }), leaf);
  const data = nest({ op: 'eq', v: 7 }, (inner) => ({ op: 'or', args: [inner] }), 100) as object;
  expect(explain(layers([data]), spec).value).toEqual(data);
  expect(leaf.calls).toBeLessThanOrEqual(3);
});

test.each([
  ['a field that is missing', (inner: unknown) => ({ next: inner, b: 1 })],
  ['no field that fits', (inner: unknown) => ({ next: inner, b: 'x' })],
])('alternatives without a tag, told apart by %s, do not double their reads', (_, wrap) => {
  const leaf = counter();
  const next = the.lazy(() => self);
  const self: Reader = the.oneOf({ next, a: 'int' }, { next, b: 'int' }, { v: leaf });
  expect(of(nest({ v: 'x' }, wrap)).safeRead(self).ok).toBe(false);
  expect(leaf.calls).toBeLessThanOrEqual(32);
});

test('a nested choice gives its keys in the order of the field map, and all issues of its alternative', () => {
  const spec = the.oneOf('int', [the.oneOf({ a: ['int'], b: 'int' }, { c: 'int' })]);
  expect(
    JSON.stringify(
      of([{ b: '2', a: ['1'] }])
        .coerce()
        .read(spec),
    ),
  ).toBe('[{"a":[1],"b":2}]');
  expect(issuesOf(() => of([{ a: ['x'], b: 'x' }]).read(spec))).toEqual([
    ['type', 0, 'a', 0],
    ['type', 0, 'b'],
  ]);
});

test('a reader in a nested choice that catches an error sees all its issues', () => {
  const paths = (e: Extractor) => {
    const result = e.safeRead({ a: ['int'], b: 'int' });
    return result.ok ? [] : result.error.issues.map(({ path }) => path.join());
  };
  expect(of({ a: ['x'], b: 'x' }).oneOf((e) => e.oneOf(paths))).toEqual(['a,0', 'b']);
});

test.each([4, 8, 16])(
  'a convert inside %i sections that only a variable sets runs once for each',
  (levels) => {
    let runs = 0;
    const leaf = the.convert('int', (value) => (runs++, value));
    const spec = nest(leaf, (inner) => the.oneOf('bool', { s: inner as Spec }), levels) as Spec;
    const config = layers([fromEnv({ [`APP_TOP${'_S'.repeat(levels)}`]: '7' })], { prefix: 'APP' });
    expect(config.read({ top: spec })).toEqual({ top: nest(7, (s) => ({ s }), levels) });
    expect(runs).toBeLessThanOrEqual(levels + 1);
  },
);
