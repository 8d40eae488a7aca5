import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { jsonSchema } from 'typed-extractor/json-schema';
import { fromFile } from 'typed-extractor/node';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { issuesOf } from './helpers.js';

const command = (name: string, ...args: string[]) => [
  '--import',
  'tsx',
  `examples/${name}.ts`,
  ...args,
];

function run(name: string, args: string[] = [], env = {}): string {
  return execFileSync(process.execPath, command(name, ...args), {
    encoding: 'utf8',
    env: { NO_COLOR: '1', ...env },
  });
}

test('config: arguments over environment over file', () => {
  const row = (output: string) => /^server\.port.*/m.exec(output)?.[0].split(/  +/).slice(1);
  const env = { PORT: '4000' };
  expect([run('index'), run('index', [], env), run('index', ['-p', '9000'], env)].map(row)).toEqual(
    [
      ['3000', 'app.yaml:2:9'],
      ['4000', 'PORT', 'app.yaml:2:9'],
      ['9000', '-p', 'PORT, app.yaml:2:9'],
    ],
  );
});

test('config: the database has a variable of its own, and a password in a file', () => {
  const output = run('config', [], { DATABASE_URL: 'postgres://db/shop' });
  expect(output).toMatch(/^db\.url .* DATABASE_URL$/m);
  expect(output).toMatch(/^db\.password +\*\*\* .*secrets[/\\]db-password$/m);
  expect(output).not.toContain('not-a-real-password');
});

test('config: the misspelt key, and the broken run', () => {
  const output = run('config');
  expect(output).toContain('app.yaml:9:3 mailer.retires: unknown key (did you mean "retries"?)');
  expect(output).toContain('Listening on 3000, with a timeout of 30000 ms.');
  expect(output.match(/^\S.*: expected .*/gm)).toEqual([
    'broken.yaml:2:12 server.timeout: expected a duration, got number 30 (add a unit, such as 30s)',
    'broken.yaml:4:14 mailer.transport: expected one of "smtp", "sendmail", got string "smpt" (did you mean "smtp"?)',
    'mailer.host: expected string, but it is missing (set it in broken.yaml, or as APP_MAILER_HOST or --mailer-host)',
    'APP_MAILER_PORT mailer.port: expected int, got string "465x"',
    'broken.yaml:6:13 mailer.password: expected string, got number (put it in quotes)',
  ]);
});

test('config: --help lists the options', () => {
  expect(run('index', ['--help'])).toMatch(/--port, -p <int> +Where to listen.* \[PORT\]/);
});

test('config: the schema for an editor finds the misspelt key', () => {
  const folder = mkdtempSync(join(tmpdir(), 'schema-'));
  run('index', ['--write-schema', join(folder, 'app.json')]);
  const check = jsonSchema(fromFile(join(folder, 'app.json')).object());
  rmSync(folder, { recursive: true });
  expect(issuesOf(() => fromFile('examples/data/app.yaml').read(check))).toEqual([
    ['unknown_key', 'mailer', 'retires'],
  ]);
});

test('the MCP server lists and runs its two tools', async () => {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: command('mcp-server') }),
  );
  const { tools } = await client.listTools();
  const repeated = await client.callTool({ name: 'repeat', arguments: { text: 'ab' } });
  const area = await client.callTool({
    name: 'area',
    arguments: { shape: { type: 'square', side: 3 } },
  });
  await client.close();
  expect(tools.map(({ name }) => name)).toEqual(['repeat', 'area']);
  expect([repeated.content, area.structuredContent]).toEqual([
    [{ type: 'text', text: 'abab' }],
    { squareMetres: 9 },
  ]);
});

test('the pull request example reads an event, and names a wrong id', () => {
  const output = run('index', ['examples/data/pull-request.json']);
  expect(output).toContain("user: { login: 'example-bot', id: 1001 }");
  expect(output).toMatch(/createdAt: 2031-05-06T07:08:09.000Z,\s+mergedAt: null/);
  expect(output).toContain("repository: { fullName: 'example/widgets', isPrivate: false }");
  expect(output).not.toContain('installation');
  expect(output).toContain('pull_request.user.id: expected int, got string "1001"');
});

