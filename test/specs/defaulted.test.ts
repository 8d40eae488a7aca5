import {
  defaulted,
  field,
  min,
  nullable,
  optional,
  partial,
  the,
  toJsonSchema,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { envExample, explain, helpText, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromQuery } from 'typed-extractor/http';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { messageOf, of } from '../helpers.js';
import { outcomeOf } from './arbitraries.js';

const issue = (code: string) => ({ issues: [{ code, path: ['a'], rule: undefined }] });
const value = (a: unknown) => ({ value: { a } });

test.each<[string, Spec, unknown, object]>([
  ['absent', defaulted('int', 5), undefined, value(5)],
  ['a value', defaulted('int', 5), 0, value(0)],
  ['null', defaulted('int', 5), null, issue('missing')],
  ['null, which the spec takes', defaulted(nullable('int'), 5), null, value(null)],
  ['absent, inside nullable', nullable(defaulted('int', 5)), undefined, value(5)],
  ['absent, around optional', defaulted(optional('int'), 5), undefined, value(5)],
  ['absent, with the default null', defaulted(nullable('int'), null), undefined, value(null)],
  ['empty text', defaulted('string', 'x'), '', value('')],
  ['empty text that a try form refuses', defaulted('tryInt', 5), '', value(null)],
  ['blank to the spec', defaulted(the.coerce().int(), 5), ' ', value(5)],
  ['blank to a spec that takes null', defaulted(the.coerce().intOrNull(), 5), '', value(5)],
  [
    'absent, read by the spec',
    defaulted('date', '2031-05-06'),
    undefined,
    value(new Date('2031-05-06')),
  ],
  [
    'absent, with defaults inside',
    defaulted({ b: defaulted('int', 1) }, {}),
    undefined,
    value({ b: 1 }),
  ],
])('on plain data that is %s', (_, a, given, expected) => {
  expect(outcomeOf(() => of({ a: given }).read({ a }))).toEqual(expected);
  expect(outcomeOf(() => compile({ a })({ a: given }))).toEqual(expected);
});

test('a blank value of a source that coerces gets the default', () => {
  const spec = { a: defaulted('int', 5), b: defaulted(nullable('string'), ' x ') };
  const expected = { a: 5, b: ' x ' };
  expect(fromQuery('a=&b=').read(spec)).toEqual(expected);
  expect(fromEnv({ a: '' }).read(spec)).toEqual(expected);
  expect(fromXml('<r><a nil="true"/><b/></r>').read(spec)).toEqual(expected);
});

test("in a stack, a layer's null brings the default back, unless the spec takes null", () => {
  const config = layers([
    { a: 1, b: 1, c: 1, d: { x: 1 } },
    fromYaml('a: null\nb: null\nc: null\nd: null\ne:'),
  ]);
  expect(
    config.read({
      a: defaulted('int', 5),
      b: defaulted(nullable('int'), 5),
      c: defaulted(the.intOrNull(), 5),
      d: defaulted({ x: optional('int') }, { x: 5 }),
      e: defaulted(nullable('int'), 5),
    }),
  ).toEqual({ a: 5, b: null, c: null, d: { x: 5 }, e: 5 });
});

test('in a stack, a variable wins over the default, and fills a part of a default section', () => {
  const config = layers([fromEnv({ APP_PORT: '1', APP_DB_PORT: '2', APP_TAGS: 'a,b' })], {
    prefix: 'APP',
  });
  const { value: settings, used } = explain(config, {
    port: defaulted('int', 80),
    db: defaulted({ host: 'string', port: 'int' }, { host: 'db', port: 5432 }),
    tags: defaulted(['string'], []),
  });
  expect(settings).toEqual({ port: 1, db: { host: 'db', port: 2 }, tags: ['a', 'b'] });
  expect(used.map(({ origin }) => origin)).toEqual([
    'APP_PORT',
    'default',
    'APP_DB_PORT',
    'APP_TAGS',
    'APP_TAGS',
  ]);
});

test('a default is copied, checked by its rules, and dropped by partial', () => {
  const given = { list: [1] };
  const spec = { a: defaulted('object', given) };
  given.list.push(2);
  const [first, second] = [of({}).read(spec), compile(spec)({})];
  expect(first.a).toEqual({ list: [1] });
  expect(first.a.list).not.toBe(second.a.list);
  expect(messageOf(() => of({}).read({ a: defaulted(the.int(min(1)), 0) }))).toBe(
    'a: expected at least 1, got number 0 (that is the default)',
  );
  expect(fromQuery('b=').read(partial({ a: defaulted('int', 5), b: defaulted('int', 5) }))).toEqual(
    {},
  );
  expect(of({ x: 1 }).read({ a: defaulted(field('x', 'int'), 5) })).toEqual({ a: 1 });
});

test('descriptions show the default, and no null, and no secret', () => {
  const spec = {
    port: defaulted('int', 80),
    token: defaulted('string', 'hunter2'),
    dsn: defaulted(the.secret().string(), 'hunter2'),
  };
  const { properties, required } = toJsonSchema(spec);
  expect(properties).toEqual({
    port: { type: 'integer', default: 80 },
    token: { type: 'string' },
    dsn: { type: 'string' },
  });
  expect(required).toBeUndefined();
  expect(toJsonSchema(spec, { io: 'output' }).required).toEqual(['port', 'token', 'dsn']);
  expect(helpText(spec)).toBe(
    '  --port <int>      Default: 80.\n  --token <string>\n  --dsn <string>',
  );
  expect(envExample(spec)).toBe(
    '# int\n# PORT=80\n\n# string, secret\n# TOKEN=\n\n# string, secret\n# DSN=\n',
  );
});
