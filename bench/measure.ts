// Times one contender on one workload, in a process of its own, and prints nanoseconds for a read.
import { deepStrictEqual, notStrictEqual } from 'node:assert';
import { Bench } from 'tinybench';
import { byHand } from './contenders/by-hand.js';
import { CONTENDERS, type Name } from './contenders/index.js';
import { INPUTS, renameSearch, type Workload } from './inputs.js';

const [name, workload] = process.argv.slice(2) as [Name, Workload];
const contender = await CONTENDERS[name]();
const read = contender[workload] as (input: unknown) => unknown;
const inputs = INPUTS[workload]();

function expected(input: unknown): unknown {
  if (['failing', 'refusal', 'standard'].includes(workload)) return 2;
  if (['events', 'shapes', 'tree', 'exact'].includes(workload)) return input;
  if (workload === 'verdict') return false;
  if (workload === 'defaults') return renameSearch(input);
  return workload === 'json'
    ? JSON.parse(input as string)
    : byHand[workload === 'readers' ? 'account' : workload]?.(input);
}

for (const input of inputs) {
  deepStrictEqual(read(input), expected(input));
  notStrictEqual(read(input), input);
}

// An application reads many shapes, which leaves a library's shared code less specialised.
for (let shape = 0; shape < 40; shape++) {
  const [int, string, nested] = [`count${shape}`, `text${shape}`, `inner${shape}`];
  const readOther = contender.other(int, string, nested);
  const input: unknown = JSON.parse(
    `{"${int}": 1, "${string}": "x", "${nested}": {"${int}": true}}`,
  );
  for (let n = 0; n < 2000; n++) readOther(input);
}

// Reads are timed in batches, since one takes less than reading the clock. Keeping the results
// stops the engine from dropping the work.
const batch = inputs.length > 1 ? 256 : 1;
const results: unknown[] = inputs.map(() => undefined);
const bench = new Bench({
  time: 150,
  warmupTime: 500,
  iterations: 20,
  warmupIterations: 10,
  throws: true,
});
bench.add(name, () => {
  for (let n = 0; n < batch; n++) results[n % inputs.length] = read(inputs[n % inputs.length]);
});
const result = bench.runSync()[0]?.result;
if (result?.state !== 'completed') throw new Error(`${name} did not complete`);
console.log((result.latency.p50 * 1e6) / batch);
