// Prints the nanoseconds from before a library's import to after its first read.
import { deepStrictEqual } from 'node:assert';

const input = { id: 1, name: 'a' };
const FIRST_READS: Record<string, () => Promise<unknown>> = {
  async read() {
    const { Extractor } = await import('typed-extractor');
    return Extractor.for(input).read({ id: 'int', name: 'string' });
  },
  async Valibot() {
    const v = await import('valibot');
    return v.parse(v.object({ id: v.pipe(v.number(), v.safeInteger()), name: v.string() }), input);
  },
  async Zod() {
    const { z } = await import('zod');
    return z.object({ id: z.int(), name: z.string() }).parse(input);
  },
};

const start = performance.now();
const result = await FIRST_READS[process.argv[2] ?? '']?.();
const elapsed = performance.now() - start;
deepStrictEqual(result, input);
console.log(elapsed * 1e6);
