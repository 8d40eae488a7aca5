import type { Extractor, Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromEnv } from 'typed-extractor/env';
import { fromQuery } from 'typed-extractor/http';
import { fromJson } from 'typed-extractor/json';
import { fromYaml } from 'typed-extractor/yaml';
import { describe, expect, test } from 'vitest';
import { errorOf, issuesOf, messageOf, of } from '../helpers.js';

describe.each([
  ['read', (spec: Spec, input: unknown) => of(input).read(spec)],
  ['compile', (spec: Spec, input: unknown) => compile(spec)(input)],
])('an input that a reader opens, under %s', (_, read) => {
  const pin = (e: Extractor) => of(e.get('password').string()).int();
  const inner = (e: Extractor) => fromJson(e.string()).read({ n: 'int' });

  test('stays secret when the reader runs another read before it rethrows', () => {
    const rethrowing = (e: Extractor) => {
      const error = errorOf(() => pin(e));
      of({ a: 'x' }).tryRead({ a: (a) => a.int() });
      throw error;
    };
    const input = { user: { password: 'hunter2' } };
    expect(messageOf(() => read({ user: rethrowing }, input))).toBe('expected int, got string');
  });

  test('stays secret when its error was kept from an earlier read', () => {
    const input = { user: { password: 'hunter2' } };
    const kept = errorOf(() => pin(of(input.user)));
    const rethrowing = () => {
      throw kept;
    };
    expect(messageOf(() => read({ user: rethrowing }, input))).not.toContain('hunter2');
  });

  test('gets the path of the reader, however many parameters that declares', () => {
    const spec = { meta: (...all: [Extractor]) => inner(...all) };
    expect(issuesOf(() => read(spec, { meta: '{"n":"x"}' }))).toEqual([['type', 'meta', 'n']]);
  });

  test.each<[string, string, (text: string) => Extractor]>([
    ['base64', btoa('{"n":"x"}'), (text) => fromJson(atob(text))],
    ['a JWT', `e30.${btoa('{"n":"x"}')}.e30`, (text) => fromJson(atob(text.split('.')[1] ?? ''))],
    ['percent-encoding', '%7B%22n%22:%22x%22%7D', (text) => fromJson(decodeURIComponent(text))],
    ['a URL', 'https://a.example/?n=x%20y', (text) => fromQuery(new URL(text).searchParams)],
  ])('gets the path of the reader when it was taken out of %s', (_, meta, open) => {
    const spec = { meta: (e: Extractor) => open(e.string()).read({ n: 'int' }) };
    expect(issuesOf(() => read(spec, { meta }))).toEqual([['type', 'meta', 'n']]);
  });

  test('keeps its own line when its text is not the value of the reader', () => {
    const presets: Record<string, string> = { fast: '# a preset\n\nworkers: many' };
    const preset = (e: Extractor) => fromYaml(presets[e.string()] ?? '').read({ workers: 'int' });
    const { issues } = errorOf(() => read({ preset }, fromYaml('preset: fast', { file: 'a.yml' })));
    expect(issues.map(({ path, location }) => [path, location])).toEqual([
      [['workers'], { line: 3, column: 10 }],
    ]);
  });

  test('gets the same path from a schema, whether a reader is running or not', () => {
    const direct = {
      '~standard': {
        version: 1 as const,
        vendor: 'test',
        validate: (text: unknown) => ({ value: inner(of(text)) }),
      },
    };
    for (const spec of [{ meta: direct }, (e: Extractor) => e.read({ meta: direct })]) {
      expect(issuesOf(() => read(spec, { meta: '{"n":"x"}' }))).toEqual([['type', 'meta', 'n']]);
    }
  });
});

test('a reader that opens its value anew keeps the path and the secrecy', () => {
  const inner = (e: Extractor) => fromJson(e.string()).read({ num: 'int' });
  const data = { vault: '{"num":"4711x"}' };
  expect(messageOf(() => of(data).secret().read({ vault: inner }))).toBe(
    '1:8 vault.num: expected int, got string',
  );
  expect(messageOf(() => fromYaml(`\nvault: '${data.vault}'`).read({ vault: inner }))).toBe(
    '2:8 vault.num: expected int, got string "4711x"',
  );
  expect(issuesOf(() => compile({ a: (e) => of(e.value()).get('b').int() })({ a: {} }))).toEqual([
    ['missing', 'a', 'b'],
  ]);
});

test('a reader that consults another input keeps the path of that', () => {
  const earlier = fromJson('{"port": "x"}');
  const read = (a: Spec) => issuesOf(() => of({ a: 'text' }).read({ a }));
  expect(read((e) => e.string() && earlier.get('port').int())).toEqual([['type', 'port']]);
  expect(read((e) => e.string() && fromEnv({}).get('PORT').int())).toEqual([['missing', 'PORT']]);
  expect(read(() => fromJson('{}').get('port').int())).toEqual([['missing', 'port']]);
});
