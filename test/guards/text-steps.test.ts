import { email, max, min, the, toJsonSchema, type Extractor } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { explain, helpText, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromQuery } from 'typed-extractor/http';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { messageOf, of } from '../helpers.js';

test('each step changes text, and rules see the result', () => {
  expect(of(' Ab ').trim().string(max(2))).toBe('Ab');
  expect(of('Äb').lowerCase().string()).toBe('äb');
  expect(of('Äb').upperCase().string()).toBe('ÄB');
  expect(compile({ a: the.trim().lowerCase().string(email()) })({ a: ' A@B.example ' })).toEqual({
    a: 'a@b.example',
  });
  expect(messageOf(() => of(' ').trim().string(min(1)))).toBe(
    'expected at least 1 character, got 0 characters',
  );
});

test.each([[undefined], [null], [7], [[' A ']], [{ a: ' A ' }]])('%j is left as it is', (value) => {
  expect(of(value).trim().lowerCase().upperCase().value()).toBe(value);
});

test.each<[string, Extractor]>([
  ['YAML', fromYaml('level: INFO')],
  ['XML', fromXml('<r><level set="yes">INFO</level></r>')],
  ['a query', fromQuery('level=INFO')],
  ['a stack', layers([{ level: 'debug' }, fromEnv({ APP_LEVEL: 'INFO' })], { prefix: 'APP' })],
])('text of %s is changed', (_, source) => {
  const { value, used } = explain(source, { level: the.lowerCase().enum(['info']) });
  expect([value, used.length]).toEqual([{ level: 'info' }, 1]);
});

test('the items of a variable are changed one by one', () => {
  const config = layers([fromEnv({ APP_TAGS: 'A,B' })], { prefix: 'APP' });
  expect(config.read({ tags: [the.lowerCase().string()] })).toEqual({ tags: ['a', 'b'] });
});

test('place and secrecy stay', () => {
  const file = fromYaml('a: X\ntoken: HUNTER2\njwt: x\nb: eyJhbGciOiJIUzI1', { file: 'app.yaml' });
  const spec = the.lowerCase().int();
  expect(
    messageOf(() => file.read({ a: spec, token: spec, b: spec }))
      .split('\n  ')
      .slice(1),
  ).toEqual([
    'app.yaml:1:4 a: expected int, got string "x"',
    'app.yaml:2:8 token: expected int, got string',
    'app.yaml:4:4 b: expected int, got string',
  ]);
});

test('a chain is described by its end, with a comment', () => {
  const level = the.lowerCase().enum(['info', 'warn']);
  expect(toJsonSchema(level)).toMatchObject({
    enum: ['info', 'warn'],
    $comment: 'Not expressed: lowerCase() before the checks',
  });
  expect(toJsonSchema(level, { io: 'output' })).not.toHaveProperty('$comment');
  expect(helpText({ level })).toBe('  --level <info|warn>  Required.');
});
