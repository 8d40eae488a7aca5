// What docs/mcp.md says, through in-memory transports.

import { Client } from '@modelcontextprotocol/client';
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js';
import { InMemoryTransport as TransportV1 } from '@modelcontextprotocol/sdk/inMemory.js';
import { McpServer as ServerV1 } from '@modelcontextprotocol/sdk/server/mcp.js';
import { CallToolRequestSchema, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import {
  between,
  field,
  nullable,
  optional,
  the,
  toSchema,
  type ExtractorOptions,
  type Spec,
} from 'typed-extractor';
import { expect, onTestFinished, test } from 'vitest';

test('version 1 lists a tool, runs a good call and explains a bad one', async () => {
  const forecast = toSchema({ city: 'string', days: the.or(3).int(between(1, 14)) })['~standard'];
  const reply = (text: string, isError = false) => ({ content: [{ type: 'text', text }], isError });
  const mcp = new ServerV1({ name: 'weather', version: '1' }, { capabilities: { tools: {} } });
  mcp.server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: [{ name: 'forecast', inputSchema: forecast.jsonSchema.input({ target: 'draft-07' }) }],
  }));
  mcp.server.setRequestHandler(CallToolRequestSchema, async ({ params }) => {
    const result = await forecast.validate(params.arguments ?? {});
    if (result.issues) {
      const lines = result.issues.map(({ path, message }) => `${JSON.stringify(path)}: ${message}`);
      return reply(lines.join('\n'), true);
    }
    return reply(`Sun in ${result.value.city} for ${result.value.days} days`);
  });
  const client = new ClientV1({ name: 'client', version: '1' });
  const [near, far] = TransportV1.createLinkedPair();
  await Promise.all([mcp.connect(far), client.connect(near)]);
  onTestFinished(() => client.close());

  expect((await client.listTools()).tools).toMatchObject([
    {
      name: 'forecast',
      inputSchema: {
        type: 'object',
        properties: { city: { type: 'string' }, days: { default: 3 } },
        required: ['city'],
      },
    },
  ]);
  expect(await client.callTool({ name: 'forecast', arguments: { city: 'Bonn' } })).toEqual({
    content: [{ type: 'text', text: 'Sun in Bonn for 3 days' }],
    isError: false,
  });
  expect(await client.callTool({ name: 'forecast', arguments: { city: 5 } })).toEqual({
    content: [{ type: 'text', text: '["city"]: expected string, got number 5' }],
    isError: true,
  });
});

/** Calls a tool of version 2 whose handler returns `structuredContent`. */
async function callWithOutput(spec: Spec, structuredContent: object, options?: ExtractorOptions) {
  const server = new McpServer({ name: 'server', version: '1' });
  server.registerTool('get', { outputSchema: toSchema(spec, options) }, () => ({
    content: [],
    structuredContent,
  }));
  const client = new Client({ name: 'client', version: '1' });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  onTestFinished(() => client.close());
  await client.listTools();
  return client.callTool({ name: 'get' });
}

test.each<[string, Spec, object, ExtractorOptions?]>([
  ['or', { maxAge: the.or(3).int() }, {}],
  ['…OrNull', { maxAge: 'intOrNull' }, {}],
  ['keys', { maxAge: 'int' }, { max_age: 1 }, { keys: 'snake_case' }],
  ['field', { maxAge: field('ttl', 'int') }, { ttl: 1 }],
])('the client refuses a result that relies on %s', async (_, spec, result, options) => {
  await expect(callWithOutput(spec, result, options)).rejects.toThrow(
    "must have required property 'maxAge'",
  );
});

test('an output schema can use optional and nullable', async () => {
  const spec = { a: optional('int'), b: nullable('int') };
  expect((await callWithOutput(spec, { b: null })).structuredContent).toEqual({ b: null });
});
