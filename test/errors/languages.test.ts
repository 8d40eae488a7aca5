import {
  between,
  email,
  field,
  formatError,
  max,
  min,
  multipleOf,
  nonEmpty,
  optional,
  refine,
  regex,
  rule,
  size,
  the,
  toStandardSchema,
  url,
  type Issue,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromQuery } from 'typed-extractor/http';
import { jsonSchema } from 'typed-extractor/json-schema';
import { fromYaml } from 'typed-extractor/yaml';
import { describe, expect, test, vi } from 'vitest';
import { errorOf, issuesOf, messageOf, of } from '../helpers.js';

test.each<[unknown, Spec, unknown]>([
  ['', the.string(min(2)), { min: 2 }],
  ['', the.string(nonEmpty()), { min: 1 }],
  [9, the.bigint(max(2n)), { max: 2 }],
  [9, the.bigint(between(2n ** 64n, Infinity)), { min: '18446744073709551616', max: 'Infinity' }],
  ['2031-05-06', the.date(max(new Date(0))), { max: '1970-01-01T00:00:00.000Z' }],
  [[], the.list('int', size(2)), { size: 2 }],
  [3, the.int(multipleOf(2)), { multipleOf: 2 }],
  ['b', the.string(regex(/^a/)), { pattern: '^a' }],
  ['b', the.string(url()), { protocols: ['http', 'https'] }],
  ['b', the.enum(['a', 1]), { members: ['a', 1] }],
  [{}, the.match('type', { a: {} }), { members: ['a'] }],
  ['b', the.string(email()), undefined],
  [9, jsonSchema({ maximum: 5 }), { max: 5 }],
  ['b', jsonSchema({ minLength: 2 }), { min: 2 }],
  ['b', jsonSchema({ pattern: '^a' }), { pattern: '^a' }],
  ['b', jsonSchema({ const: 'a' }), { members: ['a'] }],
])('the args of case %# are what the program asked for, as JSON', (input, spec, args) => {
  expect(errorOf(() => of(input).read(spec)).issues[0]?.args).toStrictEqual(args);
});

describe('the messages option', () => {
  const messages = ({ code, rule: name }: Issue) =>
    code === 'type' ? undefined : `de: ${name ?? code}`;
  const spec = {
    host: 'string',
    kept: 'int',
    short: (e) => e.string(min(2)),
    custom: the.int(rule('odd', () => false, 'must be odd')),
    sentence: the.int(min(1, 'own')),
    marked: the.withMessage('own').int(min(1)),
    failed: (e) => e.fail('own'),
  } satisfies Spec;
  const input = { hots: 1, kept: '1', short: '', custom: 0, sentence: 0, marked: 0 };

  test.each([
    ['read', () => errorOf(() => of(input, { messages }).read(spec)).issues],
    ['compile', () => errorOf(() => compile(spec, { messages })(input)).issues],
    [
      'toStandardSchema',
      () =>
        (toStandardSchema(spec, { messages })['~standard'].validate(input) as { issues: Issue[] })
          .issues,
    ],
  ])('words each issue under %s that has no sentence of its own, and drops its hint', (_, read) => {
    expect(read().map(({ message, hint }) => [message, hint])).toEqual([
      ['de: missing', undefined],
      ['expected int, got string "1"', 'use coerce() to convert it'],
      ['de: min', undefined],
      ['de: odd', undefined],
      ['own', undefined],
      ['own', undefined],
      ['own', undefined],
    ]);
  });

  test('leaves the value out of the frame of an issue that it words', () => {
    expect(
      formatError(errorOf(() => fromYaml('a: 77', { messages }).get('a').int(max(1)))),
    ).not.toContain('77');
  });
});

test.each(['', 'name='])(
  'the query "%s" gets the sentence for an empty name, and stays missing',
  (query) => {
    for (const empty of [nonEmpty('Enter a name'), min(1, 'Enter a name')]) {
      const { issues } = errorOf(() =>
        fromQuery(query).read({ name: the.string(empty, min(3, 'Too short')) }),
      );
      expect(issues).toMatchObject([{ code: 'missing', message: 'Enter a name' }]);
    }
    expect(messageOf(() => fromQuery(query).get('name').string(min(3, 'Too short')))).toContain(
      'expected string',
    );
  },
);

describe('a check of some fields', () => {
  const fields = {
    name: 'string',
    password: 'string',
    confirm: field('again.text', 'string'),
    note: optional('string'),
  } as const;
  const check = vi.fn();
  const form = refine(
    fields,
    {
      fields: ['password', 'confirm', 'note'],
      check(value, e) {
        check(value);
        if (value.password !== value.confirm) e.get('again').fail('differs');
      },
    },
    (_, e) => e.fail('all is well'),
  );

  test.each([form, compile(form)])(
    'runs beside the issues of other fields, with just its own',
    (spec) => {
      expect(issuesOf(() => of({ password: 'a', again: { text: 'b' } }).read(spec))).toEqual([
        ['missing', 'name'],
        ['custom', 'again'],
      ]);
      expect(check).toHaveBeenLastCalledWith({ password: 'a', confirm: 'b' });
      expect(
        issuesOf(() => of({ name: '', password: 'a', again: { text: 'a' } }).read(spec)),
      ).toEqual([['custom']]);
    },
  );

  test.each([
    { password: 1, again: { text: 'b' } },
    { password: 'a', again: 5 },
    { password: 'a', again: { text: 'b' }, note: 1 },
    null,
  ])('does not run on %j', (input) => {
    expect(issuesOf(() => of(input).read(form)).map(([code]) => code)).not.toContain('custom');
  });

  test('is a TypeError without a field map that has those fields', () => {
    expect(() => refine(fields, { fields: ['pasword'], check } as never)).toThrow(
      /no field pasword/,
    );
    expect(() => refine('int', { fields: [], check } as never)).toThrow(/needs a field map/);
  });
});
