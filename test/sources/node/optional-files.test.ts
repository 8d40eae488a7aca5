import { fromFile } from 'typed-extractor/node';
import { expect, test } from 'vitest';
import { scratch } from '../../config/stacks.js';
import { issuesOf } from '../../helpers.js';

const file = scratch();

test('an optional file hides no failure but being absent', () => {
  expect(fromFile(file('none.toml'), { optional: true }).value()).toEqual({});
  expect(fromFile(file('none.jsonl'), { optional: true }).list('int')).toEqual([]);
  expect(() => fromFile(file('none.toml'))).toThrow(/ENOENT/);
  expect(() => fromFile(file('.'), { optional: true, format: 'json' })).toThrow(/EISDIR/);
  expect(issuesOf(() => fromFile(file('bad.json', '{'), { optional: true }))).toEqual([['syntax']]);
});
