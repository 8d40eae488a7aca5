import { type } from 'arktype';
import {
  between,
  email,
  Extractor,
  ExtractorError,
  formatError,
  formatPath,
  max,
  min,
  multipleOf,
  nonEmpty,
  rule,
  toStandardSchema,
  type Infer,
  type Issue,
  type Path,
  type ReadResult,
  type Rule,
  type Spec,
  type StandardSchema,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromDotenv, fromEnv } from 'typed-extractor/env';
import { fromBody, fromForm, fromQuery } from 'typed-extractor/http';
import { fromJson } from 'typed-extractor/json';
import { jsonSchema } from 'typed-extractor/json-schema';
import { fromArgs, fromFile } from 'typed-extractor/node';
import 'typed-extractor/testing';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml, fromYamlDocuments } from 'typed-extractor/yaml';
import * as v from 'valibot';
import { expect, expectTypeOf, test } from 'vitest';
import { z } from 'zod';

declare const e: Extractor;
declare const error: ExtractorError;

type Forms<T> = [T, T | null, T | null];
const forms = <A, B, C>(plain: A, orNull: B, attempt: C): [A, B, C] => [plain, orNull, attempt];

class Quantity {
  private constructor(readonly count: number) {}
  static of = (count: number) => new Quantity(count);
}

test('navigating and reshaping give Extractors', () => {
  expectTypeOf([
    Extractor.for(1, {
      name: 'a',
      maxIssues: 1,
      coerce: { decimal: ',' },
      createError: (cause) => new Error(cause.message),
    }),
    Extractor.fromPaths({ a: 1 }),
    e.get('a'),
    e.get(0),
    e.at('a.b'),
    e.at(['a', 0]),
    e.present(),
    e.or(1),
    e.onlyKeys(['a']),
    e.withMessage((issue) => issue.message),
    e.secret(),
    e.exact(),
    e.coerce(),
    e.coerce(false),
    e.transform(String),
    e.split(),
    e.json(),
    e.set('a', 1),
  ]).toEqualTypeOf<Extractor[]>();
  expectTypeOf([e.has('a'), e.isMissing(), e.isNullish()]).toEqualTypeOf<boolean[]>();
  expectTypeOf(e.getPath()).toEqualTypeOf<(string | number)[]>();
  expectTypeOf(e.value()).toBeUnknown();
  expectTypeOf(e.values()).toEqualTypeOf<Extractor[]>();
  expectTypeOf([...e]).toEqualTypeOf<[Extractor, Extractor][]>();
  expectTypeOf<Extractor['fail']>().returns.toBeNever();
});

test('guards narrow in their three forms', () => {
  expectTypeOf(forms(e.bool(), e.boolOrNull(), e.tryBool())).toEqualTypeOf<Forms<boolean>>();
  expectTypeOf(forms(e.int(), e.intOrNull(), e.tryInt())).toEqualTypeOf<Forms<number>>();
  expectTypeOf(forms(e.number(), e.numberOrNull(), e.tryNumber())).toEqualTypeOf<Forms<number>>();
  expectTypeOf(forms(e.float(), e.floatOrNull(), e.tryFloat())).toEqualTypeOf<Forms<number>>();
  expectTypeOf(forms(e.intOrFloat(), e.intOrFloatOrNull(), e.tryIntOrFloat())).toEqualTypeOf<
    Forms<number>
  >();
  expectTypeOf(forms(e.bigint(), e.bigintOrNull(), e.tryBigint())).toEqualTypeOf<Forms<bigint>>();
  expectTypeOf(forms(e.string(), e.stringOrNull(), e.tryString())).toEqualTypeOf<Forms<string>>();
  expectTypeOf(forms(e.array(), e.arrayOrNull(), e.tryArray())).toEqualTypeOf<
    Forms<readonly unknown[]>
  >();
  expectTypeOf(forms(e.object(), e.objectOrNull(), e.tryObject())).toEqualTypeOf<
    Forms<Readonly<Record<string, unknown>>>
  >();
  expectTypeOf(forms(e.date(), e.dateOrNull({ unit: 'seconds' }), e.tryDate())).toEqualTypeOf<
    Forms<Date>
  >();
  expectTypeOf(forms(e.enum(['a', 1]), e.enumOrNull(['a', 1]), e.tryEnum(['a', 1]))).toEqualTypeOf<
    Forms<'a' | 1>
  >();
  expectTypeOf(
    forms(e.instanceOf(URL), e.instanceOfOrNull(URL), e.tryInstanceOf(URL)),
  ).toEqualTypeOf<Forms<URL>>();
  const isText = (value: unknown): value is string => typeof value === 'string';
  expectTypeOf(forms(e.custom(isText), e.customOrNull(isText), e.tryCustom(isText))).toEqualTypeOf<
    Forms<string>
  >();
  expectTypeOf(e.custom((value) => Boolean(value))).toBeUnknown();
});

