import { fromToml } from 'typed-extractor/toml';
import { describe, expect, test } from 'vitest';
import { build } from '../../../src/sources/toml/build.js';
import { piecesOf } from '../../../src/sources/toml/pieces.js';
import { errorOf, messageOf } from '../../helpers.js';
import { checkPositions, textAt, type Tree } from '../documents.js';

function inline(node: Tree): string {
  if (typeof node === 'string') return JSON.stringify(node);
  if (Array.isArray(node)) return `[\n${node.map(inline).join(',\n')}]`;
  return `{ ${Object.entries(node)
    .map(([key, child]) => `${key} = ${inline(child)}`)
    .join(', ')} }`;
}

function dotted(node: Tree, path: string[]): string {
  if (typeof node === 'string' || Array.isArray(node)) {
    return `${path.join('.')} = ${inline(node)}\n`;
  }
  return Object.entries(node)
    .map(([key, child]) => dotted(child, [...path, key]))
    .join('');
}

test('points at the right text', () => {
  checkPositions(
    (tree, flat) =>
      flat
        ? dotted(tree, [])
        : Object.entries(tree)
            .map(([key, child]) => `${key} = ${inline(child)}`)
            .join('\n'),
    fromToml,
  );
});

test('keeps dates as text and large integers exact', () => {
  const text =
    'a = 2031-05-06 07:08:09.123456Z\nb = 07:08\nc = 9_007_199_254_740_993\nd = 0x10\ne = -9223372036854775808\nf = -0';
  expect(fromToml(text).value()).toEqual({
    a: '2031-05-06 07:08:09.123456Z',
    b: '07:08',
    c: 9007199254740993n,
    d: 16,
    e: -(2n ** 63n),
    f: 0,
  });
});

test('points into tables and arrays of tables', () => {
  const text = '[[a]]\n[a.b]\nc = 1\n[[a]]\n[a.b]\nc = 2\n[x.y]';
  const e = fromToml(text);
  expect(e.value()).toEqual({ a: [{ b: { c: 1 } }, { b: { c: 2 } }], x: { y: {} } });
  expect(messageOf(() => e.at('a.1.b.c').string())).toMatch(/^6:5 /);
  expect(messageOf(() => e.at('a.1.b.d').string())).toMatch(/^5:1 /);
  expect(textAt(text, () => e.get('x').onlyKeys([]))).toBe('y]');
});

test('__proto__ is a table like any other', () => {
  expect(
    JSON.stringify(fromToml('[__proto__]\na = 1\n[constructor.prototype]\nb = 2').value()),
  ).toBe('{"__proto__":{"a":1},"constructor":{"prototype":{"b":2}}}');
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test.each([
  'a = hunter2',
  'a = "hunter2',
  'hunter2 = 1\nhunter2 = 2',
  'a = 2031-02-30',
  'a = "\\uD842"',
  'a = "\\UFFFFFFFF"',
])('refuses %j without quoting it', (text) => {
  const error = errorOf(() => fromToml(text));
  expect(error.issues[0]?.code).toBe('syntax');
  expect(error.message).toMatch(/^\d:\d+ invalid TOML: \D+$/);
  expect(error.message).not.toContain('hunter');
});

test('a value too long for the parser is a limit issue at that value', () => {
  expect(messageOf(() => fromToml(`a = 1\nb = """${'x\n'.repeat(500_000)}"""`))).toBe(
    '2:5 a value is too long for the TOML parser',
  );
});

test.each([
  ['a\u00a0= 1', '1:2'],
  ['a =\u00a01', '1:4'],
  ['[a]\n\u00a0b = 1', '2:1'],
])('names the no-break space in %j', (text, place) => {
  expect(messageOf(() => fromToml(text))).toBe(
    `${place} invalid TOML: a no-break space in the place of a plain one`,
  );
});

test.each(['2.10', 'true', '9007199254740993'])('%s read as text needs quotes', (value) => {
  const { issues } = errorOf(() => fromToml(`v = ${value}`).get('v').string());
  expect(issues[0]?.hint).toBe('put it in quotes');
});

describe('a long text, which is parsed in pieces', () => {
  const filler = '# filler\n'.repeat(2000);

  test.each([
    ['a = [1, [2, 3,], { b = 4, c.d = [5, 6], c.e = 7 }, 8]\nf = 9'],
    ['a = 1\n[b]\nb = 2\n  [[c]]\nd.e = 3\n[[c]]\n[c.d]\ne = 4'],
    ['[a.b.c]\n[a]\nb.d = 1\n[a.b.e]'],
    ['a = ["\\",", \'\\\', """\n[b],\\""""", \'\'\'\n[c],\'\'\'\'] # it\'s [,\nd = { e = 1, }'],
  ])('gives the value of %j wherever it is cut', (text) => {
    for (let length = 1; length < text.length; length++) {
      expect(build(piecesOf(text, length))).toEqual(fromToml(text).value());
    }
  });

  test('has short pieces, also within one value', () => {
    const text = `a = { b = [${'[1, 2], '.repeat(20_000)}] }`;
    expect(Math.max(...Array.from(piecesOf(text), (piece) => piece.text.length))).toBeLessThan(
      17_000,
    );
  });

  test('points at values, keys and syntax errors in later pieces', () => {
    const rows = `a = [\n${'{ b = 1, c = [2, 3] },\n'.repeat(2000)}`;
    const e = fromToml(`${rows}]\n[d]\ne = 1`);
    expect(messageOf(() => e.at('a.1999.c.1').string())).toMatch(/^2001:18 /);
    expect(messageOf(() => e.get('d').onlyKeys([]))).toMatch(/^2004:1 /);
    expect(messageOf(() => fromToml(`${rows}1 2]`))).toMatch(/^2002:3 invalid TOML/);
  });

  test.each([
    ['a = 1', 'a = 2', 1],
    ['a = 1', 'a.b = 2', 1],
    ['a = {}', '[a.b]', 2],
    ['a = []', '[[a]]', 3],
    ['a.b = 1', '[a]', 2],
    ['[a]', '[a]', 2],
    ['[a]', '[[a]]', 3],
    ['[[a]]', '[a]', 2],
    ['[a.b]', '[[a]]', 3],
    ['a = { b = 1', ', b = 2 }', 3],
  ])('refuses %j and, far below, %j', (first, second, column) => {
    expect(messageOf(() => fromToml(`${first}\n${filler}${second}`))).toBe(
      `2002:${column} invalid TOML: defining a key multiple times is invalid`,
    );
  });

  test('refuses a dotted key that adds to the table of a header', () => {
    expect(messageOf(() => fromToml(`[a.b]\n${filler}[a]\nb.c = 1`))).toMatch(/^2003:1 /);
  });
});
