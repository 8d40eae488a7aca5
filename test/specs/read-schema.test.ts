import { toJsonSchema, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { of } from '../helpers.js';

const tree: z.ZodType = z.object({ next: z.lazy(() => tree).optional() });

test('data that overflows the stack of a Zod schema is a limit issue', () => {
  const deep = Array.from({ length: 20_000 }).reduce<object>((next) => ({ next }), {});
  expect(of(deep).safeRead(tree)).toMatchObject({
    error: { issues: [{ code: 'limit', path: [] }] },
  });
});

test('an asynchronous schema on ordinary data is still a mistake', () => {
  const schema = z.object({}).refine(() => Promise.resolve(true));
  expect(() => of({ a: { b: [] } }).safeRead(schema)).toThrow(/asynchronous/);
});

test('a schema of Zod before 3.24 is a TypeError that names the version, and none of its methods runs', () => {
  const method = vi.fn();
  const old = { spa: method, _def: { typeName: 'ZodString' }, parse: method, safeParse: method };
  const spec = { a: old } as unknown as Spec;
  const message = 'Invalid spec at a: a Zod schema needs Zod 3.24 or later';
  expect(() => of({ a: {} }).read(spec)).toThrow(new TypeError(message));
  expect(() => of({ a: 'x' }).read(spec)).toThrow(new TypeError(message));
  expect(() => compile(spec)).toThrow(new TypeError(message));
  expect(() => toJsonSchema(spec)).toThrow(new TypeError(message));
  expect(method).not.toHaveBeenCalled();
});
