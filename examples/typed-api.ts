// A server and a client that share one spec. The compiler checks what the client sends, and the server checks it again.
import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { hc } from 'hono/client';
import {
  defaulted,
  nonEmpty,
  the,
  toSchema,
  type Infer,
  type InferInput,
  type Spec,
} from 'typed-extractor';

const task = {
  title: the.trim().string(nonEmpty('Enter a title')),
  dueAt: 'date',
  priority: defaulted(the.enum(['low', 'high']), 'low'),
} satisfies Spec;

const newTask = toSchema(task, { keys: 'snake_case' });
const paging = toSchema({ limit: defaulted('int', 10) }, { coerce: true });

// The server gets results: `dueAt` is a Date, and `priority` and `limit` are always there.
const tasks: Infer<typeof task>[] = [];

const app = new Hono()
  .post('/tasks', sValidator('json', newTask), (c) =>
    c.json({ id: tasks.push(c.req.valid('json')) }, 201),
  )
  .get('/tasks', sValidator('query', paging), (c) =>
    c.json(tasks.slice(0, c.req.valid('query').limit)),
  );

// The client sends inputs: `due_at` may be text, and `priority` may be left out.
// It calls the app directly, in the place of a network.
const client = hc<typeof app>('http://localhost', { fetch: app.request });

async function create(json: InferInput<typeof newTask>): Promise<void> {
  const response = await client.tasks.$post({ json });
  const body = await response.json();
  console.log(response.status, 'id' in body ? body : body.error.map(({ message }) => message));
}

await create({ title: ' Paint the fence ', due_at: '2031-05-06' });
await create({ title: 'Mend the roof', due_at: new Date('2031-04-01'), priority: 'high' });
// A rule is checked only by the server.
await create({ title: ' ', due_at: '2031-05-06' });
// @ts-expect-error -- a wrong type is found by the compiler too
await create({ title: 'Sweep', due_at: '2031-05-06', priority: 'urgent' });

const listed = await client.tasks.$get({ query: { limit: '1' } });
console.log(JSON.stringify(await listed.json()));
