import { stripVTControlCharacters } from 'node:util';
import { formatError } from 'typed-extractor';
import { fromYaml } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { errorOf, of } from '../helpers.js';

const text = 'db: { port: 465x, password: hunter2, extra: hunter3 }';
const error = errorOf(() =>
  fromYaml(text, { file: 'app.yaml' })
    .exact()
    .read({ db: { port: 'int', password: 'int' } }),
);

test('shows line, key and value, and nothing else of the source', () => {
  expect(formatError(error)).toBe(
    [
      '3 issues:',
      '',
      'app.yaml:1:13 db.port: expected int, got string "465x"',
      '  1 | …port: 465x…',
      '    |        ^^^^',
      '',
      'app.yaml:1:29 db.password: expected int, got string',
      '  1 | …password…',
      '    |  ^^^^^^^^',
      '',
      'app.yaml:1:38 db.extra: unknown key',
      '  1 | …extra…',
      '    |  ^^^^^',
    ].join('\n'),
  );
});

test('colour changes nothing else', () => {
  const colored = formatError(error, { color: true });
  expect(colored).toContain('\x1b[31m^^^^\x1b');
  expect(stripVTControlCharacters(colored)).toBe(formatError(error));
});

test('an issue without a value to point at is one line', () => {
  expect(formatError(errorOf(() => of({}, { name: 'In' }).get('a').int()))).toBe(
    'In.a: expected int, but it is missing',
  );
  expect(formatError(errorOf(() => fromYaml('a: 1\na: 2')))).toBe(
    '2:1 invalid YAML: duplicate key',
  );
});

test('says when gathering stopped', () => {
  const stopped = errorOf(() => of(['a', 'b', 'c'], { maxIssues: 2 }).list('int'));
  expect(formatError(stopped)).toMatch(/^2 issues, stopped at maxIssues:\n/);
});
