import { dump } from 'js-yaml';
import { fromYaml, fromYamlDocuments } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { errorOf, messageOf } from '../../helpers.js';
import { checkPositions, textAt } from '../documents.js';

test('points at the right text', () => {
  checkPositions((tree, flow) => dump(tree, flow ? { flowLevel: 1 } : {}), fromYaml);
});

test.each([
  [
    '[no, on, 2031-05-06, 22:22, ~, True, 0x1F, 010, 1.5e3, "1"]',
    ['no', 'on', '2031-05-06', '22:22', null, true, 31, 10, 1500, '1'],
  ],
  [
    '[9007199254740993, -9007199254740993, 0xFFFFFFFFFFFFFFFF]',
    [9007199254740993n, -9007199254740993n, 2n ** 64n - 1n],
  ],
  ['3.10: a\nnull: b', { '3.10': 'a', null: 'b' }],
  [
    '[!Ref x, !Join [a], !Sub 007, !!binary aGk=]',
    [{ '!Ref': 'x' }, { '!Join': ['a'] }, { '!Sub': '007' }, { '!!binary': 'aGk=' }],
  ],
  ['[!!str 1, !!int "1", ! 1, !!seq [], !<tag:yaml.org,2002:float> 1]', ['1', 1, '1', [], 1]],
  ['%TAG !y! tag:yaml.org,2002:\n--- !y!str 1', '1'],
  [
    '- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- {x: 0, <<: [*a, *b]}\n- {<<: *a, x: 3, "<": 4}',
    [
      { x: 1, y: 1 },
      { y: 2, z: 2 },
      { x: 0, y: 1, z: 2 },
      { x: 3, y: 1, '<': 4 },
    ],
  ],
  ['"<<": 1', { '<<': 1 }],
  ['', {}],
  ['# only a comment', {}],
  ['---\n', {}],
  ['null', null],
  ['a: 1\n---\n', { a: 1 }],
])('fromYaml reads %j', (text, expected) => {
  expect(fromYaml(text).value()).toStrictEqual(expected);
});

test.each([
  ['a: 1\n"a": 2', '2:1 invalid YAML: duplicate key'],
  ['a: *hunter2', '1:4 invalid YAML: an alias without an anchor'],
  ['a: !hunter!2 x', '1:13 invalid YAML: malformed tag'],
  ['a: !!int hunter2', '1:4 invalid YAML: the value does not fit its !!int tag'],
  ['a: !!map []', '1:4 invalid YAML: the value does not fit its !!map tag'],
  ['a: {{ hunter2 }}', '1:5 invalid YAML: a key must be text'],
  ['<<: 1', '1:5 invalid YAML: << takes mappings'],
  ['a: 1\n---\nb: 2', '3:1 the text holds several YAML documents: use fromYamlDocuments'],
  ['&a [*a]', '1:5 aliases expand out of all proportion'],
])('fromYaml refuses %j', (text, message) => {
  expect(messageOf(() => fromYaml(text))).toBe(message);
});

test.each([
  ['a: &x {b: here}\nc: {<<: *x}', 'c.b', 'here}'],
  ['a: &x 1\nb: *x', 'b', '*x'],
  ['a: 1\nb:\nc: 2', 'b', 'b:'],
  ['a: |\n  here\n', 'a', 'here'],
  ['a: !Ref here', 'a.!Ref', 'here'],
  ['a:\n  b: 1', 'a.c', 'b: 1'],
])('in %j, %s is at %j', (text, path, expected) => {
  expect(textAt(text, () => fromYaml(text).at(path).bool())).toBe(expected);
});

test('reads several documents as a list', () => {
  const e = fromYamlDocuments('---\na: 1\n---\n# none\n---\na: x\n');
  expect(messageOf(() => e.list({ a: 'int' }))).toBe('6:4 [1].a: expected int, got string "x"');
  expect(fromYamlDocuments('').value()).toEqual([]);
});