test('the coupon example creates and patches with one field map', () => {
  const coupon = (value: number, expiresAt: string | null = '2031-06-01T00:00:00.000Z') =>
    JSON.stringify({ code: 'SPRING', value, startsAt: '2031-03-01T00:00:00.000Z', expiresAt });
  expect(run('coupons').trim().split('\n')).toEqual([
    `POST ${coupon(5)}`,
    'POST {"expires_at":["is before starts_at"]}',
    `PATCH {} ${coupon(5)}`,
    `PATCH {"value":3} ${coupon(3)}`,
    `PATCH {"expires_at":null} ${coupon(5, null)}`,
    'PATCH {"starts_at":"2031-07-01"} {"expires_at":["is before starts_at"]}',
  ]);
});

test('the mailer example builds a class, and names a wrong port', () => {
  const output = run('mailer');
  expect(output).toMatch(/^Mailer \{\s+host: 'mail.example.com',\s+port: 587,/);
  expect(output).toContain('mailers[0].port: expected int, got string "465x"');
});

test('the order example maps rows to value objects', () => {
  expect(run('order').trim().split('\n')).toEqual([
    'open: 3',
    'open: 0',
    'deliveries[1].quantity: A quantity must be above zero',
    'order.cancelled_at: expected a value, but it is missing (found "canceled_at": a typo?)',
  ]);
});

test('the feed example lists items, and refuses an HTML page', () => {
  expect(run('feed').trim().split('\n')).toEqual([
    'Harbour notes (https://example.com/)',
    '2031-05-06T07:08:09.000Z The ferry is back [boats, timetable]',
    '2031-05-05T16:30:00.000Z Fish & chips on the pier [food]',
    '1:1 expected the root element <rss>, got <html>',
  ]);
});

test('the sign-up form gives every problem, in two languages', () => {
  expect(
    run('sign-up')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as unknown),
  ).toEqual([
    {
      name: ['Enter your name'],
      email: ['expected an email address, got string "ada@"'],
      confirm: ['The passwords differ'],
    },
    {
      name: ['Bitte geben Sie Ihren Namen an'],
      email: ['Das ist keine E-Mail-Adresse'],
      password: ['Mindestens 8 Zeichen'],
      confirm: ['Pflichtfeld'],
    },
  ]);
});

test('the typed client creates and lists tasks, and the server refuses two', () => {
  expect(run('typed-api').trim().split('\n')).toEqual([
    '201 { id: 1 }',
    '201 { id: 2 }',
    "400 [ 'Enter a title' ]",
    `400 [ 'expected one of "low", "high", got string "urgent"' ]`,
    '[{"title":"Paint the fence","dueAt":"2031-05-06T00:00:00.000Z","priority":"low"}]',
  ]);
});

describe('server', () => {
  let server: ReturnType<typeof start>;
  let address = '';
  const start = () => spawn(process.execPath, command('server'), { env: { PORT: '0' } });

  beforeAll(async () => {
    server = start();
    address = String(await once(server.stdout, 'data')).trim();
  });
  afterAll(() => server.kill());

  const json = (body: string) => ({
    method: 'POST',
    body,
    headers: { 'content-type': 'application/json' },
  });
  const form = new FormData();
  form.set('count', '0');
  const errors = {
    sku: ['expected string, but it is missing'],
    count: ['expected between 1 and 99, got number 0'],
  };

  test.each([
    ['?sku=a&count=2', {}, 200, { sku: 'a', count: 2 }],
    ['?count=0', {}, 400, { errors }],
    ['', json('{"count":0}'), 400, { errors }],
    ['', { method: 'POST', body: new URLSearchParams('count=0') }, 400, { errors }],
    ['', { method: 'POST', body: form }, 400, { errors }],
    [
      '',
      json('{'),
      400,
      { errors: { '': ['invalid JSON: unexpected end, expected a key in double quotes'] } },
    ],
    [
      '',
      json(' '.repeat(11 * 2 ** 20)),
      400,
      { errors: { '': [expect.stringContaining('maxBytes')] } },
    ],
  ])(
    'the example server answers request %# with its status and body',
    async (query, init, status, body) => {
      const response = await fetch(address + query, init);
      expect([response.status, await response.json()]).toEqual([status, body]);
    },
  );
});
