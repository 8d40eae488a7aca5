import { sValidator } from '@hono/standard-validator';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { FormApi } from '@tanstack/form-core';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { toStandardSchema, type StandardSchema } from 'typed-extractor';
import { expect, expectTypeOf, test } from 'vitest';

const user = toStandardSchema({ id: 'int', tags: ['string'] });

test('toStandardSchema gives a Standard Schema', () => {
  const standard: StandardSchemaV1<unknown, { id: number; tags: string[] }> = user;
  expect(standard['~standard'].validate({ id: 1, tags: [], more: 1 })).toStrictEqual({
    value: { id: 1, tags: [] },
  });
  expect(standard['~standard'].validate({ id: 1, tags: [1] })).toMatchObject({
    issues: [{ path: ['tags', 0], message: 'expected string, got number 1' }],
  });
});

test('toStandardSchema gives a Standard JSON Schema', () => {
  const { jsonSchema } = (user satisfies StandardJSONSchemaV1)['~standard'];
  expect(jsonSchema.output({ target: 'draft-07' })).toMatchObject({ required: ['id', 'tags'] });
});

test('an annotation types the arguments of a tRPC client', () => {
  const typed: StandardSchema<{ id: number }, { id: string }> = toStandardSchema(
    { id: 'int' },
    { coerce: true },
  );
  const t = initTRPC.create();
  const caller = t.createCallerFactory(t.router({ get: t.procedure.input(typed).query(() => 1) }))(
    {},
  );
  expectTypeOf(caller.get).parameter(0).toEqualTypeOf<{ id: string }>();
});

test('a Standard Schema of a spec validates in Hono', async () => {
  const page = toStandardSchema({ page: 'int' }, { coerce: true });
  const app = new Hono().post('/', sValidator('json', user), sValidator('query', page), (c) => {
    expectTypeOf(c.req.valid('json')).toEqualTypeOf<{ id: number; tags: string[] }>();
    return c.json([c.req.valid('json').id, c.req.valid('query').page]);
  });
  const post = async (body: unknown) =>
    app.request('/?page=2', {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'content-type': 'application/json' },
    });
  expect(await (await post({ id: 1, tags: [] })).json()).toEqual([1, 2]);
  const refused = await post({ tags: [] });
  expect([refused.status, await refused.json()]).toMatchObject([
    400,
    { error: [{ path: ['id'] }] },
  ]);
});

test('a Standard Schema of a spec validates in tRPC', async () => {
  const t = initTRPC.create();
  const double = t.procedure.input(user).query(({ input }) => {
    expectTypeOf(input).toEqualTypeOf<{ id: number; tags: string[] }>();
    return input.id * 2;
  });
  const caller = t.createCallerFactory(t.router({ double }))({});
  expect(await caller.double({ id: 2, tags: [] })).toBe(4);
  await expect(caller.double({ id: 2.5, tags: [] })).rejects.toMatchObject({
    code: 'BAD_REQUEST',
    message: 'expected int, got number 2.5',
  });
});

test('a Standard Schema of a spec validates in TanStack Form', async () => {
  const form = new FormApi({
    defaultValues: { id: 1.5, tags: ['a'] },
    validators: { onSubmit: user },
  });
  form.mount();
  await form.handleSubmit();
  expect(form.state.errorMap.onSubmit).toMatchObject({
    id: [{ message: 'expected int, got number 1.5' }],
  });
});
