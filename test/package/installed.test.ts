import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ENTRIES, install, node, tsc, write } from './install.js';

const bare = install();
const withJest = install('@jest/globals', 'expect', '@types/node');
afterAll(() => {
  for (const folder of [bare, withJest]) rmSync(folder, { recursive: true });
});

test.each(['import', 'require'])('through %s, all entries share one class', (load) => {
  const program = `
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const { Extractor } = await ${load}('typed-extractor');
    const { fromYaml } = await ${load}('typed-extractor/yaml');
    const { fromToml } = await ${load}('typed-extractor/toml');
    const { fromArgs } = await ${load}('typed-extractor/node');
    const { compile } = await ${load}('typed-extractor/compile');
    const all = [fromYaml('a: 1'), fromToml('a = 1'), fromArgs(['--a=1'])];
    console.log(JSON.stringify(all.map((e) => e instanceof Extractor && compile({ a: 'int' })(e).a)));
    try { all[0].int() } catch (error) {
      console.log([require('typed-extractor'), await import('typed-extractor')].every((build) => error instanceof build.ExtractorError));
    }`;
  write(bare, { 'load.js': program });
  expect(node(bare, 'load.js')).toBe('[1,1,1]\ntrue\n');
});

test.each([
  ['node16', 'node16', ['use.mts', 'use.cts']],
  ['bundler', 'esnext', ['use.mts']],
])('types resolve under %s, with no other package', (resolution, module, files) => {
  const program = `${ENTRIES.map((entry, n) => `export * as entry${n} from '${entry}';`).join('\n')}
    import { Extractor } from 'typed-extractor';
    import { fromYaml } from 'typed-extractor/yaml';
    export const same: Extractor = fromYaml('');
    // @ts-expect-error
    export const wrong: string = same.read({ a: 'int' }).a;`;
  write(bare, { 'use.mts': program, 'use.cts': program });
  expect(
    tsc(bare, '--noEmit', '--module', module, '--moduleResolution', resolution, ...files),
  ).toBe('');
});

test('a field map of 200 fields, five deep, is cheap to check and shows as a plain type', () => {
  const fields = Array.from(
    { length: 40 },
    (_, n) =>
      `f${n}: ${["'int'", "['string']", '(e) => e.bool()', "optional('int')"][n % 4] ?? ''}`,
  ).join();
  const spec = [1, 2, 3, 4].reduce((inner) => `{ ${fields}, inner: ${inner} }`, `{ ${fields} }`);
  write(bare, {
    'wide.ts': `import { Extractor, optional } from 'typed-extractor';
      export const last: boolean = Extractor.for(1).read(${spec}).inner.inner.inner.inner.f38;
      export const shown = Extractor.for(1).read({ id: 'int', tags: ['string'] });`,
  });
  const report = tsc(
    bare,
    '--module',
    'node16',
    '--declaration',
    '--skipLibCheck',
    '--extendedDiagnostics',
    'wide.ts',
  );
  expect(Number(/Instantiations: +(\d+)/.exec(report)?.[1])).toBeLessThan(20_000);
  expect(readFileSync(`${bare}/wide.d.ts`, 'utf8').replace(/\s+/g, ' ')).toContain(
    'shown: { id: number; tags: string[]; }',
  );
});

test.each([[[]], [['--exactOptionalPropertyTypes']]])(
  'a library can emit declarations, with %j',
  (flags) => {
    write(bare, {
      'library.ts': `import { Extractor, field, min, nullable, optional, partial, refine, the, toStandardSchema, url, type Issue, type Spec } from 'typed-extractor';
      export const user = { id: field('ID', 'int'), nick: optional('string'), boss: nullable(optional({ id: (e) => e.int() })) } satisfies Spec;
      export const changes = refine(partial(user), () => undefined);
      export const patch = partial(user);
      export const hidden = the.secret();
      export const tagged = the.match('type', { a: { n: hidden.int() }, b: {} }, { keepTag: true, otherwise: 'object' });
      import { duration, explain, layers } from 'typed-extractor/config';
      export const report = explain(layers([]), { wait: duration() });
      export const shown = Extractor.for(1).read({ nick: optional('string'), id: 'int' });
      export const parts = (issue: Issue) => [issue, issue.location, issue.code, issue.path[0]] as const;
      export const others = [min(1, 'Pick one'), url({ host: false }), toStandardSchema(user)] as const;
      export const same = (spec: Spec) => (typeof spec === 'object' ? undefined : spec);`,
    });
    tsc(bare, '--module', 'node16', '--declaration', '--skipLibCheck', ...flags, 'library.ts');
    const declarations = readFileSync(`${bare}/library.d.ts`, 'utf8').replace(/\s+/g, ' ');
    expect(declarations).toMatch(/shown: \{ nick\?: string( \| undefined)?; id: number; \}/);
    expect(declarations).not.toMatch(/node_modules|dist\//);
  },
);

test('the matcher works under Jest, with its types', () => {
  const example = readFileSync('examples/payload.test.ts', 'utf8').replace(
    "from 'vitest'",
    "from '@jest/globals'",
  );
  const more = `
    import { fromFile } from 'typed-extractor/node';
    test('a failure names the path', () => {
      expect(() => expect({ a: [1] }).toExtract({ a: ['int'] }, { a: [2] })).toThrow('a[0]: expected number 2, got number 1');
      expect([1]).toEqual([expect.toExtract('int')]);
      expect({}).toRefuse({ a: 'int' }, { a: 'missing' });
      expect({ a: 'intOrNull' }).toGuarantee({ a: 'int' }, [{ a: 1 }], { allow: ['a'] });
      expect(fromFile('a.yaml')).toExtract({ a: 'int' }, { a: expect.any(Number) });
    });
    // @ts-expect-error
    export const misspelt = () => expect(1).toExtract('itn');`;
  write(withJest, { 'package.json': '{}', 'a.yaml': 'a: 1', 'payload.test.ts': example + more });
  tsc(withJest, '--module', 'node16', '--skipLibCheck', 'payload.test.ts');
  const report = node(
    withJest,
    resolve('node_modules/jest/bin/jest.js'),
    '--json',
    '--no-watchman',
    '--transform={}',
    'test.js',
  );
  expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 4 });
});

test('an uncaught error is headed by its name', () => {
  write(bare, {
    'fail.js': "import { Extractor } from 'typed-extractor'; Extractor.for(1).string();",
  });
  expect(() => node(bare, 'fail.js')).toThrow(
    /\nExtractorError: expected string, got number 1\n +at .*fail\.js/,
  );
});

test('import and require give one class, and that of another copy is refused', () => {
  const program = `
    import { createRequire } from 'node:module';
    import { Extractor } from 'typed-extractor';
    import { compile } from 'typed-extractor/compile';
    const require = createRequire(import.meta.url);
    console.log(require('typed-extractor').Extractor === Extractor);
    const other = require('./node_modules/typed-extractor/dist/index.cjs').Extractor.for({ a: 'x' });
    for (const use of [compile({ a: 'intOrNull' }), Extractor.for, (e) => Extractor.for(null).or(e)]) {
      try { use(other); } catch (error) { console.log(error.name); }
    }`;
  write(bare, { 'copies.js': program });
  expect(node(bare, 'copies.js')).toBe('true\nTypeError\nTypeError\nTypeError\n');
});
