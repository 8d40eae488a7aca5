// Answers a bad JSON, form or query request with a 400. Try: curl 'http://127.0.0.1:8080/?count=x'
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { between, ExtractorError, the, type Extractor, type Spec } from 'typed-extractor';
import { fromEnv } from 'typed-extractor/env';
import { fromBody, fromQuery } from 'typed-extractor/http';

const order = { sku: 'string', count: the.int(between(1, 99)) } satisfies Spec;

async function inputOf(request: IncomingMessage): Promise<Extractor> {
  return request.method === 'GET' ? fromQuery(request.url ?? '') : fromBody(request);
}

async function answer(request: IncomingMessage): Promise<[status: number, body: object]> {
  try {
    return [200, (await inputOf(request)).read(order)];
  } catch (error) {
    if (error instanceof ExtractorError) return [400, { errors: error.byPath() }];
    console.error(error);
    return [500, {}];
  }
}

const server = createServer((request, response) => {
  void answer(request).then(([status, body]) => {
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
});

server.listen(fromEnv().get('PORT').or(8080).int(), '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
