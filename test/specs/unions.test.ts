import { the, type Extractor, type FieldMap, type MatchOptions, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { describe, expect, test } from 'vitest';
import { errorOf, issuesOf, messageOf, of } from '../helpers.js';

type Match = (key: string, cases: FieldMap, options: MatchOptions) => Spec;

describe.each<[string, Match]>([
  [
    'the method',
    (...all) =>
      (e) =>
        e.match(...all),
  ],
  ['a chain', (...all) => the.match(...all)],
  ['a compiled chain', (...all) => compile(the.match(...all))],
])('match, as %s', (_, match) => {
  const cases = { a: { n: 'int' }, 7: {}, whole: 'object', none: () => null } as const;
  const tagged = match('my.type', cases, { keepTag: true });
  const open = match('type', cases, { keepTag: true, otherwise: { m: 'intOrNull' } });

  test('keepTag adds the name of the case under the key as it is written', () => {
    expect(of({ 'my.type': 'a', n: 1 }).exact().read(tagged)).toEqual({ 'my.type': 'a', n: 1 });
    expect(of({ 'my.type': 7 }).read(tagged)).toEqual({ 'my.type': '7' });
  });

  test('keepTag does not write into the input', () => {
    const input = Object.freeze({ 'my.type': ' whole ' });
    expect(of(input).coerce().read(tagged)).toEqual({ 'my.type': 'whole' });
  });

  test('keepTag refuses a case that gives no plain object', () => {
    expect(() => of({ 'my.type': 'none' }).read(tagged)).toThrow(
      new TypeError('Invalid case none: under keepTag it must give a plain object, not null'),
    );
  });

  test.each([{ type: 'other' }, { type: null }, {}, { type: 'toString' }, { type: [] }])(
    'otherwise reads %j, and adds no tag',
    (input) => {
      expect(of(input).exact().read(open)).toEqual({ m: null });
    },
  );

  test('otherwise takes neither a known tag with bad fields, nor what is no object', () => {
    const lenient = match('type', cases, { otherwise: () => 'other' });
    expect(issuesOf(() => of([{ type: 'a' }, 5, null]).list(lenient))).toEqual([
      ['missing', 0, 'n'],
      ['type', 1],
      ['missing', 2],
    ]);
  });

  test('an unknown option is a TypeError', () => {
    expect(() => of({}).read(match('type', cases, { keeptag: true } as never))).toThrow(
      new TypeError('Invalid option keeptag: match takes keepTag and otherwise'),
    );
  });
});

describe.each<[string, (...members: string[]) => Spec]>([
  [
    'readers',
    (...members) =>
      (e: Extractor) =>
        e.enum(members),
  ],
  ['chains', (...members) => the.enum(members)],
])('oneOf of field maps whose tags are %s', (_, tag) => {
  const shape = the.oneOf(
    'string',
    { unit: tag('m', 'ft'), type: tag('box'), w: 'int', h: 'int' },
    { unit: tag('m', 'ft'), type: tag('dot', 'point'), x: 'int', y: 'int', z: 'int' },
  );

  test('blames the one whose tag is right, however few of its fields are there', () => {
    expect(issuesOf(() => of({ unit: 'm', type: 'dot', w: 1, h: 1, x: 1 }).read(shape))).toEqual([
      ['missing', 'y'],
      ['missing', 'z'],
    ]);
  });

  test('lists the members of all in one issue when no tag is right', () => {
    expect(messageOf(() => of({ unit: 'm', type: 'poitn' }).read(shape))).toBe(
      'type: expected one of "box", "dot", "point", got string "poitn" (did you mean "point"?)',
    );
    expect(issuesOf(() => of({ unit: 'm' }).read(shape))).toEqual([['missing', 'type']]);
  });

  test('takes no enum that all share for a tag', () => {
    const { issues } = errorOf(() => of({ unit: 'x', type: 'box', w: 1 }).read(shape));
    expect(issues.map(({ path }) => path)).toEqual([['unit'], ['h']]);
  });
});
