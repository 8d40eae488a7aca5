import {
  email,
  Extractor,
  max,
  min,
  nullable,
  positive,
  refine,
  regex,
  rule,
  url,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromEnv } from 'typed-extractor/env';
import { fromQuery } from 'typed-extractor/http';
import { fromJson } from 'typed-extractor/json';
import { fromArgs } from 'typed-extractor/node';
import { fromYaml } from 'typed-extractor/yaml';
import { describe, expect, test, vi } from 'vitest';
import { errorOf, issuesOf, messageOf, of } from '../helpers.js';

const hintOf = (read: () => unknown) => errorOf(read).issues[0]?.hint;

describe.each([
  ['read', (spec: Spec, input: unknown) => of(input).read(spec)],
  ['compile', (spec: Spec, input: unknown) => compile(spec)(input)],
])('under %s', (_, read) => {
  test.each<Spec>(['int', (e) => e.int(), { a: 'int' }])(
    'a key that the field map names is no typo of another: %#',
    (post) => {
      expect(hintOf(() => read({ port: 'int', post }, { port: 1 }))).toBeUndefined();
      expect(hintOf(() => read({ port: 'int', post }, fromEnv({ port: '1' })))).toBeUndefined();
      expect(hintOf(() => read({ post }, { port: 1 }))).toBe('found "port": a typo?');
    },
  );

  test.each([
    ['boolean', "Invalid guard name boolean at a.b: use 'bool'"],
    ['string?', "Invalid guard name string? at a.b: use 'stringOrNull'"],
    [Number, "Invalid spec Number at a.b: use 'number'"],
    [['x', 'y'], /^Invalid spec array at a\.b: .* e\.enum/],
    [email, 'Invalid spec at a.b: a rule goes to a guard, as in (e) => e.string(email())'],
    [url, 'e.string(url())'],
    [regex, 'e.string(regex(…))'],
    [min, 'e.number(min(…))'],
    [positive, 'e.number(positive())'],
    [() => rule('even', () => true, 'odd'), 'e.string(even())'],
    [{ ...refine({ c: 'int' }), d: 'int' }, 'Invalid spec at a.b: only a field map can be spread'],
    [{ ...nullable({ c: 'int' }) }, 'Invalid spec at a.b: only a field map can be spread'],
    [{ ...compile({ c: 'int' }) }, 'Invalid spec at a.b: only a field map can be spread'],
    [max(1), 'Invalid spec at a.b: a rule goes to a guard'],
    [rule('even', () => true, 'odd'), 'Invalid spec at a.b: a rule goes to a guard'],
  ])('mistake %# names its path and what works', (b, message) => {
    const run = () => read({ a: { b: b as Spec } }, { a: { b: {} } });
    expect(run).toThrow(TypeError);
    expect(run).toThrow(message);
  });
});

test('a reader may still return a rule', () => {
  expect(of(3).read((e) => min(e.int())).name).toBe('min');
});

test.each([
  ['DB_PORT', 'DB_HOST'],
  ['address2', 'address1'],
  ['address2', 'address'],
  ['maxPrice', 'minPrice'],
  ['minimum', 'maximum'],
  ['include', 'exclude'],
  ['posX', 'posY'],
  ['userId', 'userIp'],
  ['name', 'game'],
])('%s is no typo of %s', (wanted, present) => {
  expect(
    hintOf(() =>
      of({ [present]: 1 })
        .get(wanted)
        .int(),
    ),
  ).toBeUndefined();
});

test.each([
  ['maxRetries', 'maxRetires'],
  ['DB_PORT', 'DB_PROT'],
  ['userIds', 'userId'],
  ['merged_on', 'merged_at'],
  ['host', 'ohst'],
])('%s may be a typo of %s', (wanted, present) => {
  expect(
    hintOf(() =>
      of({ [present]: 1 })
        .get(wanted)
        .int(),
    ),
  ).toBe(`found "${present}": a typo?`);
});

test('an unknown key was not meant as one that is there', () => {
  expect(hintOf(() => of({ port: 1, post: 2 }).onlyKeys(['port']))).toBeUndefined();
});

describe('oneOf', () => {
  const stdio = { command: 'string' } satisfies Spec;
  const http = { url: 'string', type: (e) => e.enum(['http']) } satisfies Spec;

  test.each([1, 2, 100])(
    'blames the alternative that fitted most, at maxIssues %i',
    (maxIssues) => {
      const e = of({ url: 'x', type: 'htp' }, { maxIssues });
      expect(issuesOf(() => e.oneOf(stdio, http))).toEqual([['type', 'type']]);
      expect(
        issuesOf(() =>
          e.oneOf(
            (one) => one.read(stdio),
            (one) => one.read(http),
          ),
        ),
      ).toEqual([['type', 'type']]);
      const many = { a: 'int', b: 'int', c: 'int' } as const;
      expect(issuesOf(() => e.oneOf(many, stdio))).toEqual([['missing', 'command']]);
    },
  );

  test('oneOf blames the alternative whose keys are there', () => {
    expect(errorOf(() => of({ type: 'htp' }).oneOf(stdio, http)).byPath()).toHaveProperty('type');
  });
});

