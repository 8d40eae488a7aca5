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

describe('choices', () => {
  test('oneOf takes the first that fits', () => {
    expect(of('5').coerce().oneOf('int', 'string')).toBe(5);
  });

  test('oneOf lists what was expected when none got further', () => {
    const error = errorOf(() =>
      of(true).oneOf(
        'int',
        (e) => e.string(),
        ['int'],
        (e) => e.fail('no luck'),
      ),
    );
    expect([error.issues[0]?.code, error.message]).toEqual([
      'no_match',
      'expected int or string or array or (no luck), got boolean true',
    ]);
  });

  test('oneOf reports the alternative that got deepest, then the closest', () => {
    expect(
      issuesOf(() => of({ a: { b: 'x' } }).oneOf('int', { a: 'int' }, { a: { b: 'int' } })),
    ).toEqual([['type', 'a', 'b']]);
    expect(issuesOf(() => of({}).oneOf({ a: 'int', b: 'int' }, { c: 'int' }))).toEqual([
      ['missing', 'c'],
    ]);
  });

  const shapes = { circle: { r: 'int' }, square: (e) => e.read({ side: 'int' }) } satisfies Spec;

  test('match selects by tag, which counts as named', () => {
    expect(of({ type: 'circle', r: 1 }).exact().match('type', shapes)).toEqual({ r: 1 });
    expect(of({ type: 'square', side: 1 }).exact().match('type', shapes)).toEqual({ side: 1 });
    expect(of({ v: 2 }).match('v', { 1: () => 'old', 2: () => 'new' })).toBe('new');
    expect(
      issuesOf(() =>
        of({ type: 'a', in: { type: 1 } })
          .exact()
          .match('type', { a: { in: {} } }),
      ),
    ).toEqual([['unknown_key', 'in', 'type']]);
  });

  test('match lists the known tags', () => {
    expect(messageOf(() => of({ type: 'constructor' }).match('type', shapes))).toBe(
      'type: expected one of "circle", "square", got string "constructor"',
    );
  });

  test.each([
    ['plain text', 'plain text'],
    [new Error('a\nb'), 'a\\u000ab'],
    [42, 'invalid'],
  ])('convert reports the thrown %s', (thrown: unknown, message) => {
    expect(
      messageOf(() =>
        of(1).convert('int', () => {
          throw thrown;
        }),
      ),
    ).toBe(message);
  });
});

test('a wrong tag is reported by its members, and not as a key that another alternative does not know', () => {
  const spec = the.oneOf(the.exact().read({}), the.match('type', { text: {} }));
  expect(messageOf(() => of({ type: 'nope' }).read(spec))).toBe(
    'type: expected one of "text", got string "nope"',
  );
});
