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

const JOBS: Record<Job, { title: string; names: Name[] }> = {
  account: { title: 'Account', names: ALL },
  rows: { title: '10,000 rows', names: ALL },
  small: { title: 'Nine fields', names: ALL },
  webhook: { title: 'Webhook', names: ALL },
  union: { title: 'Union', names: ['read', 'compile', 'Valibot', 'Zod'] },
  refusal: { title: 'Refusal', names: ['read', 'Valibot', 'Zod'] },
  failing: { title: 'Failing read', names: ['read', 'compile', 'Valibot', 'Zod'] },
  json: { title: 'JSON text', names: ['fromJson', 'JSON.parse'] },
  startup: { title: 'Import and first read', names: ['read', 'Valibot', 'Zod'] },
};

const TARGETS: [ours: Name, peer: Name, atMost: number, ...jobs: Job[]][] = [
  ['fluent chain', 'Valibot', 0.8, 'account', 'rows'],
  ['read', 'Valibot', 0.9, 'account', 'rows'],
  ['compile', 'Zod', 0.4, 'account', 'rows'],
  ['compile', 'z.compile', 1.4, 'account', 'rows'],
  ['read', 'Zod', 2.5, 'refusal'],
  ['fluent chain', 'Valibot', 0.67, 'small', 'webhook'],
  ['fluent chain', 'Zod jitless', 0.5, 'small', 'webhook'],
  ['read', 'Valibot', 0.9, 'small', 'webhook'],
  ['compile', 'Zod', 0.25, 'small', 'webhook'],
  ['compile', 'z.compile', 1, 'small', 'webhook'],
  ['read', 'Zod', 1, 'failing'],
  ['read', 'Valibot', 1, 'startup'],
  ['fromJson', 'JSON.parse', 1.15, 'json'],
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
table(
  ['', ...jobs.map((job) => JOBS[job].title)],
  [...ALL, ...JOBS.json.names].map((name) => [
    name,
    ...jobs.map((job) => duration(time(job, name))),
  ]),
);
table(
  ['Ours', 'Peer', 'Workload', 'Ratio', 'Target', 'Met'],
  TARGETS.flatMap(([ours, peer, atMost, ...where]) =>
    where.map((job) => {
      const ratio = time(job, ours) / time(job, peer);
      return [
        ours,
        peer,
        JOBS[job].title,
        ratio.toFixed(2),
        String(atMost),
        ratio <= atMost ? 'yes' : 'no',
      ];
    }),
  ),
);

table(
  [
    'Format',
    'Time, 10,000 rows',
    'Time, 100,000 rows',
    'Time grows',
    'Peak memory, 100,000 rows',
    'Memory grows',
  ],
  ['json', 'yaml', 'toml', 'xml', 'env', 'layers'].map((format) => {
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
      times(manyBytes / fewBytes),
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
