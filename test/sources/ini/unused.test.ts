import { explain, layers } from 'typed-extractor/config';
import { fromIni, fromProperties } from 'typed-extractor/ini';
import { expect, test } from 'vitest';

const FILES = 'a.ini a.cfg tox.ini .gitconfig .npmrc .editorconfig my.cnf php.ini'.split(' ');

test.each([
  ['a.properties', fromProperties('db.host=x\ndb.prot=1')] as const,
  ...FILES.map((file) => [file, fromIni('[db]\nhost=x\nprot=1', { file })] as const),
])('explain finds an unused key within a section of %s', (_, file) => {
  for (const source of [file, layers([{}, file])]) {
    const { unused } = explain(source, { db: { host: 'string' } });
    expect(unused.map(({ path }) => path)).toEqual([['db', 'prot']]);
  }
});

test('explain finds an unused key within a section that is read in another letter case', () => {
  const git = fromIni('[DB]\nHost=x\nprot=1', { file: '.gitconfig' });
  for (const source of [git, layers([{}, git])]) {
    const { unused } = explain(source, { db: { host: 'string' } });
    expect(unused.map(({ path }) => path)).toEqual([['DB', 'prot']]);
  }
});
