// The words that ports from other libraries need, besides `defaulted` and the text steps.

import {
  described,
  email,
  min,
  nullish,
  omit,
  optional,
  pick,
  refine,
  rule,
  the,
  toJsonSchema,
  type FieldMap,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { helpText, layers } from 'typed-extractor/config';
import { fromYaml } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { errorOf, messageOf, of } from '../helpers.js';

const propertiesOf = (spec: Spec, io: 'input' | 'output' = 'input') =>
  toJsonSchema(spec, { io }).properties;

test('nullish tells an absent key from null', () => {
  const spec = { a: nullish('int'), b: nullish('int'), c: nullish('int') };
  expect(of({ b: null, c: 1 }).read(spec)).toStrictEqual({ b: null, c: 1 });
  expect(toJsonSchema({ a: spec.a })).toMatchObject({
    properties: { a: { type: ['integer', 'null'] } },
  });
});

test('pick and omit give field maps in the order of the original, and refuse what they cannot do', () => {
  const user = { id: 'int', name: 'string', bio: optional('string') } as const;
  expect(Object.keys(pick(user, 'bio', 'id'))).toEqual(['id', 'bio']);
  expect(of({ id: 1, name: 'a' }).read({ ...omit(user, 'id') })).toEqual({ name: 'a' });
  expect(() => omit(user as FieldMap, 'nmae')).toThrow(
    new TypeError('Invalid argument of omit: the field map has no field nmae'),
  );
  expect(() => pick(optional(user) as never)).toThrow(
    new TypeError('Invalid argument of pick: it takes a field map'),
  );
});

test('the.transform reads what its function gives, and is described by its end', () => {
  const spec = { a: the.transform((value) => (value === 'none' ? 0 : value)).int(min(0)) };
  expect(compile(spec)({ a: 'none' })).toEqual({ a: 0 });
  expect(propertiesOf(spec)).toEqual({
    a: { type: 'integer', minimum: 0, $comment: 'Not expressed: a transform before the checks' },
  });
});

test('the.value takes anything, and the name unknown points to it', () => {
  const spec = { a: the.value() };
  expect(layers([{ a: { x: 1 } }, { a: { y: 2 } }]).read(spec)).toEqual({ a: { x: 1, y: 2 } });
  expect(compile(the.value())(of(7))).toBe(7);
  expect(toJsonSchema(spec)).toEqual({
    $schema: expect.any(String) as string,
    type: 'object',
    properties: { a: {} },
  });
  expect(helpText(spec)).toBe('  --a <value>');
  expect(() => of(1).read('unknown' as Spec)).toThrow(
    new TypeError('Invalid guard name unknown: use the.value()'),
  );
});

test('instanceOf and custom are named in a comment, and required unless they take absence', () => {
  const isId = (value: unknown) => (value as string).startsWith('id_');
  const spec = { a: the.instanceOf(URL), b: the.custom(isId, 'an id'), c: the.customOrNull(isId) };
  expect(toJsonSchema(spec)).toMatchObject({
    required: ['a', 'b'],
    properties: {
      a: { $comment: 'Not expressed: instance of URL' },
      b: { $comment: 'Not expressed: an id' },
    },
  });
  expect(messageOf(() => of({ a: new URL('a:b'), b: 'x' }).read(spec))).toBe(
    'b: expected an id, got string "x"',
  );
});

test('output describes the result of a conversion or a reader', () => {
  const spec = {
    a: described(
      the.convert('string', (text) => text.length),
      { output: 'intOrNull' },
    ),
    b: described(
      optional((e) => e.string()),
      { input: 'string', output: 'string' },
    ),
  };
  expect(propertiesOf(spec, 'output')).toEqual({
    a: { type: ['integer', 'null'] },
    b: { type: 'string' },
  });
  expect(toJsonSchema(spec, { io: 'output' }).required).toEqual(['a']);
  expect(propertiesOf(spec)).toMatchObject({ a: { type: 'string' } });
  expect(of({ a: 'abc' }).read(spec)).toEqual({ a: 3 });
});

test('a rule in refine fails as a rule issue, at its place, beside the other checks', () => {
  const ordered = rule(
    'ordered',
    ({ from, to }: { from: number; to: number }) => from <= to,
    'ends before it starts',
  );
  const span = refine({ from: 'int', to: 'int' }, ordered, (_, e) => e.get('to').fail('no'));
  const error = errorOf(() => fromYaml('span: { from: 2, to: 1 }').read({ span }));
  expect(error.issues).toMatchObject([
    {
      code: 'rule',
      rule: 'ordered',
      path: ['span'],
      message: 'ends before it starts',
      location: { column: 7 },
    },
    { code: 'custom', path: ['span', 'to'] },
  ]);
  expect(
    propertiesOf({ n: refine('int', min(1)), s: refine(the.convert('int', String), min(2)) }),
  ).toEqual({
    n: { type: 'integer', minimum: 1 },
    s: { type: 'integer', $comment: 'Not expressed: a conversion; the rule min' },
  });
});

test('a rule in refine shows no secret that a conversion has moved', () => {
  const spec = refine(
    the.convert({ password: 'string' }, ({ password }) => password),
    email(),
  );
  for (const source of [of({ password: 'hunter2' }), layers([{ password: 'hunter2' }])]) {
    expect(messageOf(() => source.read(spec))).toBe('expected an email address, got string');
  }
});

test.each([
  [true, true],
  ['false', false],
  [1, 1],
  ['-1.5', -1.5],
  ['01', '01'],
  ['NaN', 'NaN'],
])("keepTag: 'value' gives the tag %j as %j", (ok, kept) => {
  const cases = { true: {}, false: {}, 1: refine({}), '-1.5': {}, '01': {}, NaN: {} };
  const spec = the.match('ok', cases, { keepTag: 'value' });
  expect([of({ ok }).read(spec), compile(spec)({ ok })]).toEqual([{ ok: kept }, { ok: kept }]);
});
