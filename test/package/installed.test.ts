import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { Extractor } from 'typed-extractor';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';
import { ENTRIES, install, node, tsc, write } from './install.js';

const bare = install();
const withJest = install('@jest/globals', 'expect', '@types/node', 'ajv', 'ajv-formats');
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

test.each(['import', 'require'])('through %s, a missing Ajv says what to install', (load) => {
  const program = `
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    await ${load}('typed-extractor/testing');
    try { await ${load}('typed-extractor/json-schema') } catch ({ message }) { console.log(message) }`;
  write(bare, { 'peers.js': program });
  expect(node(bare, 'peers.js')).toContain('npm install ajv ajv-formats');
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

/** Programs that name no input type. What a spec carries for `InferInput` must not get in their way. */
const WITHOUT_INPUT_TYPES = {
  'assignments.ts': `import { described, field, nullable, optional, refine, the, type Reader } from 'typed-extractor';
    import { compile } from 'typed-extractor/compile';
    import { duration } from 'typed-extractor/config';
    export let number = the.int();
    number = the.or(1).coerce().number();
    number = (e) => e.int();
    number = duration();
    number = compile('int');
    number = field('a', (e) => e.int());
    number = refine((e) => e.int());
    number = described((e) => e.int(), { input: 'int' });
    export let list = the.list('int');
    list = the.list((e) => e.int());
    export let object = the.read({ a: 'int' });
    object = the.read({ a: (e) => e.int() });
    export let pair = the.tuple('int', 'string');
    pair = the.tuple((e) => e.int(), (e) => e.string());
    export let tagged = the.match('type', { a: 'int' });
    tagged = the.match('kind', { b: (e) => e.int() });
    export let named = field('a', 'int');
    named = field('b', (e) => e.int());
    export let day = the.date();
    day = the.date({ unit: 'seconds' });
    export let maybe = optional(nullable('int'));
    maybe = optional(nullable((e) => e.int()));
    export let compiled = compile({ a: 'int' }, { coerce: true, keys: 'snake_case' });
    compiled = compile({ a: (e) => e.int() }, { coerce: false, keys: false });
    compiled = () => ({ a: 1 });
    export let chain = the.secret();
    chain = chain.or(1).coerce().split();
    export let open = the.or(1);
    open = the;
    export const finish = (start: the): Reader<number> => start.int();
    export const all = [finish(the.json()), the.int(), the.or(1).int()];`,
  'arguments.ts': `import { described, field, the, type DateOptions, type ExtractorOptions } from 'typed-extractor';
    import { compile } from 'typed-extractor/compile';
    export const explicit = [
      compile<'int'>('int', { coerce: true, keys: 'snake_case' }),
      field<'int'>('a', 'int'),
      described<'int'>('int', { input: 'number' }),
      the.match<{ a: 'int' }>('type', { a: 'int' }),
      the.match<{ a: {} }, 'type', { keepTag: true }>('type', { a: {} }, { keepTag: true }),
      the.record<'int'>('int', 'string'),
    ] as const;
    export const passed = (flag: boolean, options?: ExtractorOptions, date?: DateOptions) =>
      [the.coerce(flag).date(date), compile('int', options), compile('int', flag ? { coerce: true } : { coerce: { trim: false } })] as const;
    export const prepared = compile('int', { coerce: { prepare: (value, name) => name.length > 0 && value } });
    export type Compiled = ReturnType<typeof compile<'int'>>;`,
  'generics.ts': `import { described, field, nullable, optional, partial, refine, the, toStandardSchema, type FieldMap, type Infer, type Reader, type Spec, type StandardSchema } from 'typed-extractor';
    import { compile } from 'typed-extractor/compile';
    export const page = <S extends Spec>(s: S) => the.or({}).read({ items: the.list(s), total: 'int' });
    export const helpers = <S extends Spec>(s: S) => ({ a: optional(s), b: nullable(s), c: field('c', s), d: refine(s), e: described(s, { input: s }) });
    export const ends = <S extends Spec>(s: S) => [the.record(s), the.tuple(s, 'int'), the.oneOf(s, 'int'), the.lazy(() => s)] as const;
    export const cases = <C extends FieldMap>(c: C) => [the.match('type', c), partial(c)] as const;
    export const member = <E extends string>(values: E[]) => the.enum(values);
    export const fast = <S extends Spec>(s: S) => compile({ data: s }, { coerce: true });
    export const flagged = <F extends boolean>(coerce: F) => compile('int', { coerce });
    export const method = the.list.bind(the);
    export const standard = <S extends Spec>(s: S) => toStandardSchema({ data: s });
    export const list = <S extends Spec>(s: S): Reader<Infer<S>[]> => the.list(s);
    export const readers = <T>(r: Reader<T>): Reader<T[] | null> => nullable(the.list(r));
    export const schemas = <T>(s: StandardSchema<T, T>) => optional(s);`,
  'schema.ts': `import type { StandardSchema } from 'typed-extractor';
    interface Private extends StandardSchema<number, string> { secret: true }
    export declare const schema: Private;
    export {};`,
  'holds-schema.ts': `import { optional, the } from 'typed-extractor';
    import { schema } from './schema.js';
    export const specs = [optional(schema), the.list({ a: schema })] as const;`,
  'getter.ts': `import { optional, the } from 'typed-extractor';
    const tree = { name: 'string', get kids() { return [tree] as const; } } as const;
    export const specs = [the.list(tree), optional(tree)] as const;`,
};

/** The declarations of some files, which must not name a file inside the package. */
function declarationsOf(files: Record<string, string>): string {
  const names = Object.keys(files);
  write(bare, files);
  tsc(bare, '--module', 'node16', '--declaration', '--skipLibCheck', ...names);
  const declarations = names.map((name) => name.replace(/ts$/, 'd.ts'));
  // What was written must itself compile.
  tsc(bare, '--module', 'node16', '--noEmit', ...declarations);
  const text = declarations.map((name) => readFileSync(`${bare}/${name}`, 'utf8')).join('');
  expect(text).not.toMatch(/node_modules|dist\//);
  return text.replace(/\s+/g, ' ').replaceAll('import("typed-extractor").', '');
}

test('input types leave assignments, type arguments and generic functions alone', () => {
  expect(declarationsOf(WITHOUT_INPUT_TYPES)).toContain('let number: TypedReader<number, "int">');
});

test('a file that imports only the compile entry can emit declarations', () => {
  const program = `import { compile } from 'typed-extractor/compile';
    export const read = compile({ a: 'int' }, { coerce: true });`;
  expect(declarationsOf({ 'only-compile.ts': program })).toContain('{ a: number; }');
});

test('a test helper that returns what assertThat gives can emit declarations', () => {
  const program = `import { assertThat } from 'typed-extractor/testing';
    export const check = (value: unknown) => assertThat(value);`;
  expect(declarationsOf({ 'check.ts': program })).toContain('.Assertions');
});

test('an input type is declared by name while it holds a type parameter', () => {
  const declarations = declarationsOf({
    'inputs.ts': `import { defaulted, the, toSchema, type InferInput, type Spec, type StandardSchema } from 'typed-extractor';
      export const direct = <S extends Spec>(s: S) => toSchema(s);
      export const inMap = <S extends Spec>(s: S) => toSchema({ data: s });
      export const inChain = <S extends Spec>(s: S) => toSchema({ data: the.list(s) }, { keys: 'snake_case' });
      export const inSchema = <T>(s: StandardSchema<T, T>) => toSchema({ data: s });
      export const inEnum = <E extends string>(values: E[]) => toSchema({ data: the.enum(values) });
      export const inPath = <P extends string>(path: P) => toSchema({ data: the.match(path, { a: {} }) });
      export const withDefault = <S extends Spec>(s: S, value: InferInput<S>) => toSchema({ data: defaulted(s, value) });`,
  });
  expect(declarations.match(/, InferInput</g)).toHaveLength(7);
});

test('a hover shows an input type, and a picked field map, without a name of ours', () => {
  write(bare, {
    'hovers.ts': `import { nullable, omit, optional, pick, the, toSchema, type InferInput, type Spec } from 'typed-extractor';
      declare function inputOf<const S extends Spec>(spec: S): InferInput<S>;
      const fields = inputOf(toSchema({ userId: 'int', nick: optional('string'), home: nullable({ city: 'string' }) }, { keys: 'snake_case' }));
      const steps = inputOf({ a: the.or(1).int(), b: the.coerce().enum([1]), c: the.json().objectOrNull() });
      const choices = inputOf({ a: the.oneOf('int', ['int']), b: the.tuple('date', { c: 'intOrNull' }) });
      const tagged = inputOf([the.match('type', { a: { n: 'int' }, b: {} })]);
      const picked = pick({ a: 'int', b: 'bool' }, 'a');
      const omitted = omit({ a: 'int', b: 'bool' }, 'a');`,
  });
  const file = `${bare}/hovers.ts`;
  const program = ts.createProgram([file], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  const hovers = program
    .getSourceFile(file)
    ?.statements.filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .map((variable) => checker.typeToString(checker.getTypeAtLocation(variable), undefined, flags));
  expect(hovers).toEqual([
    '{ user_id: number; nick?: string | undefined; home: { city: string; } | null; }',
    '{ a?: number | null | undefined; b: 1 | "1"; c?: string | null | undefined; }',
    '{ a: number | number[]; b: [string | Date, { c?: number | null | undefined; }]; }',
    '({ type: "a"; n: number; } | { type: "b"; })[]',
    '{ readonly a: "int"; }',
    '{ readonly b: "bool"; }',
  ]);
});

test('the compiler respells keys as a read does', () => {
  const parts = [...'a b s x A B S X Is IDs URL é É 1 20 _ - . : @ $ # { } 字'.split(' '), ' '];
  const name = fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 7 });
  const names = [
    ...['apiURL', 'HTMLBody', 'HTMLUser', 'allowedIPs', 'addressLine1', 'dc:pubDate', '{urn:a}aB'],
    ...fc.sample(name, { seed: 1, numRuns: 500 }).map((list) => list.join('')),
  ];
  const checks = (['snake_case', 'kebab-case', 'CONSTANT_CASE', 'PascalCase'] as const).flatMap(
    (keys) =>
      names.map((one) => {
        const result = Extractor.for({}, { keys }).safeRead({ [one]: 'int' });
        const key = result.ok ? undefined : result.error.path[0];
        return `keyOf(toSchema({ ${JSON.stringify(one)}: 'int' }, { keys: '${keys}' }))(${JSON.stringify(key)});`;
      }),
  );
  write(bare, {
    'keys.ts': `import { toSchema, type StandardSchema } from 'typed-extractor';
      declare function keyOf<Input>(schema: StandardSchema<unknown, Input>): (key: string extends keyof Input ? never : keyof Input) => void;
      // @ts-expect-error
      keyOf(toSchema({ aB: 'int' }, { keys: 'snake_case' }))('aB');
      ${checks.join('\n')}`,
  });
  expect(tsc(bare, '--module', 'node16', '--noEmit', '--skipLibCheck', 'keys.ts')).toBe('');
});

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
