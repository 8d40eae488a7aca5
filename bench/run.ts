// Runs every measurement, prints the tables of docs/performance.md and writes its chart.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { build } from 'esbuild';
import { chart } from './chart.js';
import type { Name } from './contenders/index.js';
import type { Workload } from './inputs.js';

type Job = Workload | 'startup';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const ALL: Name[] = [
  'fluent chain',
  'read',
  'compile',
  'Valibot',
  'Zod',
  'Zod jitless',
  'z.compile',
  'ArkType',
  'by hand',
];

const SPECS: Name[] = ['read', 'compile', 'Valibot', 'Zod', 'z.compile'];

const JOBS: Record<Job, { title: string; names: Name[] }> = {
  account: { title: 'Account', names: ALL },
  readers: { title: 'Account, by readers', names: SPECS },
  rows: { title: '10,000 rows', names: ALL },
  small: { title: 'Nine fields', names: ALL },
  exact: { title: 'Nine fields, exact', names: SPECS },
  webhook: { title: 'Webhook', names: ALL },
  defaults: { title: 'Defaults', names: SPECS },
  union: { title: 'Union of scalars', names: SPECS },
  shapes: { title: 'Union of objects', names: SPECS },
  events: { title: 'Tagged events', names: SPECS },
  tree: { title: 'Tree', names: SPECS },
  verdict: { title: 'Refusal, yes or no', names: SPECS },
  standard: { title: 'Refusal, as issues', names: SPECS },
  refusal: { title: 'Refusal, as an error', names: SPECS },
  failing: { title: 'Refusal, thrown', names: SPECS },
  json: { title: 'JSON text', names: ['fromJson', 'JSON.parse'] },
  startup: { title: 'Import and first read', names: ['read', 'Valibot', 'Zod'] },
};

const RATIOS: [ours: Name, peer: Name][] = [
  ['fluent chain', 'Valibot'],
  ['read', 'Valibot'],
  ['read', 'Zod'],
  ['compile', 'Zod'],
  ['compile', 'z.compile'],
];

// The measured processes run plain JavaScript, so that no loader is timed with them.
await build({
  entryPoints: ['bench/measure.ts', 'bench/startup.ts', 'bench/growth.ts'],
  outdir: 'bench/.build',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});

function run(script: string, ...args: string[]): string {
  return execFileSync(process.execPath, ['--expose-gc', `bench/.build/${script}.js`, ...args], {
    encoding: 'utf8',
  });
}

// Other work on a machine only ever adds time, so contenders take turns and each keeps its best round.
const best = new Map<string, number>();
const time = (job: Job, name: Name): number => best.get(`${job} ${name}`) ?? Infinity;
const jobs = Object.keys(JOBS) as Job[];
for (let round = 1; round <= ROUNDS; round++) {
  console.error(`Round ${round} of ${ROUNDS}`);
  for (const job of jobs) {
    for (const name of JOBS[job].names) {
      const nanoseconds = Number(
        job === 'startup' ? run('startup', name) : run('measure', name, job),
      );
      best.set(`${job} ${name}`, Math.min(time(job, name), nanoseconds));
    }
  }
}

function duration(nanoseconds: number): string {
  if (nanoseconds === Infinity) return '';
  if (nanoseconds < 1e3) return `${nanoseconds.toFixed(nanoseconds < 100 ? 1 : 0)} ns`;
  return nanoseconds < 1e6
    ? `${(nanoseconds / 1e3).toFixed(2)} µs`
    : `${(nanoseconds / 1e6).toFixed(1)} ms`;
}

function table(head: string[], rows: string[][]): void {
  console.log(
    `${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`,
  );
}

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model ?? 'unknown'}\n`,
);
const reads = jobs.filter((job) => job !== 'json');
table(
  ['Workload', ...RATIOS.map(([ours, peer]) => `${ours} / ${peer}`)],
  reads.map((job) => [
    JOBS[job].title,
    ...RATIOS.map((pair) => {
      const [ours, peer] = pair.map((name) => time(job, name)) as [number, number];
      return ours + peer < Infinity ? (ours / peer).toFixed(2) : '';
    }),
  ]),
);
table(
  ['Workload', ...ALL],
  reads.map((job) => [JOBS[job].title, ...ALL.map((name) => duration(time(job, name)))]),
);
console.log(
  `fromJson / JSON.parse: ${(time('json', 'fromJson') / time('json', 'JSON.parse')).toFixed(2)}\n`,
);

table(
  [
    'Input',
    'Time, 10,000 rows',
    'Time, 100,000 rows',
    'Time grows',
    'Peak memory, 100,000 rows',
    'Memory grows',
  ],
  [
    'json',
    'json5',
    'yaml',
    'toml',
    'ini',
    'properties',
    'xml',
    'env',
    'layers',
    'long key',
    'tokens by Zod',
    'explain over XML',
    'get(i) of a variable',
  ].map((format) => {
    const measure = (rows: number): [number, number] =>
      JSON.parse(run('growth', format, String(rows))) as [number, number];
    const [[fewTime, fewBytes], [manyTime, manyBytes]] = [measure(10_000), measure(100_000)];
    const times = (ratio: number): string => `${ratio.toFixed(1)}×`;
    return [
      format,
      duration(fewTime),
      duration(manyTime),
      times(manyTime / fewTime),
      `${(manyBytes / 2 ** 20).toFixed(0)} MiB`,
      // A rise of less than this is noise.
      fewBytes < 2 ** 20 ? '' : times(manyBytes / fewBytes),
    ];
  }),
);

const panels = (['account', 'rows'] as const).map((job) => ({
  title: JOBS[job].title,
  bars: ALL.map((name, index) => ({
    name,
    value: time(job, name),
    label: duration(time(job, name)),
    isOurs: index < 3,
  })),
}));
writeFileSync('docs/performance.svg', chart(panels));
