import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  defaulted,
  described,
  email,
  field,
  formatError,
  nullable,
  optional,
  refine,
  the,
  toJsonSchema,
  toStandardSchema,
  uuid,
  type Extractor,
  type Reader,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromJson } from 'typed-extractor/json';
import { fromYaml } from 'typed-extractor/yaml';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { messageOf, of } from '../../helpers.js';

const hidden = the.secret().string();

function quote(value: unknown): never {
  throw new Error(`cannot use ${JSON.stringify(value)}`);
}

/** A spec around another, and the data that it takes around the other's. */
type Wrap = [spec: (inner: Spec) => Spec, data: (inner: unknown) => unknown];

const same = (inner: unknown) => inner;

const WRAPS: Record<string, Wrap> = {
  list: [(s) => [s], (d) => [d]],
  tuple: [(s) => the.tuple('int', s), (d) => [1, d]],
  record: [(s) => the.record(s), (d) => ({ k: d })],
  fields: [(s) => ({ n: 'int', a: s }), (d) => ({ n: 1, a: d })],
  path: [(s) => ({ z: field('a.b', s) }), (d) => ({ a: { b: d } })],
  match: [(s) => the.match('t', { x: { a: s } }), (d) => ({ t: 'x', a: d })],
  json: [(s) => the.json().read(s), (d) => JSON.stringify(d)],
  optional: [optional, same],
  nullable: [nullable, same],
  described: [(s) => described(s, { input: the.oneOf('int', { a: 'int' }) }), same],
  refine: [(s) => refine(s, (_, e) => void e.int()), same],
  defaulted: [(s) => defaulted(s, 'x'), same],
  trim: [(s) => the.trim().read(s), same],
  transform: [(s) => the.transform((d) => (d as unknown[])[0]).read(s), (d) => [d]],
  rule: [
    (s) =>
      refine(
        the.convert(s, (d) => JSON.stringify(d)),
        email(),
      ),
    same,
  ],
  lazy: [(s) => the.lazy(() => s), same],
  compile: [(s) => compile(s), same],
  schema: [(s) => toStandardSchema(s), same],
  convert: [(s) => the.convert(s, quote), same],
  'convert that moves it': [(s) => the.convert(s, (moved) => ({ moved })), same],
  'oneOf, first': [(s) => the.oneOf(s, 'int', { a: 'int' }, ['int']), same],
  'oneOf, last': [(s) => the.oneOf({ n: 'int', a: 'int' }, ['int'], v.number(), s), same],
};

const SOURCES: ((data: unknown) => Extractor)[] = [
  (data) => of(data),
  (data) => fromJson(JSON.stringify(data)),
  (data) => fromYaml(JSON.stringify(data)),
  (data) => layers([fromJson(JSON.stringify(data))]),
];

const READS: ((root: Extractor, spec: Spec) => unknown)[] = [
  (root, spec) => root.read({ top: spec }),
  (root, spec) => compile({ top: spec })(root),
  (root, spec) => compile({ top: spec })(root.value()),
  (root, spec) => root.record(spec),
  (root, spec) => root.get('top').oneOf('int', spec),
  (root, spec) => root.get('top').convert(spec, quote),
];

test('no piece of a value that a spec calls secret, at any depth, is in any view of an error', () => {
  const pick = <T>(items: T[]) => fc.constantFrom(...items);
  const seen = { passed: 0, failed: 0 };
  fc.assert(
    fc.property(
      fc.array(fc.tuple(pick(Object.keys(WRAPS)), fc.nat(5)), { maxLength: 4 }),
      pick([
        hidden,
        the.secret().int(),
        the.secret().string(uuid()),
        the.or('x').secret().string(),
      ]),
      pick(SOURCES),
      pick(READS),
      (wraps, leaf, source, read) => {
        const secret = 'QXZJKQXZJK';
        let [spec, data]: [Spec, unknown] = [leaf, secret];
        for (const [name, dice] of wraps) {
          const [wrapSpec, wrapData] = WRAPS[name] as Wrap;
          // At times the secret stands where its container should.
          [spec, data] = [wrapSpec(spec), dice === 0 ? secret : wrapData(data)];
        }
        try {
          read(source({ top: data }), spec);
          seen.passed++;
        } catch (thrown) {
          const error = thrown as Parameters<typeof formatError>[0];
          const views = [inspect(error, { depth: 9 }), JSON.stringify(error), formatError(error)];
          expect(views.join()).not.toMatch(/[QXZJK]{4}/i);
          seen.failed++;
        }
      },
    ),
    { numRuns: 5000 },
  );
  expect(Math.min(seen.passed, seen.failed)).toBeGreaterThan(250);
});

test.each<[unknown, Spec, string]>([
  ['hunter2hunter2', the.convert(hidden, BigInt), 'Cannot convert *** to a BigInt'],
  [
    'hunter2hunter2',
    (e) => e.convert((x) => x.secret().string(), BigInt),
    'Cannot convert *** to a BigInt',
  ],
  [
    { host: 'db', dsn: 'hunter2' },
    the.convert({ host: 'string', dsn: hidden }, quote),
    'cannot use {"host":"db","dsn":"***"}',
  ],
  [
    'hunter2',
    the.oneOf(the.secret().string(uuid()), { file: 'string' }),
    'expected a UUID or object, got string',
  ],
  ['hunter2', (e) => e.oneOf('int', (x) => x.secret().bool()), 'expected int or bool, got string'],
  ['hunter2', [hidden], 'expected array, got string'],
  [{ port: 'x', dsn: 'a' }, { port: 'int', dsn: hidden }, 'port: expected int, got string "x"'],
])('%j is hidden just where its spec calls it secret: %#', (data, spec, message) => {
  expect(messageOf(() => of(data).read(spec))).toBe(message);
});

test('every way into a read hides text that stands for a secret container', () => {
  const section = { dsn: hidden };
  const reads = [
    () => of(['hunter2']).list(section),
    () => of(['hunter2']).tuple(section),
    () => of('hunter2').readOrNull(section),
    () => of('hunter2').match('type', { a: section }),
    () =>
      of({ dsn: 'hunter2' }, { keys: 'CONSTANT_CASE' })
        .set('MY_DB', 'hunter2')
        .read({ myDb: section }),
    () =>
      layers([fromEnv({ APP_DB: '{"dsn":"hunter2",}' })], { prefix: 'APP' }).read({ db: section }),
  ];
  for (const read of reads) expect(messageOf(read)).toMatch(/expected object, got string(?! ")/);
  expect(JSON.stringify(of('hunter2').safeRead(section))).not.toContain('hunter2');
  expect(JSON.stringify(toStandardSchema(section)['~standard'].validate('hunter2'))).not.toContain(
    'hunter2',
  );
});

test('the search for secrets ends in a spec that makes itself anew at each level', () => {
  const tree = (): Reader => the.read({ kids: [the.lazy(tree)] });
  expect(messageOf(() => of({ kids: 'x' }).read(tree()))).toBe('kids: expected array, got string');
});

test("a secret default of another library's schema is in no JSON Schema", () => {
  const withDefault = z.string().default('hunter2');
  const spec = {
    password: withDefault,
    dsn: the.secret().read(withDefault),
    url: z.string().default('postgres://app:hunter2@db'),
    db: z.object({
      token: withDefault,
      apiKey: withDefault.meta({ id: 'Key' }),
      host: z.string().default('db'),
    }),
    all: z.object({ password: z.string() }).default({ password: 'hunter2' }),
  };
  const text = JSON.stringify(toJsonSchema(spec));
  expect(text).not.toContain('hunter2');
  expect(text).toContain('"default":"db"');
});
