import { sValidator } from '@hono/standard-validator';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { FormApi } from '@tanstack/form-core';
import { createTRPCClient } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { hc } from 'hono/client';
import { useForm } from 'react-hook-form';
import { defaulted, optional, the, toSchema, type InferInput, type Spec } from 'typed-extractor';
import { expectTypeOf, test } from 'vitest';

const signUp = {
  name: 'string',
  age: the.coerce().int(),
  tags: ['string'],
  address: { city: 'string' },
  plan: defaulted(the.enum(['free', 'paid']), 'free'),
} satisfies Spec;

test('toSchema is a Standard Schema and a Standard JSON Schema, with both types', () => {
  const schema = toSchema({ day: 'date' });
  expectTypeOf(schema).toExtend<StandardSchemaV1 & StandardJSONSchemaV1>();
  expectTypeOf<StandardSchemaV1.InferInput<typeof schema>>().toEqualTypeOf<{
    day: Date | string;
  }>();
  expectTypeOf<StandardSchemaV1.InferOutput<typeof schema>>().toEqualTypeOf<{ day: Date }>();
});

test('the arguments of a tRPC client are checked', async () => {
  const t = initTRPC.create();
  const router = t.router({
    search: t.procedure
      .input(toSchema({ text: 'string', pageSize: defaulted('int', 20) }, { keys: 'snake_case' }))
      .query(({ input }) => input.pageSize),
  });
  expectTypeOf(router).toBeObject();
  const client = createTRPCClient<typeof router>({ links: [] });
  expectTypeOf(await client.search.query({ text: 'a' })).toEqualTypeOf<number>();
  await client.search.query({ text: 'a', page_size: 5 });
  // @ts-expect-error -- text is missing
  await client.search.query({ page_size: 5 });
  // @ts-expect-error -- text for a number
  await client.search.query({ text: 'a', page_size: '5' });
  // @ts-expect-error -- the result's name for the key
  await client.search.query({ text: 'a', pageSize: 5 });
});

test('what a tRPC procedure returns is checked against its output', async () => {
  const t = initTRPC.create();
  const procedure = t.procedure.output(toSchema({ id: 'int', role: defaulted('string', 'guest') }));
  const router = t.router({ user: procedure.query(() => ({ id: 1 })) });
  expectTypeOf(await router.createCaller({}).user()).toEqualTypeOf<{ id: number; role: string }>();
  // @ts-expect-error -- text for a number
  procedure.query(() => ({ id: '1' }));
  // @ts-expect-error -- id is missing
  procedure.query(() => ({ role: 'admin' }));
});

test("the requests of Hono's client are checked", async () => {
  const query = toSchema({ page: 'int', sort: optional(the.enum(['up'])) }, { coerce: true });
  const app = new Hono()
    .get('/users', sValidator('query', query), (c) => c.json(c.req.valid('query').page))
    .post('/users', sValidator('json', toSchema(signUp)), (c) => c.json(c.req.valid('json').plan));
  expectTypeOf(app).toBeObject();
  const { users } = hc<typeof app>('/');
  const user = { name: 'Ada', age: 36, tags: [], address: { city: 'London' } };
  await users.$get({ query: { page: '2', sort: 'up' } });
  await users.$post({ json: user });
  // @ts-expect-error -- page is missing
  await users.$get({ query: { sort: 'up' } });
  // @ts-expect-error -- no such plan
  await users.$post({ json: { ...user, plan: 'gold' } });
  // @ts-expect-error -- a number for text
  await users.$post({ json: { ...user, address: { city: 1 } } });
});

test('React Hook Form knows the fields, and submits the result', () => {
  const form = useForm({ resolver: standardSchemaResolver(toSchema(signUp)) });
  form.register('address.city');
  form.setValue('age', '36');
  form.handleSubmit((result) => {
    expectTypeOf(result.age).toEqualTypeOf<number>();
    expectTypeOf(result.plan).toEqualTypeOf<'free' | 'paid'>();
  });
  // @ts-expect-error -- no such field
  form.register('address.town');
  // @ts-expect-error -- no such plan
  form.setValue('plan', 'gold');
});

test('TanStack Form takes default values of the input type', () => {
  const validators = { onChange: toSchema(signUp) };
  const defaultValues: InferInput<typeof signUp> = {
    name: '',
    age: '',
    tags: [],
    address: { city: '' },
  };
  const form = new FormApi({ defaultValues, validators });
  form.pushFieldValue('tags', 'new');
  expectTypeOf(form.getFieldValue('address.city')).toEqualTypeOf<string>();
  // @ts-expect-error -- no such field
  form.getFieldValue('address.town');
  // @ts-expect-error -- the form has a field that the spec has not
  new FormApi({ defaultValues: { title: '' }, validators });
});
