import fc from 'fast-check';
import { formatPath } from 'typed-extractor';
import { expect, test } from 'vitest';
import { of } from '../helpers.js';

test.each([
  [[], ''],
  [['a', 'b', 0, 'c'], 'a.b[0].c'],
  [[1, 2], '[1][2]'],
  [['labels', 'app.io/name'], 'labels["app.io/name"]'],
  [['content-type', '@id', 'größe'], 'content-type.@id.größe'],
  [['', 'a b', '"'], '[""]["a b"]["\\""]'],
  [['\n\x1b\x85\u202e'], '["\\n\\u001b\\u0085\\u202e"]'],
])('formats %j as %s', (path, text) => {
  expect(formatPath(path)).toBe(text);
});

test('at reads back what formatPath writes', () => {
  const key = fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.integer());
  fc.assert(
    fc.property(fc.array(key), (path) => {
      expect(of(null).at(formatPath(path)).getPath()).toEqual(path);
    }),
  );
});

test.each(['a..b', '.a', 'a.', 'a[', 'a[]', 'a[x]', 'a[0]b', 'a["x]', 'a["\\q"]', 'a[01]', 'a]'])(
  'the malformed path %s is a TypeError',
  (path) => {
    expect(() => of({}).at(path)).toThrow(new TypeError(`Invalid path ${JSON.stringify(path)}`));
  },
);
