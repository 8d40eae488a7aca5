import fc from 'fast-check';
import { formatError, type Extractor, type Path } from 'typed-extractor';
import { expect } from 'vitest';
import { errorOf } from '../helpers.js';

/** A random document whose leaves are words that occur once. */
export type Tree = string | Tree[] | { [key: string]: Tree };

const key = fc.constantFrom('a', 'b', 'name', 'x_1', '__proto__', 'constructor', 'long-name');

const { shape } = fc.letrec<{ shape: Tree; node: Tree }>((tie) => ({
  node: fc.oneof(
    { maxDepth: 3 },
    fc.constant(''),
    fc.array(fc.oneof(fc.constant(''), tie('shape')), { minLength: 2, maxLength: 3 }),
    tie('shape'),
  ),
  shape: fc.dictionary(key, tie('node'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
}));

function fillLeaves(tree: Tree) {
  const leaves: [Path, string][] = [];
  const fill = (node: Tree, path: Path): Tree => {
    if (Array.isArray(node)) return node.map((item, index) => fill(item, [...path, index]));
    if (typeof node === 'object') {
      return Object.fromEntries(
        Object.entries(node).map(([name, child]) => [name, fill(child, [...path, name])]),
      );
    }
    const word = `w${leaves.length}é😀`;
    leaves.push([path, word]);
    return word;
  };
  return { tree: fill(tree, []) as Record<string, Tree>, leaves };
}

export const trees = shape.map(fillLeaves);

/** The text from the place that a failing read reports. */
export function textAt(text: string, read: () => unknown): string {
  const { line = 0, column = 0 } = errorOf(read).issues[0]?.location ?? {};
  return text.split(/\r?\n/)[line - 1]?.slice(column - 1) ?? 'no such place';
}

/** Expects a read's frame to stand on its line of the text, and to mark one word and show no other. */
export function checkFrame(text: string, read: () => unknown, word: string): void {
  const [, shownLine = '', caretLine = ''] = formatError(errorOf(read)).split('\n');
  const [gutter = '', number] = /^ {2}(\d+) \| /.exec(shownLine) ?? [];
  const shown = shownLine.slice(gutter.length);
  const pieces = shown.split('…').map((piece) => piece.replace(/[^\w\s\P{ASCII}]/gu, '\\$&'));
  expect(text.split(/\r?\n/)[Number(number) - 1]).toMatch(new RegExp(`^${pieces.join('.+')} *$`));
  expect(shown.match(/w\d+é😀/gu)).toEqual([word]);
  expect(shown).not.toContain('hunter2');
  // The one wide character in these documents is also two code units long.
  const marked = shownLine.slice(caretLine.indexOf('^'), caretLine.length);
  expect([word, `"${word}"`, `'${word}'`]).toContain(marked);
}

/** Writes random documents, fails a read at a random leaf, and expects that leaf at the reported place and in the frame. */
export function checkPositions(
  write: (tree: Record<string, Tree>, variant: boolean) => string,
  from: (text: string) => Extractor,
  shapes: fc.Arbitrary<Tree> = shape,
): void {
  fc.assert(
    fc.property(
      shapes.map(fillLeaves),
      fc.nat(),
      fc.boolean(),
      fc.boolean(),
      ({ tree, leaves }, pick, variant, crlf) => {
        const text = write(tree, variant).replaceAll('\n', crlf ? '\r\n' : '\n');
        const [path, word] = leaves[pick % leaves.length] as [Path, string];
        expect(JSON.stringify(from(text).value())).toBe(JSON.stringify(tree));
        expect(textAt(text, () => from(text).at(path).int())).toMatch(new RegExp(`^["']?${word}`));
        checkFrame(text, () => from(text).at(path).int(), word);
      },
    ),
  );
}
