import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { optional, the, toJsonSchema } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { expand, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromJson } from 'typed-extractor/json';
import { filePath, fromArgs, fromFile } from 'typed-extractor/node';
import { afterAll, expect, test } from 'vitest';
import { messageOf, of } from '../../helpers.js';

const folder = mkdtempSync(join(tmpdir(), 'file-path-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name: string, text: string): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

test.each([
  ['a.json5', "{a: 'x'}"],
  ['a.INI', 'a = "x"'],
  ['a.cfg', 'a:x'],
  ['tox.ini', 'a:x'],
  ['my.cnf', 'a = x#c'],
  ['.npmrc', 'a = x;c'],
  ['.editorconfig', 'a = x'],
  ['.gitconfig', 'a = \\\nx'],
  ['php.ini-development', 'a = x;c'],
  ['php.ini.dist', 'a = x;c'],
  ['php.ini.json', '{"a": "x"}'],
  ['a.properties', 'a x'],
  ['a.xml', '<r><a>x</a></r>'],
  ['.env.cfg', 'export a=x'],
  ['.env.json5', 'export a=x'],
  ['.env.json', '{"a": "x"}'],
])('%s is read by its real name, and its paths start at its folder', (name, text) => {
  const source = fromFile(save(name, text), { file: 'shown/name' });
  expect(source.read({ a: filePath() })).toEqual({ a: join(folder, 'x') });
});

test('in a stack, a path starts at the layer that gives it', () => {
  const stack = layers(
    [
      fromFile(save('one/a.yaml', 'a: x\nb: x\nc: x\nlist: [../x]')),
      expand(fromFile(save('two/a.ini', 'b = ${B}')), { B: 'y' }),
      fromEnv({ APP_C: 'z' }),
      fromArgs(['--d=w']),
    ],
    { prefix: 'APP' },
  );
  const path = filePath();
  expect(
    stack.read({ a: path, b: path, c: path, d: path, e: the.or('v').read(path), list: [path] }),
  ).toEqual({
    a: join(folder, 'one/x'),
    b: join(folder, 'two/y'),
    c: resolve('z'),
    d: resolve('w'),
    e: resolve('v'),
    list: [join(folder, 'x')],
  });
});

test('a default and text without a file start at the working directory', () => {
  expect(fromFile(save('b.json', '{}')).get('a').or('x').read(filePath())).toBe(resolve('x'));
  expect(fromJson('"x"', { file: 'conf/a.json' }).read(filePath())).toBe(resolve('x'));
});

test('a compiled spec finds the folder of a path', () => {
  const read = compile({ a: filePath(), b: optional(filePath()) });
  expect(fromFile(save('c.json', '{"a": "x"}')).read(read)).toEqual({ a: join(folder, 'x') });
});

test('a file path finds its folder as an alternative of a choice', () => {
  const source = fromFile(save('d.json', '["x", 1]'));
  const spec = [the.oneOf('int', filePath())] as const;
  expect(source.read(spec)).toEqual([join(folder, 'x'), 1]);
  expect(source.read(compile(spec))).toEqual([join(folder, 'x'), 1]);
});

test('only a leading ~/ is the home folder, and an absolute path stays', () => {
  expect(of(['~/x', '~', '~x', folder]).list(filePath())).toEqual([
    join(homedir(), 'x'),
    homedir(),
    resolve('~x'),
    folder,
  ]);
});

test.each([[''], [' '], ['a\0'], [1], [null]])('%j is no file path', (value) => {
  expect(messageOf(() => of(value).read(filePath()))).toContain('expected file path');
});

test('filePath without its call is a mistake', () => {
  expect(() => of('x').read(filePath as never)).toThrow('call it, as in filePath()');
});

test('a file path is described as a string', () => {
  expect(toJsonSchema(filePath())).toMatchObject({ type: 'string' });
  expect(toJsonSchema({ a: filePath(), b: optional(filePath()) })).toMatchObject({
    required: ['a'],
  });
});
