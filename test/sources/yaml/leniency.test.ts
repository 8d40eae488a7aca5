import { formatError } from 'typed-extractor';
import { fromYaml, fromYamlDocuments } from 'typed-extractor/yaml';
import { describe, expect, test } from 'vitest';
import { errorOf, messageOf } from '../../helpers.js';
import { checkPositions } from '../documents.js';

describe('a bracket under its key', () => {
  const CLOSED = 'z: [\n  1\n]\n';

  test.each([
    ['hosts: [\n  a,\n  b\n]', { hosts: ['a', 'b'] }],
    ['a:\r\n  b: {\r\n    c: 1, # one\r\n\r\n  } # end\r\n  d: 2', { a: { b: { c: 1 }, d: 2 } }],
    ['- [\n  a\n]', [['a']]],
    ['- a: [\n    1\n  ]', [{ a: [1] }]],
    ['a: [{\n  b: 1\n}, {\n  b: 2\n}]', { a: [{ b: 1 }, { b: 2 }] }],
    ['a: &x [\n]\nb: *x\nc: !T {\n}', { a: [], b: [], c: { '!T': {} } }],
    ['a: [\n  b # c: |\n]', { a: ['b'] }],
  ])('closes %j', (text, expected) => {
    expect(fromYaml(text).value()).toEqual(expected);
  });

  test.each([
    ['|\n  [\n  ]\n', '[\n]\n'],
    ['| # note\n\n  }\n  x\n   ]\n', '\n}\nx\n ]\n'],
    ['>-\n  a\n  ]\n  b\n', 'a ] b'],
    ['|1\n  ]\n ]\n', ' ]\n]\n'],
    ['"a\n  ] b\\\n  }"\n', 'a ] b}'],
    ["'a |\n  ]'\n", 'a | ]'],
    ['${{ a > 1\n  }}\n', '${{ a > 1 }}'],
  ])('leaves the scalar %j alone', (scalar, a) => {
    expect(fromYaml(`${CLOSED}a: ${scalar}`).value()).toEqual({ z: [1], a });
    expect(fromYaml(`a: ${scalar}${CLOSED}`).value()).toEqual({ z: [1], a });
  });

  test.each([
    ['a: b\n]', /^5:1 /],
    ['a: |\n b\n]', /^6:1 /],
    ['a: "b\n]"', /^5:1 .*indent/],
    ['a: [\nb\n]', /^5:1 .*indent this line with spaces, further than its key/],
    ['a: [b\nc: 1', /^5:1 .*close the bracket or quote above/],
    ['a:\n  b: [\n    1\n]', /^7:1 .*indent this bracket with spaces, at least as far as its key/],
    ['a: [\n  1\n}', /^6:1 /],
    ['z: 2', /^4:1 .*duplicate key/],
  ])('does not excuse %j', (text, message) => {
    expect(messageOf(() => fromYaml(CLOSED + text))).toMatch(message);
  });

  test('moves no position', () => {
    checkPositions(
      (tree) => `${CLOSED}tree: ${JSON.stringify(tree, null, 2)}`,
      (text) => fromYaml(text).get('tree'),
    );
    const error = errorOf(() => fromYaml(`${CLOSED}a: [[\n  1\n], x]`).at('a[1]').int());
    expect(error.message).toMatch(/^6:4 /);
    expect(formatError(error)).toContain('6 | …x…');
  });

  test('is read many times over, in any document', () => {
    const e = fromYamlDocuments(`${`${CLOSED}---\n`.repeat(20_000)}z: [x]`);
    expect(messageOf(() => e.list({ z: ['int'] }))).toMatch(/^80001:5 /);
  });
});

describe('two << keys', () => {
  const ANCHORS = 'a: &a {x: 1, l: [{k: 1}]}\nb: &b {y: 2, l: [{k: 1}]}\nc: &c {x: 3}\n';
  const merged = (lines: string[]) => fromYaml(`${ANCHORS}m:\n  ${lines.join('\n  ')}`).get('m');

  test.each([
    [['<<: *a', '<<: *b'], { x: 1, y: 2, l: [{ k: 1 }] }],
    [['<<: *a', '<<: *c', 'x: 4'], { x: 4, l: [{ k: 1 }] }],
    [['x: 4', '<<: *a', '<<: *c'], { x: 4, l: [{ k: 1 }] }],
    [['<<: *c', '<<: [*c, *a]'], { x: 3, l: [{ k: 1 }] }],
  ])('merges %j', (lines, expected) => {
    expect(merged(lines).value()).toEqual(expected);
  });

  test.each(['*c', '[*c, *a]', '{l: [{k: 2}]}', '{l: {0: {k: 1}}}', '{l: [{j: 1}]}', '{l: []}'])(
    'refuses a second, %s, that disagrees',
    (second) => {
      expect(messageOf(() => merged(['<<: *a', `<<: ${second}`]))).toMatch(/^6:3 .*disagree/);
    },
  );

  test('points at the anchor that a value came from', () => {
    expect(messageOf(() => merged(['<<: *a', '<<: *b']).get('y').bool())).toMatch(/^2:11 /);
  });
});
