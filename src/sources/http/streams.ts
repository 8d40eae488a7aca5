export type Bytes = Uint8Array<ArrayBuffer>;

/** A body, piece by piece. */
export interface Chunks {
  next(): Promise<{ readonly done?: boolean | undefined; readonly value?: unknown }>;
  /** Gives up on the rest. */
  stop(): void;
}

/** Marks a stream that `fromBody` has started on. Node itself tells only once the first chunk has come. */
const CLAIMED = Symbol.for('typed-extractor.claimed');

/** What is used of a stream of Node, whose types this entry cannot import. */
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

/** The chunks of a reply, whose connection is of no use once they are given up. */
export function responseChunks(stream: NodeStream): Chunks {
  claimStream(stream);
  const iterator = stream[Symbol.asyncIterator]();
  return { next: () => iterator.next(), stop: () => void stream.destroy?.() };
}

/** The chunks of a request. Its connection must still carry the answer, so the rest is discarded. */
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
