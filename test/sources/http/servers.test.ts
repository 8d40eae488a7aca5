import { once } from 'node:events';
import { createServer, get, type IncomingMessage, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import formbody from '@fastify/formbody';
import express, { type RequestHandler } from 'express';
import fastify, { type FastifyInstance } from 'fastify';
import nodeFetch from 'node-fetch';
import type { Extractor } from 'typed-extractor';
import { fromBody, fromQuery } from 'typed-extractor/http';
import { describe, expect, onTestFinished, test } from 'vitest';

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';

async function outcome(input: Promise<Extractor> | Extractor): Promise<object> {
  try {
    return (await input).read({ user: { age: 'int' }, tag: ['string'] });
  } catch (error) {
    return { error: String(error) };
  }
}

async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

function onNode(): Promise<string> {
  return listen((request, response) => {
    const input =
      request.method === 'GET' ? fromQuery(request.url) : fromBody(request, { maxBytes: 999 });
    void outcome(input).then((result) => response.end(JSON.stringify(result)));
  });
}

function onExpress(queryParser: string, ...parsers: RequestHandler[]): Promise<string> {
  const app = express().set('query parser', queryParser);
  app.get('/', async (request, response) => response.json(await outcome(fromQuery(request.query))));
  app.use(...parsers, async (request: express.Request, response: express.Response) => {
    response.json(await outcome(fromBody(request)));
  });
  return listen(app);
}

function onFastify(setUp: (app: FastifyInstance) => unknown): Promise<string> {
  const app = fastify({ forceCloseConnections: true });
  setUp(app);
  app.get('/', (request) => outcome(fromQuery(request.query)));
  app.post('/', (request) => outcome(fromBody(request)));
  onTestFinished(() => app.close());
  return app.listen({ host: '127.0.0.1', port: 0 });
}

const presetBody: RequestHandler = (request, _, next) => {
  request.body = {};
  next();
};

function leaveUnparsed(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _payload, done) => done(null));
}

async function post(url: string, type: string, body: BodyInit): Promise<unknown> {
  const init = { method: 'POST', headers: { 'content-type': type }, body, duplex: 'half' };
  return (await fetch(url, init)).json();
}

const failure = (text: string) => ({ error: expect.stringContaining(text) as unknown });

test.each<[string, () => Promise<string>]>([
  ['node:http', onNode],
  ['Express', () => onExpress('simple')],
  ['Express with a preset body', () => onExpress('simple', presetBody)],
  [
    'Express with parsers',
    () => onExpress('simple', express.json({ strict: false }), express.urlencoded()),
  ],
  ['Express with qs', () => onExpress('extended', express.urlencoded({ extended: true }))],
  ['Express with raw', () => onExpress('simple', express.raw({ type: '*/*' }))],
  ['Express with text', () => onExpress('simple', express.text({ type: '*/*' }))],
  ['Fastify with parsers', () => onFastify((app) => app.register(formbody))],
  ['Fastify without', () => onFastify(leaveUnparsed)],
])('%s reads queries and bodies alike', async (_, start) => {
  const url = await start();
  const right = { user: { age: 7 }, tag: ['é'] };
  expect(await (await fetch(`${url}?user[age]=7&tag=%C3%A9`)).json()).toEqual(right);
  expect(await post(url, FORM, 'user[age]=7&tag=%C3%A9')).toEqual(right);
  expect(await post(url, JSON_TYPE, JSON.stringify(right))).toEqual(right);
  expect(await post(url, JSON_TYPE, '{"user":{"age":"7"},"tag":[]}')).toEqual(
    failure('expected int'),
  );
  expect(await post(url, JSON_TYPE, JSON.stringify(JSON.stringify(right)))).toEqual(
    failure('expected object'),
  );
  expect(await post(url, 'text/plain', JSON.stringify(right))).toEqual(failure('"text/plain"'));
});