test('many aliases are fine, an explosion is a limit issue', () => {
  expect(fromYaml(`- &a {b: 1}\n${'- *a\n'.repeat(5000)}`).values()).toHaveLength(5001);
  const bomb = Array.from(
    { length: 12 },
    (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`,
  );
  expect(errorOf(() => fromYaml(`a0: &a0 x\n${bomb.join('\n')}`)).issues[0]?.code).toBe('limit');
});

const hintOf = (read: () => unknown) => errorOf(read).issues[0]?.hint ?? '';

test.each([
  ['yes', 'bool', 'write true or false'],
  ['Off', 'bool', 'write true or false'],
  ['2.10', 'string', 'put it in quotes'],
  ['true', 'string', 'put it in quotes'],
  ['\n  port:\u00a080', 'object', 'a no-break space after the key makes it text'],
] as const)('%j read as %s has the hint %j', (value, guard, hint) => {
  expect(hintOf(() => fromYaml(`v: ${value}`).get('v')[guard]())).toBe(hint);
});

test('gives no advice that editing the value would not follow', () => {
  const e = fromYaml('a: maybe\nb: [1]\nc: yes');
  const hints = [
    () => e.get('a').bool(),
    () => e.get('c').int(),
    () => e.get('b').string(),
    () => e.get('none').or(5).string(),
    () => e.get('none').or('yes').bool(),
    () => [...e.get('b')].map(([index]) => index.string()),
  ].map(hintOf);
  expect(hints.join()).not.toMatch(/quotes|true or false/);
});

// In these tables, _ stands for a no-break space.
const INDENTED = 'invalid YAML: indented with a no-break space; use plain spaces';
const after = (what: string) =>
  `invalid YAML: a no-break space after the ${what}; use a plain space`;

test.each([
  ['a:\n__b: 1\n__c: 2', `2:1 ${INDENTED}`],
  ['a:\n  b:\n  __c: 2', `3:3 ${INDENTED}`],
  ['a:\n__- b\n__- c', `2:1 ${INDENTED}`],
  ['a: |\n  _x\nb:\n__c: 1', `4:1 ${INDENTED}`],
  ['a: |\n__x\nb: 1', `2:1 ${INDENTED}`],
  ['a: {\n _b: 1 }', `2:2 ${INDENTED}`],
  ['a:\n\u3000b: 1', '2:1 invalid YAML: indented with a Unicode space; use plain spaces'],
  ['a:_1', `1:3 ${after('key on line 1')}`],
  ['a:_1\nb: 2', `2:2 ${after('key on line 1')}`],
  ['a: "x:_y"\nb:_2', `2:5 ${after('key on line 2')}`],
  ['- a\n-_b', `2:1 ${after('dash on line 2')}`],
  ['a: "x:_y"\nb: *c', '2:4 invalid YAML: an alias without an anchor'],
  ['a: "x:_y"\nb: !x!y z', '2:8 invalid YAML: malformed tag'],
])('refuses the spaces of %j', (text, message) => {
  expect(messageOf(() => fromYaml(text.replaceAll('_', '\u00a0')))).toBe(message);
});

test.each([
  ['a: |\n  _x\n  _y: 1', '_x\n_y: 1\n'],
  ['a: "x\n  _y"', 'x _y'],
  ['a: 10_km # b:_c', '10_km'],
  ['a: b:_c', 'b:_c'],
  ['a: x\n  \u3000y', 'x \u3000y'],
])('keeps the spaces of %j', (text, value) => {
  expect(fromYaml(text.replaceAll('_', '\u00a0')).value()).toEqual({
    a: value.replaceAll('_', '\u00a0'),
  });
});

test.each([
  ['a:\n  - 1\n  -\n  - 2', 'a.1', '3:3'],
  ['-\n-\n-\n-', '2', '3:1'],
  ['- 1\n# - no\n\n- # none\n- 2', '1', '4:1'],
  ['- - 1\n  -\n-', '0.1', '2:3'],
  ['- - 1\n  -\n-', '1', '3:1'],
  ['- a:\n  - 1\n  -\n-', '0.a.1', '3:3'],
  ['- |\n  - x\n-', '1', '3:1'],
  ['- 1\n- |\n- 2', '1', '2:1'],
  ['a: &x !!seq\n  - 1\n  - &y', 'a.1', '3:3'],
  ['[1,\n !!null ]', '1', '2:2'],
])('in %j, the empty item %s is at %s', (text, path, place) => {
  expect(messageOf(() => fromYaml(text).at(path).int()).split(' ')[0]).toBe(place);
});

test.each([
  ['name: @scope/pkg', '1:7'],
  ['title: Note: x', '1:12'],
  ['- `x`', '1:3'],
  ['a: [@b]', '1:5'],
  ['files: *.js', '1:8'],
  ['node: >=20', '1:8'],
  ['a: "x" y', '1:8'],
])('says that the value in %j needs quotes', (text, place) => {
  expect(messageOf(() => fromYaml(text))).toBe(`${place} invalid YAML: this value needs quotes`);
});

test('blames the indentation, not quotes, for a key that is indented too far', () => {
  expect(messageOf(() => fromYaml('a: 1\n  b: 2'))).toBe(
    '2:4 invalid YAML: bad indentation of a mapping entry',
  );
});