test.each([
  [() => of(2 ** 53).bigint(), 'its last digits are lost already'],
  [() => of('9007199254740993').coerce().int(), 'use bigint'],
  [() => of(Infinity).number(), undefined],
  [() => of('1.2345').coerce().int(), undefined],
  [() => of('1,200').coerce({ decimal: ',' }).int(), undefined],
  [() => of('86400').date({ unit: 'seconds' }), 'use coerce() to convert it'],
  [() => of('42').int(), 'use coerce() to convert it'],
  [() => of(1).bool(), 'use coerce() to convert it'],
  [() => of('4.5').int(), undefined],
  [() => of(42).string(), undefined],
  [() => of({ 'db.port': 1 }).at('db.port').int(), 'the key "db.port" is there: read it with get'],
  [
    () =>
      of({ a: { b: {}, 'b.c': {} } })
        .at('a.b.c.d')
        .int(),
    'the key "b.c" is there: read it with get',
  ],
  [() => of({ '\ufeffid': 1 }).get('id').int(), 'found "\\ufeffid": a typo?'],
  [() => of({ 'port\u00a0': 1 }).get('port').int(), 'found "port\\u00a0": a typo?'],
  [() => fromQuery('a=1&a=2').get('a').int(), 'given twice'],
  [
    () => fromQuery('a=0&a=1').get('a').bool(),
    "given twice; for a hidden field and its checkbox, use list('bool').includes(true)",
  ],
  [
    () => of('postgres://app:Zeb#ra@db/shop').string(url({ protocols: ['postgres'] })),
    'special characters in a password need percent-encoding, such as %23 for #',
  ],
])('case %# gets a hint that would mend it, or none', (read, hint) => {
  expect(hintOf(read)).toBe(hint);
});

test('an invisible character in a path is escaped in the message alone', () => {
  const error = errorOf(() => of({ 'a\u200b': 1 }).onlyKeys([]));
  expect([error.message, Object.keys(error.byPath())]).toEqual([
    'a\\u200b: unknown key',
    ['a\u200b'],
  ]);
});

test('each place that or tried is named', () => {
  const file = fromYaml('server: {}', { file: 'app.yaml' });
  const port = fromArgs([]).get('port').or(fromEnv({}).get('APP_PORT')).or(file.at('server.port'));
  expect(hintOf(() => port.int())).toBe('tried --port, APP_PORT and server.port in app.yaml');
});

test('an option is named as it was written', () => {
  expect(messageOf(() => fromArgs(['--port', 'x']).get('port').int())).toBe(
    '--port port: expected int, got string "x"',
  );
  expect(errorOf(() => fromArgs(['-p=80', '-p=81']).get('p').int()).issues).toMatchObject([
    { origin: '-p', hint: 'given twice', path: ['p'] },
  ]);
});

test('an instance is named by its class, whose code is not run', () => {
  const run = vi.fn();
  class Decimal {
    toString = run;
  }
  expect(errorOf(() => of(new Decimal()).int()).issues).toMatchObject([
    { message: 'expected int, got Decimal', received: 'object' },
  ]);
  expect(messageOf(() => Extractor.for(Buffer.from('x')).string())).toBe(
    'expected string, got Buffer',
  );
  expect(run).not.toHaveBeenCalled();
});

describe('after transform', () => {
  const doc = fromJson('{"items": [\n{"n": "a"},\n{"n": "b"}\n],\n"port": "x"}');
  const placeOf = (read: () => unknown) => messageOf(read).split(' ')[0];

  test('a moved item has the position of the list', () => {
    const rest = doc.get('items').transform((items) => (items as unknown[]).slice(1));
    expect(placeOf(() => rest.list({ n: 'int' }))).toBe('1:11');
    expect(placeOf(() => rest.list({ other: 'int' }))).toBe('1:11');
  });

  test('what has not moved keeps its own', () => {
    const more = doc.transform((value) => ({ ...(value as object), extra: 1 }));
    expect([
      placeOf(() => more.get('port').int()),
      placeOf(() => more.at('items[1].n').int()),
    ]).toEqual(['5:9', '3:7']);
  });
});
