// Prints the time of the small calls that an application makes most, as a ratio to Valibot's.
import { deepStrictEqual } from 'node:assert';
import { Bench } from 'tinybench';
import { Extractor, the } from 'typed-extractor';
import { fromEnv } from 'typed-extractor/env';
import { fromQuery } from 'typed-extractor/http';
import { fromJson } from 'typed-extractor/json';
import * as v from 'valibot';

interface Call {
  readonly input: unknown;
  readonly ours: (input: never) => unknown;
  readonly valibot: (input: never) => unknown;
}

const whole = v.pipe(v.number(), v.safeInteger());
const wholeText = v.pipe(v.string(), v.transform(Number), v.safeInteger());
const order = v.object({ buyer: v.object({ address: v.object({ zip: whole }) }) });
const cart = v.object({ lines: v.array(v.object({ count: whole })) });
const stock = v.record(v.string(), whole);
const product = v.object({ sku: whole, title: v.string(), sizes: v.array(v.string()) });
const server = v.object({ WORKERS: wholeText });
const filter = v.object({ limit: wholeText, brand: v.string(), color: v.string() });
const ourStock = the.record('int');
const ourProduct = { sku: 'int', title: 'string', sizes: ['string'] } as const;
const ourFilter = { limit: 'int', brand: 'string', color: 'string' } as const;

const CALLS: Record<string, Call> = {
  "`at('a.b.c')`": {
    input: { buyer: { address: { zip: 1234 } } },
    ours: (input) => Extractor.for(input).at('buyer.address.zip').int(),
    valibot: (input) => v.parse(order, input).buyer.address.zip,
  },
  "`at('a[1].b')`": {
    input: { lines: [{ count: 3 }, { count: 4 }] },
    ours: (input) => Extractor.for(input).at('lines[1].count').int(),
    valibot: (input) => v.parse(cart, input).lines[1]?.count,
  },
  'A record of 20 ints': {
    input: Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`shelf${n}`, n])),
    ours: (input) => Extractor.for(input).read(ourStock),
    valibot: (input) => v.parse(stock, input),
  },
  '`fromJson` of a short text': {
    input:
      '{"sku":4711,"title":"Raincoat","image":"https://example.com/coat.png","sizes":["S","M"]}',
    ours: (text: string) => fromJson(text).read(ourProduct),
    valibot: (text: string) => v.parse(product, JSON.parse(text)),
  },
  '`fromEnv`, one variable': {
    input: { WORKERS: '4' },
    ours: (variables: object) => fromEnv(variables).get('WORKERS').int(),
    valibot: (variables) => v.parse(server, variables).WORKERS,
  },
  '`fromQuery`, three names': {
    input: 'limit=20&brand=acme&color=red',
    ours: (text) => fromQuery(text).read(ourFilter),
    valibot: (text: string) => v.parse(filter, Object.fromEntries(new URLSearchParams(text))),
  },
};

// One call takes less than reading the clock. Keeping the results stops the engine from dropping the work.
const BATCH = 256;
const results: unknown[] = [];

const ROUNDS = 8;

function medianTime(call: (input: never) => unknown, input: unknown): number {
  const bench = new Bench({ time: 80, warmupTime: 80, throws: true }).add('call', () => {
    for (let n = 0; n < BATCH; n++) results[n] = call(input as never);
  });
  const [task] = bench.runSync();
  return task?.result.state === 'completed' ? task.result.latency.p50 : NaN;
}

console.log("| Call | Time, as a ratio to Valibot's |\n| --- | --- |");
for (const [name, { input, ours, valibot }] of Object.entries(CALLS)) {
  deepStrictEqual(ours(input as never), valibot(input as never));
  // Other work on a machine only ever adds time, so the two take turns and each keeps its best round.
  let [own, peer] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    own = Math.min(own, medianTime(ours, input));
    peer = Math.min(peer, medianTime(valibot, input));
  }
  console.log(`| ${name} | ${(own / peer).toFixed(2)} |`);
}
