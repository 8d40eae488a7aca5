import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fromArgs, fromFile } from 'typed-extractor/node';
import { afterAll, describe, expect, test } from 'vitest';
import { errorOf, issuesOf, messageOf } from '../../helpers.js';

describe('fromFile', () => {
  const folder = mkdtempSync(join(tmpdir(), 'from-file-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function save(name: string, text: string): string {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  }

  test('names the path of a folder, and keeps the code of the error', () => {
    expect(() => fromFile(folder, { format: 'json' })).toThrow(
      expect.objectContaining({
        code: 'EISDIR',
        path: folder,
        message: `EISDIR: illegal operation on a directory, read '${folder}'`,
      }),
    );
  });

  test.each([
    ['a.json', '// note\n{"a": 1,}'],
    ['a.jsonc', '{"a": 1}'],
    ['A.YAML', 'a: 1'],
    ['a.yml', 'a: 1'],
    ['a.toml', 'a = 1'],
    ['a.xml', '<r a=""><a>1</a></r>'],
    ['App.csproj', '<r><a>1</a></r>'],
    [
      'Info.plist',
      '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "p.dtd"><plist><a>1</a></plist>',
    ],
    ['a.rss', '<r><a>1</a></r>'],
    ['a.atom', '<r><a>1</a></r>'],
    ['a.svg', '<r><a>1</a></r>'],
    ['Web.config', '<r><a>1</a></r>'],
    ['web.Release.config', '<r><a>1</a></r>'],
    ['tool.exe.config', '<r><a>1</a></r>'],
    ['.env.props', 'a=1'],
    ['.env', 'a=1'],
    ['.ENV.local', 'a=1'],
    ['prod.env', 'a=1'],
    ['.env.json', '{"a": 1}'],
  ])('reads %s, and names it in errors', (name, text) => {
    const path = save(name, text);
    expect(fromFile(path).get('a').int()).toBe(1);
    expect(
      errorOf(
        () => fromFile(pathToFileURL(path)).get('a').array().length + fromFile(path).at('b').int(),
      ).issues[0]?.location?.file,
    ).toBe(path);
  });

  test('needs the format option for any other name', () => {
    const path = save('config', 'a: 1');
    expect(() => fromFile(path)).toThrow(/format option/);
    expect(fromFile(path, { format: 'yaml' }).value()).toEqual({ a: 1 });
  });

  test('does not take every .config file for XML', () => {
    expect(() => fromFile(save('nextflow.config', 'a = 1'))).toThrow(/format option/);
  });

  test.each(['a.jsonl', 'a.NDJSON'])('reads %s as a list', (name) => {
    expect(fromFile(save(name, '{"a": 1}\n2\n')).value()).toEqual([{ a: 1 }, 2]);
  });

  test('refuses a large file, and lets file-system errors through', () => {
    expect(
      messageOf(() => fromFile(save('big.json', '[1, 2]'), { maxBytes: 5, file: 'big' })),
    ).toBe('big:1:1 the input is larger than 5 bytes: see the maxBytes option');
    expect(() => fromFile(join(folder, 'absent.json'))).toThrow(/^ENOENT/);
  });
});

describe('fromArgs', () => {
  const args = (line: string) => fromArgs(line.split(' '), { flags: ['quiet', '-q'] });

  test.each([
    ['--port 80 --host=a=b', { port: '80', host: 'a=b' }],
    ['--verbose --no-color x', { verbose: true, color: false, _: ['x'] }],
    ['--quiet x -q y', { quiet: true, q: true, _: ['x', 'y'] }],
    ['--offset -5 --in - -1.5', { offset: '-5', in: '-', _: ['-1.5'] }],
    ['-ab x -p80 -n=1', { a: true, b: 'x', p: '80', n: '1' }],
    ['--tag a --tag b', { tag: ['a', 'b'] }],
    ['--a -- --b', { a: true, _: ['--b'] }],
    ['--name=', { name: '' }],
  ])('reads %s', (line, expected) => {
    expect(args(line).value()).toEqual(expected);
  });

  test('coerces, and reads any option as a list', () => {
    const spec = { port: 'int', tag: ['string'], none: ['string'], _: ['string'] } as const;
    expect(args('--port 80 --tag a').read(spec)).toEqual({ port: 80, tag: ['a'], none: [], _: [] });
  });

  test('a repeated option or one without its value is no scalar', () => {
    expect(issuesOf(() => args('--a 1 --a 2 --b').read({ a: 'int', b: 'int' }))).toEqual([
      ['type', 'a'],
      ['type', 'b'],
    ]);
  });

  test('a flag declared with no- is read under both names, and listed under one', () => {
    const read = (line: string) =>
      fromArgs(line.split(' '), { flags: ['no-sandbox', '--no-sandbox'] });
    const spec = { 'no-sandbox': 'boolOrNull', sandbox: 'boolOrNull' } as const;
    expect(read('--no-sandbox').read(spec)).toEqual({ 'no-sandbox': true, sandbox: false });
    expect(read('--no-sandbox x').value()).toEqual({ sandbox: false, _: ['x'] });
    expect(read('x').read(spec)).toEqual({ 'no-sandbox': null, sandbox: null });
    expect(read('--no-sandbox=false').read(spec)).toEqual({ 'no-sandbox': false, sandbox: null });
    for (const other of ['--sandbox', '--no-sandbox=false']) {
      expect(read(`--no-sandbox ${other}`).get('no-sandbox').bool()).toBe(false);
    }
    expect(args('--no-sandbox').has('no-sandbox')).toBe(false);
  });

  test('exact objects to positionals only when there are some', () => {
    expect(args('--a').exact().read({ a: 'bool' })).toEqual({ a: true });
    expect(issuesOf(() => args('x').exact().read({}))).toEqual([['unknown_key', '_']]);
  });

  test.each(['-ab-c', '-ab=c', '--_ x', `-${'a'.repeat(200_000)}`])(
    'refuses malformed option %#',
    (line) => {
      expect(messageOf(() => args(line))).toBe('argument 1 is a malformed option');
    },
  );
});