test('enum takes a TypeScript enum, and instanceOf any class', () => {
  enum Level {
    Low,
    High,
  }
  abstract class Shape {
    abstract area: number;
  }
  expectTypeOf(e.enum(Level)).toEqualTypeOf<Level>();
  expectTypeOf(e.instanceOf(Shape)).toEqualTypeOf<Shape>();
  expectTypeOf(e.instanceOf(Quantity)).toEqualTypeOf<Quantity>();
  expectTypeOf(e.instanceOf(Date)).toEqualTypeOf<Date>();
});

test('a rule fits only its own types', () => {
  e.string(min(1), email());
  e.bigint(between(1, 2n), multipleOf(2));
  e.date(min(new Date()));
  e.date({ format: 'yyyy' }, max(new Date()));
  e.list(
    (item) => item.int(),
    nonEmpty(),
    rule('sum', (items: number[]) => items.length > 0, 'empty'),
  );
  expectTypeOf(email()).toEqualTypeOf<Rule<string>>();
  // @ts-expect-error -- a rule for text
  e.int(email());
  // @ts-expect-error -- a number has no length
  e.int(nonEmpty());
  // @ts-expect-error -- a date is bounded by a date
  e.date(min(1));
  // @ts-expect-error -- and a number by a number
  e.int(min(new Date()));
  // @ts-expect-error -- rules judge the list, not its items
  e.list('string', email());
});

test('specs infer plain types', () => {
  const spec = {
    id: 'int',
    tags: ['string'],
    note: 'stringOrNull',
    owner: { kind: (kind) => kind.enum(['a', 'b']) },
  } satisfies Spec;
  interface Expected {
    id: number;
    tags: string[];
    note: string | null;
    owner: { kind: 'a' | 'b' };
  }
  expectTypeOf<Infer<typeof spec>>().toEqualTypeOf<Expected>();
  expectTypeOf(forms(e.read(spec), e.readOrNull(spec), e.tryRead(spec))).toEqualTypeOf<
    Forms<Expected>
  >();
  expectTypeOf(e.safeRead(spec)).toEqualTypeOf<ReadResult<Expected>>();
  expectTypeOf(compile(spec)).toEqualTypeOf<(input: unknown) => Expected>();
  expectTypeOf(toStandardSchema(spec)).toExtend<StandardSchema<Expected>>();
  expectTypeOf(e.read(toStandardSchema(spec))).toEqualTypeOf<Expected>();
  expectTypeOf(
    e.read({ a: z.email(), b: v.number(), c: type('boolean'), d: compile(['int']) }),
  ).toEqualTypeOf<{ a: string; b: number; c: boolean; d: number[] }>();
  expectTypeOf(e.read({})).toExtend<object>();
});

test('a field may share its name with a method of strings or arrays', () => {
  const read = e.read({
    search: (x) => x.int(),
    filter: (x) => x.int(),
    link: (x) => x.int(),
    name: (x) => x.int(),
    length: (x) => x.int(),
  });
  expectTypeOf(read).toEqualTypeOf<{
    search: number;
    filter: number;
    link: number;
    name: number;
    length: number;
  }>();
});

