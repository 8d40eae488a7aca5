import { inspect } from 'node:util';
import { Extractor, min } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromDotenv } from 'typed-extractor/env';
import { fromBody, fromQuery } from 'typed-extractor/http';
import { fromJson } from 'typed-extractor/json';
import { fromArgs } from 'typed-extractor/node';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { errorOf, issuesOf, of } from '../helpers.js';

const firstFrame = (error: unknown) =>
  /\n {4}at (?!process\.).*/.exec((error as Error).stack ?? '')?.[0];
const text = of('x');

test.each([
  () => text.int(),
  () => text.floatOrNull(),
  () => text.string(min(2)),
  () => text.date(),
  () => text.get('a'),
  () => text.at('a.b'),
  () => text.values(),
  () => [...text],
  () => text.fail('no'),
  () => text.read({ a: (e) => e.int() }),
  () => text.list('int'),
  () => text.record('int'),
  () => text.oneOf('int', 'bool'),
  () => text.convert('string', BigInt),
  () => text.json(),
  () => text.set('a', 1),
  () => of({ a: 1 }).onlyKeys([]),
  () => of(undefined).present(),
  () => Extractor.fromPaths({ a: 1, 'a.b': 2 }),
  () => compile({ a: 'int' })({}),
  () => compile({ a: 'int' })(of({})),
  () => compile('int')('x'),
  () => fromJson('{'),
  () => fromYaml('{'),
  () => fromToml('{'),
  () => fromXml('{'),
  () => fromDotenv('{'),
  () => fromQuery('a=%ff'),
  () => fromArgs(['-a-b']),
])('the stack starts at the call: %s', (read) => {
  expect(firstFrame(errorOf(read))).toContain('traces.test.ts');
});

test('the stack of safeRead and fromBody starts at the call', async () => {
  const result = text.safeRead('int');
  expect(firstFrame(!result.ok && result.error)).toContain('traces.test.ts');
  const send = async () =>
    await fromBody(new Response('{', { headers: { 'content-type': 'application/json' } }));
  expect(firstFrame(await send().catch((error: unknown) => error))).toContain('traces.test.ts');
});

test('console.log shows the path and the type, and no value', () => {
  const e = of({ db: { host: 'hunter2' } });
  expect([e.at('db.host'), e.get('x')].map((one) => inspect(one))).toEqual([
    'Extractor { db.host: string }',
    'Extractor { x: missing }',
  ]);
});

test("Firefox's overflow is a limit", () => {
  const overflow = () => {
    throw Object.assign(new Error('too much recursion'), { name: 'InternalError' });
  };
  expect(issuesOf(() => text.tryRead(overflow))).toEqual([['limit']]);
});
