import { the } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { explain } from 'typed-extractor/config';
import { fromQuery } from 'typed-extractor/http';
import { fromArgs } from 'typed-extractor/node';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { app, base } from '../../config/stacks.js';
import { issuesOf, messageOf } from '../../helpers.js';

const args = (line: string, flags: string[] = []) => fromArgs(line.split(' '), { flags });

test.each([
  ['--dry --no-dry', false],
  ['--no-dry --dry', true],
  ['--dry --dry', true],
  ['--dry --dry=false', false],
])('to bool, the last flag of %s counts, alone and in a stack', (line, dry) => {
  for (const source of [args(line), app(base(`dry: ${String(!dry)}`), args(line))]) {
    for (const spec of ['bool', 'boolOrNull', 'tryBool', the.or(!dry).bool()] as const) {
      expect(source.read({ dry: spec })).toEqual({ dry });
      expect(compile({ dry: spec })(source)).toEqual({ dry });
    }
  }
});

test("in a stack, a schema's boolean gets the last of a repeated flag", () => {
  expect(app(args('--dry --no-dry')).read(z.object({ dry: z.boolean() }))).toEqual({ dry: false });
});

test('a list still gets each use of a repeated flag', () => {
  for (const source of [args('-vvv'), app(args('-vvv'))]) {
    expect(source.get('v').list('bool')).toEqual([true, true, true]);
    expect(messageOf(() => source.get('v').int())).toContain('given 3 times');
  }
  expect(args('--dry --no-dry').value()).toEqual({ dry: [true, false] });
});

test('a last value that is no boolean is an issue, with no hint about checkboxes', () => {
  expect(messageOf(() => args('--dry --dry=x').get('dry').bool())).toMatch(
    /^--dry dry: expected bool\w*, got string "x"(?!.*checkbox)/,
  );
});

test('positionals and a repeated name in a query are no bool', () => {
  expect(issuesOf(() => args('true false').get('_').bool())).toEqual([['type', '_']]);
  expect(issuesOf(() => fromQuery('a=0&a=1').get('a').bool())).toEqual([['type', 'a']]);
});

test('in a stack, --no-delay sets noDelay to true and delay to false', () => {
  const config = app(base('noDelay: false'), args('--no-delay'));
  expect(config.read({ noDelay: 'bool' })).toEqual({ noDelay: true });
  expect(config.read({ delay: 'bool' })).toEqual({ delay: false });
  expect(config.read(z.object({ noDelay: z.boolean() }))).toEqual({ noDelay: true });
  expect(explain(config, { noDelay: 'bool' }).unused).toEqual([]);
});

test.each([
  ['--no-delay --delay', false],
  ['--delay --no-delay', true],
  ['--no-delay --delay=true', false],
  ['--no-delay --delay=false', true],
  ['--no-delay --delay 5', false],
])('to noDelay, the last flag of %s counts', (line, noDelay) => {
  expect(app(args(line)).read({ noDelay: 'bool' })).toEqual({ noDelay });
});

test('a declared negation counts in the order in which it was written', () => {
  const read = (line: string) => args(line, ['no-delay']).get('no-delay').bool();
  expect(read('--no-delay --no-delay=false')).toBe(false);
  expect(read('--no-delay=false --no-delay')).toBe(true);
});

test('a negation adds no listed key', () => {
  expect(args('--no-delay').value()).toEqual({ delay: false });
  expect(args('--no-delay').exact().read({ delay: 'bool' })).toEqual({ delay: false });
  expect(args('--no-a --no-a=x').value()).toEqual({ a: false, 'no-a': 'x' });
  expect(app(base('delay: true'), args('--no-delay')).value()).toEqual({ delay: false });
});

test('an option and its value in one argument are an issue that stops at the space', () => {
  expect(messageOf(() => fromArgs(['--password hunter2']))).toBe(
    'argument 1 has a space after --password: pass two arguments, or use =',
  );
});