test('a misspelt guard does not compile', () => {
  // @ts-expect-error -- no such guard
  e.read({ a: { b: 'itn' } });
  // @ts-expect-error -- an array spec holds one spec
  e.read(['int', 'string']);
  // @ts-expect-error -- enum needs an argument
  e.read('enum');
});

test('collections and choices infer their results', () => {
  expectTypeOf(e.list({ a: (a) => a.int() })).toEqualTypeOf<{ a: number }[]>();
  expectTypeOf(e.listOrNull('string')).toEqualTypeOf<string[] | null>();
  expectTypeOf(e.record('int')).toEqualTypeOf<Record<string, number>>();
  expectTypeOf(e.record('int', (key) => key.enum(['a', 'b']))).toEqualTypeOf<{
    a?: number;
    b?: number;
  }>();
  expectTypeOf(e.tuple('int', (item) => item.string())).toEqualTypeOf<[number, string]>();
  expectTypeOf(e.oneOf('int', ['string'], (item) => item.bool())).toEqualTypeOf<
    number | string[] | boolean
  >();
  expectTypeOf(e.match('type', { a: { x: 'int' }, b: (b) => b.string() })).toEqualTypeOf<
    { x: number } | string
  >();
  expectTypeOf(e.convert('int', Quantity.of)).toEqualTypeOf<Quantity>();
  expectTypeOf(e.convert((item) => item.int(min(1)), Quantity.of)).toEqualTypeOf<Quantity>();
  expectTypeOf(e.convert({ a: (a) => a.int() }, ({ a }) => a)).toBeNumber();
  // @ts-expect-error -- Quantity.of takes a number
  e.convert((item) => item.string(), Quantity.of);
});

test('an error and its issues have their types', () => {
  expectTypeOf(error).toExtend<Error>();
  expectTypeOf(error.issues).toEqualTypeOf<readonly Issue[]>();
  expectTypeOf([error.path, error.getPath()]).toEqualTypeOf<Path[]>();
  expectTypeOf(error.byPath()).toEqualTypeOf<Record<string, string[]>>();
  expectTypeOf([
    error.toJSON().message,
    formatError(error, { color: true }),
    formatPath(['a', 0]),
  ]).toEqualTypeOf<string[]>();
});

test('sources and integrations give their types', () => {
  const bytes = new Uint8Array();
  const options = { file: 'a', encoding: 'utf-8', maxBytes: 1, name: 'In' };
  expectTypeOf([
    fromJson(bytes, { comments: true, bigints: true }),
    fromYaml('', options),
    fromYamlDocuments(bytes),
    fromToml(''),
    fromXml(''),
    fromEnv(),
    fromDotenv(''),
    fromQuery(new URLSearchParams()),
    fromForm(new FormData()),
    fromFile('a', { format: 'yaml' }),
    fromArgs([], { flags: ['a'] }),
    e.read(jsonSchema({})),
  ]).toEqualTypeOf<Extractor[]>();
  expectTypeOf(fromBody(new Response())).toEqualTypeOf<Promise<Extractor>>();
  expect(1).not.toExtract({ a: (a) => a.int() }, { a: 1 });
  // @ts-expect-error -- no such guard
  expect(1).toExtract('itn');
});

test('a reader has its parameter type under a name that texts and functions have too', () => {
  const spec = {
    link: (e) => e.string(),
    at: (e) => e.date(),
    search: (e) => e.string(),
    inner: { match: (e) => e.bool(), repeat: (e) => e.int(), call: (e) => e.int() },
  } satisfies Spec;
  expectTypeOf(Extractor.for({}).read(spec)).toEqualTypeOf<{
    link: string;
    at: Date;
    search: string;
    inner: { match: boolean; repeat: number; call: number };
  }>();
  const inline = Extractor.for({}).read({ length: 'int', link: (e) => e.string() });
  expectTypeOf(inline).toEqualTypeOf<{ length: number; link: string }>();
  const calls = Extractor.for({}).list({ call: (e) => e.int() });
  expectTypeOf(calls).toEqualTypeOf<{ call: number }[]>();
});
