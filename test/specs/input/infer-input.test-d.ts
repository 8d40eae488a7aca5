import { type } from 'arktype';
import {
  defaulted,
  described,
  Extractor,
  field,
  min,
  nullable,
  nullish,
  omit,
  optional,
  partial,
  pick,
  refine,
  rule,
  the,
  toSchema,
  toStandardSchema,
  type ExtractorOptions,
  type FieldMap,
  type Infer,
  type InferInput,
  type Reader,
  type Spec,
  type StandardSchema,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { byteSize, duration } from 'typed-extractor/config';
import { filePath } from 'typed-extractor/node';
import * as v from 'valibot';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

/** As `expectTypeOf<InferInput<typeof spec>>()`. */
declare function inputOf<const S extends Spec>(
  spec: S,
): ReturnType<typeof expectTypeOf<InferInput<S>>>;

type Nullish = null | undefined;
const reader = (e: Extractor) => e.int();

test('a guard takes its type, and a date or bigint also what stands for one', () => {
  inputOf({ a: 'bool', b: 'int', c: 'float', d: 'string', e: 'array', f: 'object' }).toEqualTypeOf<{
    a: boolean;
    b: number;
    c: number;
    d: string;
    e: unknown[];
    f: Record<string, unknown>;
  }>();
  inputOf('date').toEqualTypeOf<Date | string>();
  inputOf(the.date(min(new Date()))).toEqualTypeOf<Date | string>();
  inputOf(the.date({ format: 'yyyy' })).toEqualTypeOf<Date | string>();
  inputOf(the.date({ unit: 'seconds' })).toEqualTypeOf<Date | string | number>();
  inputOf('bigint').toEqualTypeOf<bigint | number>();
  inputOf(the.bigint()).toEqualTypeOf<bigint | number>();
  inputOf(the.enum(['a', 1])).toEqualTypeOf<'a' | 1>();
  inputOf(the.instanceOf(URL)).toEqualTypeOf<URL>();
  inputOf(the.custom((value) => typeof value === 'symbol')).toEqualTypeOf<symbol>();
  inputOf({ wait: duration(), size: byteSize(), file: filePath() }).toEqualTypeOf<{
    wait: string | number;
    size: string | number;
    file: string;
  }>();
});

test('…OrNull and or also take null and undefined', () => {
  inputOf('intOrNull').toEqualTypeOf<number | Nullish>();
  inputOf(the.stringOrNull()).toEqualTypeOf<string | Nullish>();
  inputOf(the.dateOrNull()).toEqualTypeOf<Date | string | Nullish>();
  inputOf(the.enumOrNull(['a'])).toEqualTypeOf<'a' | Nullish>();
  inputOf(the.instanceOfOrNull(URL)).toEqualTypeOf<URL | Nullish>();
  inputOf(the.listOrNull('int')).toEqualTypeOf<number[] | Nullish>();
  inputOf(the.recordOrNull('int')).toEqualTypeOf<Record<string, number> | Nullish>();
  inputOf(the.readOrNull({ a: 'int' })).toEqualTypeOf<{ a: number } | Nullish>();
  inputOf({ a: the.or(1).secret().int() }).toEqualTypeOf<{ a?: number | Nullish }>();
});

test('under coercion, scalars are also taken as text', () => {
  inputOf(
    the.coerce().read({ a: 'int', b: [the.bool()], c: { d: 'bigintOrNull' }, e: 'date' }),
  ).toEqualTypeOf<{
    a: number | string;
    b: (boolean | string)[];
    c: { d?: bigint | number | string | Nullish };
    e: Date | string;
  }>();
  inputOf(the.coerce({ decimal: ',' }).number()).toEqualTypeOf<number | string>();
  inputOf(the.coerce().enum(['a', 1, true])).toEqualTypeOf<'a' | 1 | '1' | true | 'true'>();
  inputOf(compile(['int'], { coerce: true })).toEqualTypeOf<(number | string)[]>();
  inputOf(toSchema('int', { coerce: { trim: false } })).toEqualTypeOf<number | string>();
});

test('coercion ends at coerce(false) and at a schema, and the last step counts', () => {
  inputOf(
    the.coerce().read({
      a: the.coerce(false).list('int'),
      b: z.number(),
      c: toSchema('int'),
      d: compile('int', { coerce: false }),
      e: compile('int'),
    }),
  ).toEqualTypeOf<{ a: number[]; b: number; c: number; d: number; e: number | string }>();
  inputOf(the.coerce().coerce(false).int()).toEqualTypeOf<number>();
  inputOf(the.coerce(false).coerce().int()).toEqualTypeOf<number | string>();
});

test('an option whose value the compiler does not know counts as not given', () => {
  const options: ExtractorOptions = { coerce: true, keys: 'snake_case' };
  inputOf(toSchema({ aB: 'int' }, options)).toEqualTypeOf<{ aB: number }>();
  inputOf(the.coerce(Math.random() > 0.5).int()).toEqualTypeOf<number>();
  // @ts-expect-error -- no such option
  toSchema('int', { coerce: true, key: 'snake_case' });
  // @ts-expect-error -- no such option
  compile('int', { coerce: true, key: 'snake_case' });
});

test('split and json take text, and the other text steps what the rest takes', () => {
  inputOf(the.split().list('int')).toEqualTypeOf<string>();
  inputOf(the.json().read({ a: 'int' })).toEqualTypeOf<string>();
  inputOf(the.json().value()).toEqualTypeOf<string>();
  inputOf(the.split().listOrNull('int')).toEqualTypeOf<string | Nullish>();
  inputOf(the.or('{}').json().object()).toEqualTypeOf<string | Nullish>();
  inputOf(the.trim().lowerCase().upperCase().enum(['A'])).toEqualTypeOf<'A'>();
});

test('a wrapper takes what the spec inside takes', () => {
  inputOf({
    a: the.convert('string', (text) => text.length),
    b: refine({ n: 'int' }, () => undefined),
    c: refine({ n: 'int' }, { fields: ['n'], check: () => undefined }),
    d: described('date', 'When'),
    e: compile({ n: 'date' }),
    f: the.lazy(() => 'bool'),
    g: the.transform(Number).int(),
  }).toEqualTypeOf<{
    a: string;
    b: { n: number };
    c: { n: number };
    d: Date | string;
    e: { n: Date | string };
    f: boolean;
    g: number;
  }>();
});

test('described takes its input, under the name and optionality of the spec', () => {
  inputOf({
    a: described((e) => new URL(e.string()), { input: 'string' }),
    b: described(optional(field('x', reader)), { input: { n: 'int' } }),
    c: described('int', { output: 'string' }),
  }).toEqualTypeOf<{ a: string; x?: { n: number } | undefined; c: number }>();
});

test('lists and tuples are mutable, and oneOf is a union', () => {
  inputOf([['date']]).toEqualTypeOf<(Date | string)[][]>();
  inputOf(the.tuple('int', { a: 'bool' })).toEqualTypeOf<[number, { a: boolean }]>();
  inputOf(the.tuple('int')).toEqualTypeOf<[number]>();
  inputOf(the.record('date')).toEqualTypeOf<Record<string, Date | string>>();
  inputOf(the.record('int', the.enum(['a', 'b']))).toEqualTypeOf<{ a?: number; b?: number }>();
  inputOf(the.oneOf('int', ['string'])).toEqualTypeOf<number | string[]>();
  inputOf(the.oneOf('int', reader)).toBeUnknown();
});

test('match takes a union with the tag', () => {
  inputOf(the.match('type', { a: { n: 'int' }, b: { o: optional('int') } })).toEqualTypeOf<
    { type: 'a'; n: number } | { type: 'b'; o?: number | undefined }
  >();
  inputOf(the.match('ok', { true: {}, 1: {}, '01': {} }, { keepTag: 'value' })).toEqualTypeOf<
    { ok: true | 'true' } | { ok: 1 | '1' } | { ok: '01' }
  >();
  inputOf(the.match('type', { a: reader })).toEqualTypeOf<{ [key: string]: unknown; type: 'a' }>();
  inputOf(the.match('type', { a: {} }, { otherwise: { id: 'int' } })).toEqualTypeOf<
    { type: 'a' } | { type?: unknown; id: number }
  >();
  inputOf(the.match('a', { x: the.match('b', { y: {}, z: {} }) })).toEqualTypeOf<
    { a: 'x'; b: 'y' } | { a: 'x'; b: 'z' }
  >();
  inputOf(the.match(0, { add: the.tuple('string', 'int') })).toEqualTypeOf<[string, number]>();
});

test("field and keys give the input's name", () => {
  inputOf({
    a: field('created_at', 'date'),
    b: optional(field('x', 'int')),
    c: field(['y.z'], nullable('int')),
    d: field('["app.io/name"]', 'string'),
    e: reader,
  }).toEqualTypeOf<{
    created_at: Date | string;
    x?: number | undefined;
    'y.z': number | null;
    'app.io/name': string;
    e?: unknown;
  }>();
  const spec = {
    pageSize: 'int',
    ownName: field('asWritten', { innerKey: 'int' }),
    byTag: the.match('tagKey', { someCase: { caseKey: 'int' } }),
    keptKeys: compile({ innerKey: 'int' }, { keys: false }),
    otherKeys: compile({ innerKey: 'int' }, { keys: 'kebab-case' }),
  } satisfies Spec;
  inputOf(toSchema(spec, { keys: 'snake_case' })).toEqualTypeOf<{
    page_size: number;
    asWritten: { inner_key: number };
    by_tag: { tagKey: 'someCase'; case_key: number };
    kept_keys: { innerKey: number };
    other_keys: { 'inner-key': number };
  }>();
});

test('of a longer path, only the first step is known', () => {
  inputOf({
    a: field('org.name', 'string'),
    b: field('org.id', 'int'),
    c: field('items[0].id', 'int'),
    d: field(['x', 'y'], 'int'),
    e: field('outer', field('inner', 'int')),
  }).toEqualTypeOf<{ org?: unknown; items?: unknown; x?: unknown; outer?: unknown }>();
  inputOf({ a: field(String(1), 'int') }).toEqualTypeOf<Record<string, unknown>>();
});

test('a Standard Schema takes its own input', () => {
  inputOf({
    a: z.string().transform(Number),
    b: v.optional(v.number()),
    c: type('boolean'),
    d: z.unknown(),
  }).toEqualTypeOf<{ a: string; b?: number | undefined; c: boolean; d?: unknown }>();
  inputOf(toStandardSchema('int')).toBeAny();
});

test('a reader, a try… name and an annotated spec take anything', () => {
  const annotated: Reader<number> = the.int();
  inputOf({ a: (e) => e.int(), b: 'tryInt', c: annotated, d: the.value() }).toEqualTypeOf<{
    a?: unknown;
    b?: unknown;
    c?: unknown;
    d?: unknown;
  }>();
  expectTypeOf<InferInput<Spec>>().toBeUnknown();
  expectTypeOf<InferInput<FieldMap>>().toEqualTypeOf<Record<string, unknown>>();
});

test('a key is optional if its type includes undefined', () => {
  inputOf({
    a: optional('int'),
    b: defaulted('int', 1),
    c: nullish('int'),
    d: optional(defaulted('int', 1)),
    e: the.oneOf('string', optional('int')),
  }).toEqualTypeOf<{
    a?: number | undefined;
    b?: number | undefined;
    c?: number | Nullish;
    d?: number | undefined;
    e?: string | number | undefined;
  }>();
  inputOf(partial({ a: 'int', b: field('x', 'bool') })).toEqualTypeOf<{
    a?: number | undefined;
    x?: boolean | undefined;
  }>();
});

test('nullable needs its key, unless a helper inside does not', () => {
  inputOf({
    a: nullable({ n: 'int' }),
    b: nullable('intOrNull'),
    c: nullable(the.or(1).int()),
    d: nullable(the.read(optional('int'))),
    e: nullable(refine(optional('int'))),
    f: nullable(compile(defaulted('int', 1))),
  }).toEqualTypeOf<{
    a: { n: number } | null;
    b: number | null;
    c: number | null;
    d: number | null;
    e?: number | Nullish;
    f?: number | Nullish;
  }>();
});

test('a spec may hold itself through a getter', () => {
  const tree = {
    name: 'string',
    get kids() {
      return [tree] as const;
    },
  } as const;
  interface Tree {
    name: string;
    kids: Tree[];
  }
  expectTypeOf<InferInput<typeof tree>>().toExtend<Tree>();
  inputOf(optional(tree)).toExtend<Tree | undefined>();
  inputOf(the.list(tree)).not.toExtend<{ kids: { name: number }[] }[]>();
  expectTypeOf(toSchema(tree)).toExtend<StandardSchema<Tree, Tree>>();
});

test('helpers and chains nest deeply', () => {
  const wrap = <const S extends Spec>(spec: S) => nullish(the.or([]).list({ innerKey: spec }));
  const schema = toSchema(wrap(wrap(wrap(wrap(wrap(wrap('int')))))), { keys: 'snake_case' });
  type Wrapped<T> = { inner_key?: T }[] | Nullish;
  type Leaf = { inner_key: number }[] | Nullish;
  inputOf(schema).toEqualTypeOf<Wrapped<Wrapped<Wrapped<Wrapped<Wrapped<Leaf>>>>>>();
});

test('a generic function keeps the input of the spec that it is given', () => {
  const page = <const S extends Spec>(item: S) =>
    toSchema({ pageItems: the.list(item) }, { keys: 'snake_case' });
  inputOf(page({ userId: 'int' })).toEqualTypeOf<{ page_items: { user_id: number }[] }>();
  const annotated = <const S extends Spec>(spec: S): StandardSchema<Infer<S>, InferInput<S>> =>
    toSchema(spec);
  inputOf(annotated('date')).toEqualTypeOf<Date | string>();
  const withDefault = <const S extends Spec>(spec: S, value: InferInput<S>) =>
    defaulted(spec, value);
  inputOf(withDefault('int', 1)).toEqualTypeOf<number | undefined>();
});

test('the value of defaulted is checked against the input, and that of or is not', () => {
  const fixed = { tags: ['a'], pair: [1, true] } as const;
  const spec = {
    a: defaulted(['string'], []),
    b: defaulted({ tags: ['string'], pair: the.tuple('int', 'bool') }, fixed),
    c: defaulted('date', '2031-05-06'),
    d: defaulted(optional(the.enum(['x', 'y'])), 'x'),
    e: defaulted({ n: (n) => n.int(), mode: the.enum(['x']) }, { n: 1, mode: 'x' }),
    f: defaulted(field('x.y', nullable('int')), null),
    g: optional(defaulted('date', new Date())),
    h: the.or('any').int(),
  } satisfies Spec;
  expectTypeOf(Extractor.for({}).read(spec)).toEqualTypeOf<{
    a: string[];
    b: { tags: string[]; pair: [number, boolean] };
    c: Date;
    d: 'x' | 'y';
    e: { n: number; mode: 'x' };
    f: number | null;
    g?: Date;
    h: number;
  }>();
  // @ts-expect-error -- text for a number
  defaulted('int', '1');
  // @ts-expect-error -- the spec does not take null
  defaulted('int', null);
  // @ts-expect-error -- no such member
  defaulted(the.enum(['x', 'y']), 'z');
  // @ts-expect-error -- a wrong item
  defaulted(['string'], [1]);
  // @ts-expect-error -- a field is missing
  defaulted({ host: 'string', port: 'int' }, { host: 'db' });
  // @ts-expect-error -- the result, where the input is asked for
  defaulted(the.split().list('string'), ['a']);
});

test('pick and omit give a plain field map, and know its keys', () => {
  const user = { id: 'int', name: 'string', tags: ['string'] } as const;
  expectTypeOf(pick(user, 'id', 'name')).toEqualTypeOf<{
    readonly id: 'int';
    readonly name: 'string';
  }>();
  expectTypeOf(omit(user, 'id', 'tags')).toEqualTypeOf<{ readonly name: 'string' }>();
  inputOf(partial(omit(user, 'id', 'tags'))).toEqualTypeOf<{ name?: string | undefined }>();
  // @ts-expect-error -- no such field
  pick(user, 'email');
  // @ts-expect-error -- no such field
  omit(user, 'email');
});

test('an inline rule of a date has its parameter type', () => {
  inputOf(the.date(rule('future', (day) => day.getTime() > 0, 'is past'))).toEqualTypeOf<
    Date | string
  >();
});