test('a string left of a JSON body of unknown length is an issue', async () => {
  const url = await onExpress('simple', express.text({ type: '*/*' }));
  expect(await post(url, JSON_TYPE, new Blob(['{}']).stream())).toEqual(failure('fromJson'));
});

test('a stream that was consumed for nothing is a TypeError', async () => {
  const url = await onExpress('simple', (request, _, next) => request.on('end', next).resume());
  expect(await post(url, JSON_TYPE, '{}')).toEqual(failure('TypeError: Invalid body: it has been'));
});

test('a request that is too large still gets its answer', async () => {
  const url = await onNode();
  const large = new Blob([' '.repeat(3_000_000)]);
  for (const body of [large, large.stream()]) {
    expect(await post(url, JSON_TYPE, body)).toEqual(failure('larger than 999 bytes'));
  }
});

test('a request that is cut off rejects', async () => {
  const cut = new AbortController();
  let reading: Promise<object> | undefined;
  const url = await listen((request) => {
    reading = outcome(fromBody(request));
    cut.abort();
  });
  const body = new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array([123])) });
  const headers = { 'content-type': JSON_TYPE };
  const init = { method: 'POST', headers, body, duplex: 'half', signal: cut.signal };
  await fetch(url, init).catch(() => undefined);
  expect(await reading).toEqual(failure('aborted'));
});

test('replies of node-fetch and node:http are read once, with their status', async () => {
  const url = await listen((_, response) => {
    response.writeHead(503, { 'content-type': JSON_TYPE }).end('{"tag":[]}');
  });
  const reply = await new Promise<IncomingMessage>((resolve) => get(url, resolve));
  for (const message of [await nodeFetch(url), reply]) {
    expect(await outcome(fromBody(message))).toEqual(failure('status 503'));
    await expect(fromBody(message)).rejects.toThrow('read already');
  }
  await expect(fromBody(await nodeFetch(url), { maxBytes: 2 })).rejects.toThrow('larger than');
});

describe('content types', () => {
  const read = (type: string, body: string | Buffer) =>
    fromBody(
      new Response(new Uint8Array(Buffer.from(body)), { headers: { 'content-type': type } }),
    );

  test.each([
    [`${JSON_TYPE}; charset=ISO-8859-1`, '"José"', 'José'],
    [`${JSON_TYPE}; charset=utf8mb4`, '"José"', 'José'],
    [`${JSON_TYPE}; charset=windows-1252`, '"José"', 'José'],
    [`${JSON_TYPE}; charset=windows-1251`, '"é"', 'Г©'],
    [`${FORM}; charset=ISO-8859-1`, 'n=Jos%E9', { n: 'José' }],
    [`${FORM}; charset=ISO-8859-1`, 'n=Jos%C3%A9&m=é', { n: 'José', m: 'é' }],
    ['application/x-amz-json-1.1', '{"a":1}', { a: 1 }],
    ['application/x-ndjson', '1\n2\n', [1, 2]],
    ['application/jsonl', '1', [1]],
  ])('reads %s %j', async (type, body, expected) => {
    expect((await read(type, body)).value()).toEqual(expected);
  });

  test.each([
    ['application/xml', '<a/>', 'fromXml'],
    ['application/soap+xml', '<a/>', 'fromXml'],
    [JSON_TYPE, '<?xml version="1.0"?><a/>', 'XML'],
    [JSON_TYPE, gzipSync('{}'), 'gzip'],
    [`${FORM}; charset=latin1`, gzipSync('a=1'), 'gzip'],
    [`${JSON_TYPE}; charset=utf8mb4`, Buffer.from([34, 0xe9, 34]), 'encoding is unknown'],
    [`${FORM}; charset=utf-8`, 'n=%E9', 'not valid UTF-8'],
  ])('names what is wrong with %s %#', async (type, body, cause) => {
    await expect(read(type, body)).rejects.toThrow(cause);
  });
});
