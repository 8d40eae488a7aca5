export type Bytes = Uint8Array<ArrayBuffer>;

/** A body, piece by piece. */
export interface Chunks {
  next(): Promise<{ readonly done?: boolean | undefined; readonly value?: unknown }>;
  /** Abandons the rest of the body. */
  stop(): void;
}

/**
 * Marks a stream that `fromBody` is reading. Node's own flags change only after the first chunk.
 */
const CLAIMED = Symbol.for('typed-extractor.claimed');

/** The parts of a Node stream that are used here. This entry point cannot import Node's types. */
interface NodeStream extends AsyncIterable<unknown> {
  [CLAIMED]?: true;
  readonly readableEnded?: boolean;
  readonly readableDidRead?: boolean;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  resume?(): unknown;
  destroy?(): unknown;
}

export function isNodeStream(value: unknown): value is NodeStream {
  return typeof (value as Partial<NodeStream> | undefined)?.[Symbol.asyncIterator] === 'function';
}

export function isConsumed(stream: NodeStream): boolean {
  return stream.readableEnded === true || stream.readableDidRead === true;
}

export function isClaimed(stream: NodeStream): boolean {
  return stream[CLAIMED] === true;
}

function claimStream(stream: NodeStream): void {
  Reflect.defineProperty(stream, CLAIMED, { value: true });
}

export function webChunks(stream: ReadableStream<unknown>): Chunks {
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    // Not awaited: cancelling one branch of a cloned body waits for the other.
    stop: () => void reader.cancel().catch(() => undefined),
  };
}

/** The chunks of a response. Stopping destroys the connection, which is no longer needed. */
export function responseChunks(stream: NodeStream): Chunks {
  claimStream(stream);
  const iterator = stream[Symbol.asyncIterator]();
  return { next: () => iterator.next(), stop: () => void stream.destroy?.() };
}

/**
 * The chunks of a request. Stopping drains it, since the connection must still send the response.
 */
export function requestChunks(stream: NodeStream): Chunks {
  claimStream(stream);
  const iterator = stream.iterator?.({ destroyOnReturn: false }) ?? stream[Symbol.asyncIterator]();
  const discard = async (): Promise<void> => {
    await iterator.return?.();
    stream.resume?.();
  };
  return { next: () => iterator.next(), stop: () => void discard().catch(() => undefined) };
}

/** The body, or `undefined` as soon as it is known to be too large. */
export async function readBytes(
  chunks: Chunks,
  statedSize: number,
  maxBytes: number,
): Promise<Bytes | undefined> {
  const parts: Bytes[] = [];
  let size = 0;
  while (size <= maxBytes && !(statedSize > maxBytes)) {
    const { done, value } = await chunks.next();
    if (done) return new Uint8Array(await new Blob(parts).arrayBuffer());
    // A stream gives text after setEncoding.
    const part = typeof value === 'string' ? new TextEncoder().encode(value) : (value as Bytes);
    parts.push(part);
    size += part.length;
  }
  chunks.stop();
  return undefined;
}
