// An MCP server with two tools, on standard input and output. It needs @modelcontextprotocol/server.
import { McpServer } from '@modelcontextprotocol/server';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { between, described, nonEmpty, positive, the, toSchema } from 'typed-extractor';

const server = new McpServer({ name: 'workshop', version: '1.0.0' });

server.registerTool(
  'repeat',
  {
    description: 'Repeats a text',
    inputSchema: toSchema({
      text: the.string(nonEmpty()),
      times: described(the.or(2).int(between(1, 10)), 'How often'),
    }),
  },
  ({ text, times }) => ({ content: [{ type: 'text', text: text.repeat(times) }] }),
);

const length = described(the.number(positive()), 'In metres');
const shape = the.match(
  'type',
  { circle: { radius: length }, square: { side: length } },
  { keepTag: 'value' },
);

server.registerTool(
  'area',
  {
    description: 'Works out the area of a shape',
    inputSchema: toSchema({ shape }),
    outputSchema: toSchema({ squareMetres: 'number' }),
  },
  (input) => {
    const result = {
      squareMetres:
        input.shape.type === 'circle' ? Math.PI * input.shape.radius ** 2 : input.shape.side ** 2,
    };
    return { content: [{ type: 'text', text: JSON.stringify(result) }], structuredContent: result };
  },
);

await server.connect(new StdioServerTransport());
