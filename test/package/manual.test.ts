import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { exportsOf } from './exports.js';
import { install, node, tsc, write } from './install.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(page, 'utf8');
const prose = (page: string) => read(page).replace(/^```[^]*?^```/gm, '');

/** The example, with what its comments claim turned into assertions. */
function withAssertions(code: string): string {
  const edits: [start: number, end: number, text: string][] = [];
  const visit = (statement: ts.Node): void => {
    ts.forEachChild(statement, visit);
    if (!ts.isExpressionStatement(statement)) return;
    const after = code.slice(statement.end);
    const expression = statement.expression.getText();
    const [, value] = /^ \/\/ => (.*)/.exec(after) ?? [];
    const [, verb, lines = ''] =
      /^\n\/\/ (throws|prints): (.*(?:\n\/\/(?: .*)?)*)/.exec(after) ?? [];
    const text = JSON.stringify(lines.replace(/\n\/\/ ?/g, '\n'));
    const replace = (assertion: string) =>
      edits.push([statement.getStart(), statement.end, `{ ${assertion}; checked++; }`]);
    if (value) replace(`assert.deepStrictEqual<unknown>(${expression}, ${value})`);
    if (verb === 'throws') replace(`assert.throws(() => ${expression}, { message: ${text} })`);
    if (verb === 'prints') {
      replace(`assert.strictEqual(${expression.replace('console.log', '')}, ${text})`);
    }
  };
  visit(ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true));
  const body = edits.reduceRight(
    (all, [start, end, text]) => all.slice(0, start) + text + all.slice(end),
    code,
  );
  const claims = code.match(/\/\/ (?:=>|throws:|prints:)/g)?.length ?? 0;
  return `import assert from 'node:assert';\nlet checked = 0;\n${body}\nassert.strictEqual(checked, ${claims});`;
}

const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```ts\n([^]*?)^```/gm)].map(
    ([, code = ''], n) => [`${page.replace(/\W/g, '-')}-${n}`, code] as const,
  ),
);

const folder = install(
  '@types/node',
  'vitest',
  'zod',
  'valibot',
  'hono',
  '@hono/standard-validator',
  'ajv',
  'ajv-formats',
  '@modelcontextprotocol/sdk',
  '@modelcontextprotocol/server',
  '@orpc/openapi',
  '@orpc/server',
  'openai',
  '@tanstack/form-core',
  '@trpc/server',
);
afterAll(() => rmSync(folder, { recursive: true }));

beforeAll(() => {
  cpSync('examples/data', join(folder, 'examples/data'), { recursive: true });
  write(
    folder,
    Object.fromEntries(examples.map(([name, code]) => [`${name}.ts`, withAssertions(code)])),
  );
  tsc(folder, '--module', 'nodenext', '--skipLibCheck', ...examples.map(([name]) => `${name}.ts`));
});

test.each(examples)('the example %s does what it says', (name, code) => {
  if (code.includes("from 'vitest'")) {
    cpSync(join(folder, `${name}.js`), join(folder, `${name}.test.js`));
    const report = node(
      folder,
      'node_modules/vitest/vitest.mjs',
      'run',
      '--passWithNoTests',
      '--reporter=json',
      name,
    );
    expect(JSON.parse(report)).toMatchObject({ testResults: [{ status: 'passed' }] });
  } else {
    expect(node(folder, `${name}.js`)).toBe('');
  }
});

test('every export and method is in the manual', () => {
  const spans = pages.flatMap((page) => prose(page).match(/`[^`\n]+`/g) ?? []);
  const words = new Set(spans.join().match(/\w+/g));
  // The forms of a guard are described once for all.
  const base = (name: string) =>
    name.replace(/OrNull$/, '').replace(/^try(.)/, (_, first: string) => first.toLowerCase());
  const names = Object.values(exportsOf())
    .flat()
    .flatMap((one) => [one, ...one.members])
    .map(({ name }) => base(name));
  expect(names.filter((name) => !words.has(name))).toEqual([]);
});

test('every link leads to a file', () => {
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, target = '']) => join(dirname(page), target)),
  );
  expect(links.filter((target) => !existsSync(target))).toEqual([]);
});

test('every link to a heading finds it', () => {
  // "An example file and `--help`" has the anchor "an-example-file-and---help".
  const anchorsOf = (page: string) =>
    [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading = '']) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...prose(page).matchAll(/\]\(([^)#]*)#([^)]+)\)/g)]
      .filter(
        ([, file, anchor = '']) =>
          !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
      )
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the reference has a link for every export and method, under its entry', () => {
  const sections = read('docs/reference.md').split(/^## /m);
  const unlisted = Object.entries(exportsOf()).flatMap(([entry, exported]) => {
    const section = sections.find((text) => text.startsWith(`\`${entry}\`\n`)) ?? '';
    const labels = section.match(/^- \[.*?\](?=\()/gm) ?? [];
    // The label `Extractor.for` lists the name "for".
    const listed = new Set(labels.join().match(/\w+(?=`)/g));
    return exported
      .flatMap((one) => [one, ...one.members])
      .filter(({ name }) => !listed.has(name))
      .map(({ name }) => `${entry}: ${name}`);
  });
  expect(unlisted).toEqual([]);
});
