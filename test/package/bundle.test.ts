import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

function bundle(program: string, packages: 'bundle' | 'external' = 'bundle') {
  const { outputFiles, metafile, warnings } = buildSync({
    stdin: { contents: program, resolveDir: 'dist' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    packages,
  });
  expect(warnings).toEqual([]);
  const imports = Object.values(metafile.inputs).flatMap((input) =>
    input.imports.filter(({ external }) => external).map(({ path }) => path),
  );
  return {
    code: outputFiles[0]?.text ?? '',
    imports: [...new Set(imports)].filter((path) => !path.startsWith('<')).sort(),
  };
}

// The limit is there to catch an accidental import. It is never a reason to shorten code.
test('a program that imports only Extractor takes at most 23,500 bytes', () => {
  const { code } = bundle(
    "import { Extractor } from './index.js'; console.log(Extractor.for({}).get('a').int())",
  );
  const size = gzipSync(code).length;
  console.log(`Extractor takes ${size} bytes, minified and gzipped`);
  expect(size).toBeLessThanOrEqual(23_500);
});

test('an import of the main entry loads one more file', () => {
  const { metafile } = buildSync({
    entryPoints: ['dist/index.js'],
    bundle: true,
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs)).toHaveLength(2);
});

test('a bundle holds only the rules in use', () => {
  const { code } = bundle("export { Extractor, uuid } from './index.js'");
  const names = [
    'uuid',
    'email',
    'url',
    'ip',
    'min',
    'multipleOf',
    'isoDate',
    'hexColor',
    'numeric',
  ];
  expect(names.filter((name) => code.includes(`"${name}"`))).toEqual(['uuid']);
});

test('a bundle holds only the helpers in use', () => {
  const { code } = bundle("export { Extractor, nullable } from './index.js'");
  const names = ['optional', 'nullable', 'field', 'refine'];
  expect(names.filter((name) => code.includes(`"${name}"`))).toEqual(['nullable']);
});

test('a bundle holds no chains unless it imports the', () => {
  const holdsChains = (names: string) =>
    bundle(`export { ${names} } from './index.js'`).code.includes('a chain needs an end');
  expect([holdsChains('Extractor, optional'), holdsChains('the')]).toEqual([false, true]);
});

test.each([
  ['index', []],
  ['compile', []],
  ['config', []],
  ['env', []],
  ['ini', []],
  ['testing', ['randexp']],
  ['json', ['@humanwhocodes/momoa']],
  ['http', ['@humanwhocodes/momoa']],
  ['yaml', ['js-yaml']],
  ['toml', ['toml-eslint-parser']],
  ['xml', ['@rgrove/parse-xml']],
])('the entry %s imports only %j', (entry, expected) => {
  expect(bundle(`export * from './${entry}.js'`, 'external').imports).toEqual(expected);
});

test('a bundle that leaves Ajv out imports it, since an ES module has no require', () => {
  const { outputFiles } = buildSync({
    entryPoints: ['dist/json-schema.js'],
    bundle: true,
    format: 'esm',
    platform: 'node',
    external: ['ajv', 'ajv-formats'],
    write: false,
  });
  expect(outputFiles[0]?.text).toContain('from "ajv"');
  expect(outputFiles[0]?.text).not.toContain('require(');
});

test.each([
  ['fromArgs', []],
  ['fromSecretFiles', []],
  ['filePath', []],
  [
    'fromFile',
    [
      '@humanwhocodes/momoa',
      '@rgrove/parse-xml',
      'eslint-visitor-keys',
      'js-yaml',
      'toml-eslint-parser',
    ],
  ],
])('a bundle of %s alone holds the parsers %j', (name, expected) => {
  const { metafile } = buildSync({
    stdin: { contents: `export { ${name} } from './node.js'`, resolveDir: 'dist' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
    metafile: true,
  });
  const files = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const packages = files.flatMap(
    (file) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? [],
  );
  expect([...new Set(packages)].sort()).toEqual(expected);
});
