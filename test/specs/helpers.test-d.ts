import { FormApi } from '@tanstack/form-core';
import {
  Extractor,
  field,
  min,
  nullable,
  optional,
  partial,
  positive,
  refine,
  regex,
  toStandardSchema,
  type Infer,
  type Reader,
  type Rule,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { expectTypeOf, test } from 'vitest';

declare const e: Extractor;

test('optional keys are optional, and results are plain object types', () => {
  const user = {
    id: 'int',
    createdAt: field('created_at', 'date'),
    nickname: optional('string'),
    manager: nullable({ id: 'int', note: optional(['string']) }),
  } satisfies Spec;
  interface User {
    id: number;
    createdAt: Date;
    nickname?: string;
    manager: { id: number; note?: string[] } | null;
  }
  expectTypeOf<Infer<typeof user>>().toEqualTypeOf<User>();
  expectTypeOf(compile(user)(1)).toEqualTypeOf<User>();
  expectTypeOf(e.read([optional('int')])).toEqualTypeOf<(number | undefined)[]>();
  expectTypeOf(e.read(optional('int'))).toEqualTypeOf<number | undefined>();
});

test('helpers nest in any order, with inline readers that need no annotation', () => {
  expectTypeOf(
    e.read({
      a: nullable(optional((a) => a.int(min(1)))),
      b: optional(nullable(field('x', { c: (c) => c.bool() }))),
      d: field(
        'x',
        optional((d) => d.string()),
      ),
      f: refine(optional({ g: (g) => g.int() }), (value) => {
        expectTypeOf(value).toEqualTypeOf<{ g: number }>();
      }),
    }),
  ).toEqualTypeOf<{
    a?: number | null;
    b?: { c: boolean } | null;
    d?: string;
    f?: { g: number };
  }>();
});

test('a partial can be spread', () => {
  const changes = partial({ name: (n) => n.string(), bio: 'stringOrNull', n: optional('int') });
  expectTypeOf(e.read({ ...changes, id: 'int' })).toEqualTypeOf<{
    id: number;
    name?: string;
    bio?: string | null;
    n?: number;
  }>();
});

test('a check returns nothing', () => {
  function named(value: number, at: Extractor): void {
    if (value > 1) at.fail('no');
  }
  refine('int', named, (_, at) => at.fail('no'));
  // @ts-expect-error -- a predicate would always pass
  refine('int', (value) => value > 1);
  // @ts-expect-error -- reads are synchronous
  refine('int', () => Promise.resolve());
  // @ts-expect-error -- the value is a number
  refine('int', (value: string) => {
    e.fail(value);
  });
});

test('a Reader recurses, and holds a spec to an interface', () => {
  interface Tree {
    name?: string;
    kids: Tree[];
  }
  const tree: Reader<Tree> = (at) => at.read({ name: optional('string'), kids: [tree] });
  expectTypeOf(e.read(tree)).toEqualTypeOf<Tree>();
  // @ts-expect-error -- kids is missing
  const wrong: Reader<Tree> = (at) => at.read({ name: 'string' });
  expectTypeOf(wrong).toBeFunction();
});

test('a field map around a type parameter has its keys', () => {
  function page<S extends Spec>(spec: S): { data: Infer<S>; total: number } {
    const result = e.read({ data: spec, total: 'int' });
    return { data: result.data, total: result.total };
  }
  expectTypeOf(page('int')).toEqualTypeOf<{ data: number; total: number }>();
});

test('rules fit the guards of their types', () => {
  expectTypeOf([/a/].map(regex)).toEqualTypeOf<Rule<string>[]>();
  // @ts-expect-error -- text is not positive
  e.string(positive());
  // @ts-expect-error -- a sentence is text
  min(1, 2);
  expectTypeOf(e.recordOrNull('int')).toEqualTypeOf<Record<string, number> | null>();
});

test('toStandardSchema is a validator of TanStack Form', () => {
  const form = new FormApi({
    defaultValues: { name: '' },
    validators: { onChange: toStandardSchema({ name: 'string' }) },
  });
  expectTypeOf(form.state.values).toEqualTypeOf<{ name: string }>();
});

test('a check of some fields gets just those', () => {
  const fields = { a: 'int', b: optional('string'), c: 'bool' } as const;
  refine(
    fields,
    {
      fields: ['a', 'b'],
      check: (value) => void expectTypeOf(value).toEqualTypeOf<{ a: number; b?: string }>(),
    },
    { fields: ['c'], check: (value) => void expectTypeOf(value).toEqualTypeOf<{ c: boolean }>() },
    (value) => void expectTypeOf(value.c).toEqualTypeOf<boolean>(),
  );
  // @ts-expect-error there is no such field
  refine(fields, { fields: ['d'], check: () => undefined });
});
