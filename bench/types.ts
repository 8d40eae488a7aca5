// Prints how much work `tsc` does on 200 specs of nine fields, and on the same schemas in Zod.
// Each result, and each input where there is one, is assigned to a type that is written out.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';

const COUNT = 200;
const FOLDER = 'bench/.build';

// The number `n` is in each key and enum, so that the compiler cannot reuse one spec's types for the next.
const spec = (n: number): string => `{
  id${n}: 'int',
  name${n}: the.string(min(1)),
  note${n}: optional('string'),
  role${n}: the.enum(['admin${n}', 'guest${n}']),
  page${n}: the.or(1).int(),
  tags${n}: ['string'],
  active${n}: 'bool',
  owner${n}: nullable({ login${n}: 'string' }),
  lines${n}: the.list({ price${n}: 'number' }),
}`;

const zodSchema = (n: number): string => `z.object({
  id${n}: z.int(),
  name${n}: z.string().min(1),
  note${n}: z.string().optional(),
  role${n}: z.enum(['admin${n}', 'guest${n}']),
  page${n}: z.int().default(1),
  tags${n}: z.array(z.string()),
  active${n}: z.boolean(),
  owner${n}: z.object({ login${n}: z.string() }).nullable(),
  lines${n}: z.array(z.object({ price${n}: z.number() })),
})`;

const written = (n: number, page: string): string => `{
  id${n}: number;
  name${n}: string;
  note${n}?: string;
  role${n}: 'admin${n}' | 'guest${n}';
  page${n}${page};
  tags${n}: string[];
  active${n}: boolean;
  owner${n}: { login${n}: string } | null;
  lines${n}: { price${n}: number }[];
}`;

const result = (n: number): string => written(n, ': number');
const input = (n: number): string => written(n, '?: number | null');

/** Uses both types of a Standard Schema, as tRPC does. */
const useSchema = (n: number, schema: string): string => `
  const types${n} = ${schema}['~standard'].types!;
  export const result${n}: ${result(n)} = types${n}.output;
  export const input${n}: ${input(n)} = types${n}.input;`;

const OURS = "import { Extractor, min, nullable, optional, the } from 'typed-extractor';";
const ZOD = "import { z } from 'zod';";

const PROGRAMS: Record<string, [imports: string, statement: (n: number) => string]> = {
  read: [OURS, (n) => `export const result${n}: ${result(n)} = Extractor.for(1).read(${spec(n)});`],
  toSchema: [
    `${OURS} import { toSchema } from 'typed-extractor';`,
    (n) => useSchema(n, `toSchema(${spec(n)})`),
  ],
  'Zod, parse': [ZOD, (n) => `export const result${n}: ${result(n)} = ${zodSchema(n)}.parse(1);`],
  'Zod, as a Standard Schema': [ZOD, (n) => useSchema(n, zodSchema(n))],
};

function instantiations(program: string): number {
  const file = `${FOLDER}/specs.ts`;
  writeFileSync(file, program);
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics';
  const report = execFileSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', ...flags.split(' '), file],
    { encoding: 'utf8' },
  );
  return Number(/Instantiations: +(\d+)/.exec(report)?.[1]);
}

mkdirSync(FOLDER, { recursive: true });
for (const [name, [imports, statement]] of Object.entries(PROGRAMS)) {
  const program = [imports, ...Array.from({ length: COUNT }, (_, n) => statement(n))].join('\n');
  console.log(`${name}: ${instantiations(program).toLocaleString('en')} instantiations`);
}
