// Adapts the messages of fetch, node-fetch, node:http, Express and Fastify to one interface.

import { throwInvalid } from '../../utils/mistake.js';
import {
  isClaimed,
  isConsumed,
  isNodeStream,
  requestChunks,
  responseChunks,
  webChunks,
  type Chunks,
} from './streams.js';

/** A `Request` or `Response` of fetch or node-fetch. */
interface FetchMessage {
  readonly headers: { get(name: string): string | null };
  readonly body: unknown;
  readonly bodyUsed: boolean;
  readonly status?: number;
}

interface NodeParts {
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
  readonly body?: unknown;
  readonly statusCode?: number | undefined;
}

/** A message of `node:http` or Express is a stream, and a request of Fastify holds one. */
type NodeMessage = NodeParts & (AsyncIterable<unknown> | { readonly raw: AsyncIterable<unknown> });

export type HttpMessage = FetchMessage | NodeMessage;

/** An unread stream, or a body that is already in memory. */
type Content = { readonly open: () => Chunks } | { readonly parsed: unknown };

export interface Message {
  /** 200 for a request. */
  readonly status: number;
  header(name: string): string | undefined;
  /** Throws if the body has already been consumed. */
  content(): Content;
}

const NO_BYTES = new Uint8Array();

function throwUsed(): never {
  return throwInvalid('body: it has been read already');
}

function throwNoMessage(): never {
  return throwInvalid('body: expected a Request or Response of fetch, or a request of Node');
}

function isFetchMessage(message: unknown): message is FetchMessage {
  return typeof (message as Partial<FetchMessage> | undefined)?.headers?.get === 'function';
}

function fetchContent(body: unknown): Content {
  if (body === null || body === undefined) return { parsed: NO_BYTES };
  if (ArrayBuffer.isView(body)) return { parsed: body };
  if (typeof (body as Partial<ReadableStream>).getReader === 'function') {
    return { open: () => webChunks(body as ReadableStream<unknown>) };
  }
  if (!isNodeStream(body)) throwNoMessage();
  return isClaimed(body) || isConsumed(body) ? throwUsed() : { open: () => responseChunks(body) };
}

function wrapFetchMessage(message: FetchMessage): Message {
  if (message.bodyUsed) throwUsed();
  return {
    status: message.status ?? 200,
    header: (name) => message.headers.get(name) ?? undefined,
    content: () => fetchContent(message.body),
  };
}

function wrapNodeMessage(message: NodeMessage): Message {
  const stream = 'raw' in message && isNodeStream(message.raw) ? message.raw : message;
  if (!isNodeStream(stream)) throwNoMessage();
  const { headers, statusCode, body } = message;
  return {
    status: statusCode || 200,
    header: (name) => headers[name]?.toString(),
    content() {
      if (isClaimed(stream)) throwUsed();
      // Express 4 sets `body` to `{}` even where no parser has run.
      if (isConsumed(stream)) return body === undefined ? throwUsed() : { parsed: body };
      return { open: () => (statusCode ? responseChunks(stream) : requestChunks(stream)) };
    },
  };
}

export function messageOf(given: HttpMessage): Message {
  if (isFetchMessage(given)) return wrapFetchMessage(given);
  return (given as Partial<NodeParts> | undefined)?.headers
    ? wrapNodeMessage(given)
    : throwNoMessage();
}
