// Each talks to its own mock or in-memory transport.

import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import { generateText, Output, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { Hono } from 'hono';
import { describeRoute, generateSpecs, resolver, validator } from 'hono-openapi';
import { between, described, the, toStandardSchema } from 'typed-extractor';
import { expect, expectTypeOf, test } from 'vitest';

const forecast = toStandardSchema({
  city: described('string', 'A city'),
  days: the.or(3).int(between(1, 14)),
});
const weather = toStandardSchema({ degrees: 'number', note: 'stringOrNull' });
const shape = toStandardSchema(
  the.match('type', { dot: {}, line: { length: 'int' } }, { keepTag: true }),
);

test('an MCP server lists and calls tools, with an output schema and a match at the root', async () => {
  const server = new McpServer({ name: 'server', version: '1' });
  server.registerTool('forecast', { inputSchema: forecast, outputSchema: weather }, (input) => {
    expectTypeOf(input).toEqualTypeOf<{ city: string; days: number }>();
    return { content: [], structuredContent: { degrees: input.days, note: null } };
  });
  server.registerTool('draw', { inputSchema: shape }, (input) => ({
    content: [{ type: 'text', text: input.type === 'line' ? '-'.repeat(input.length) : '.' }],
  }));
  const client = new Client({ name: 'client', version: '1' });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);

  expect((await client.listTools()).tools).toMatchObject([
    { inputSchema: { required: ['city'] }, outputSchema: { required: ['degrees', 'note'] } },
    {
      inputSchema: {
        type: 'object',
        anyOf: [{ required: ['type'] }, { required: ['type', 'length'] }],
      },
    },
  ]);
  const call = (name: string, input: Record<string, unknown>) =>
    client.callTool({ name, arguments: input });
  expect(await call('forecast', { city: 'Bonn' })).toMatchObject({
    structuredContent: { degrees: 3 },
  });
  expect(await call('draw', { type: 'line', length: 2 })).toMatchObject({
    content: [{ text: '--' }],
  });
  const refused = await call('forecast', { city: 'Bonn', days: 99 });
  expect([refused.isError, JSON.stringify(refused.content)]).toEqual([
    true,
    expect.stringContaining('between 1 and 14'),
  ]);
  await client.close();
});

type Reply = Awaited<ReturnType<MockLanguageModelV3['doGenerate']>>;

function modelThatSays(...content: Reply['content']) {
  const usage = {
    inputTokens: { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0 },
    outputTokens: { total: 1, text: 1, reasoning: 0 },
  };
  return new MockLanguageModelV3({
    doGenerate: { content, usage, finishReason: { unified: 'stop', raw: 'stop' }, warnings: [] },
  });
}

test('the ai package sends the schema of a tool, and runs it with what was read', async () => {
  const model = modelThatSays({
    type: 'tool-call',
    toolCallId: '1',
    toolName: 'forecast',
    input: '{"city":"Bonn"}',
  });
  const tools = {
    forecast: tool({
      inputSchema: forecast,
      execute: ({ city, days }) => `${city.toUpperCase()} ${days}`,
    }),
  };
  const { toolResults } = await generateText({ model, tools, prompt: 'Weather?' });
  expect(toolResults).toMatchObject([{ output: 'BONN 3' }]);
  expect(model.doGenerateCalls[0]?.tools).toMatchObject([
    { inputSchema: { properties: { city: { description: 'A city' } } } },
  ]);
});

test('the ai package gets structured output, and leaves open what takes any key', async () => {
  const schema = toStandardSchema({ at: 'date', extra: 'object' });
  const model = modelThatSays({
    type: 'text',
    text: '{"at":"2031-05-06T00:00:00Z","extra":{"a":1}}',
  });
  const { output } = await generateText({
    model,
    output: Output.object({ schema }),
    prompt: 'When?',
  });
  expectTypeOf(output.at).toEqualTypeOf<Date>();
  expect(output).toEqual({ at: new Date('2031-05-06'), extra: { a: 1 } });
  const sent = model.doGenerateCalls[0]?.responseFormat;
  expect(sent).toHaveProperty('schema.properties.extra.additionalProperties', {});
});

test('hono-openapi documents a body, a query and a response', async () => {
  const responses = {
    200: { description: 'Done', content: { 'application/json': { schema: resolver(weather) } } },
  };
  const query = toStandardSchema(
    { pageSize: the.or(5).int() },
    { coerce: true, keys: 'snake_case' },
  );
  const app = new Hono().post(
    '/',
    describeRoute({ responses }),
    validator('json', forecast),
    validator('query', query),
    (c) =>
      c.json({ degrees: c.req.valid('query').pageSize + c.req.valid('json').days, note: null }),
  );
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Hono's own types
  expect((await generateSpecs(app)).paths['/']?.post).toMatchObject({
    parameters: [
      { in: 'query', name: 'page_size', schema: { type: ['integer', 'null'], default: 5 } },
    ],
    requestBody: { content: { 'application/json': { schema: { required: ['city'] } } } },
    responses: {
      200: {
        content: {
          'application/json': { schema: { properties: { degrees: { type: 'number' } } } },
        },
      },
    },
  });
  const reply = await app.request('/?page_size=2', {
    method: 'POST',
    body: '{"city":"Bonn"}',
    headers: { 'content-type': 'application/json' },
  });
  expect(await reply.json()).toEqual({ degrees: 5, note: null });
});
