// Prints how long `toGuarantee` takes from cold on the OpenAPI documents of Stripe and GitHub.
import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { openApi } from 'typed-extractor/json-schema';
import { sampleOf } from 'typed-extractor/testing';
import { CASES } from './cases.js';
import { parseDocument } from './document.js';

const ROUNDS = 3;
const SCRIPT = 'bench/.build/check-contract.js';

const [stripe, github] = process.argv.slice(2);
if (!stripe || !github) {
  console.error("Usage: npm run bench:contracts -- <Stripe's document> <GitHub's document>");
  process.exit(2);
}

// Built first, so that no loader for TypeScript is timed.
buildSync({
  entryPoints: ['bench/contracts/check.ts'],
  outfile: SCRIPT,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
});

type Figures = Record<'parse' | 'check' | 'findings', number>;

function median(runs: readonly Figures[], figure: keyof Figures): number {
  const sorted = runs.map((run) => run[figure]).sort((a, b) => a - b);
  return Math.round(sorted[Math.floor(sorted.length / 2)] ?? NaN);
}

console.log('| Case | Parsing the document | Check | Paths with findings |');
console.log('| --- | --- | --- | --- |');
for (const [name, { provider, sample }] of Object.entries(CASES)) {
  const path = { stripe, github }[provider];
  const samples = sample
    ? [sample.replyOf(sampleOf(openApi(parseDocument(path)).schema(sample.schema)) as object)]
    : [];
  const options = { input: JSON.stringify(samples), encoding: 'utf8' } as const;
  const runs = Array.from(
    { length: ROUNDS },
    () => JSON.parse(execFileSync(process.execPath, [SCRIPT, name, path], options)) as Figures,
  );
  console.log(
    `| ${name} | ${median(runs, 'parse')} ms | ${median(runs, 'check')} ms | ${median(runs, 'findings')} |`,
  );
}
