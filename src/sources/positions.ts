import type { IssueLocation } from '../errors/issue.js';
import type { Path } from '../utils/path.js';
import { printable } from '../utils/text.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Where a key and its value are in the text. A list item has no key span, and only a scalar has a
 * value span.
 */
export interface EntrySpans {
  readonly key?: Span | undefined;
  readonly value?: Span | undefined;
}

/** Maps paths in the data to positions in the text. */
export interface PositionFinder {
  /** The offset of the value at a path, or of its key. Falls back to the nearest ancestor. */
  offsetOf(path: Path, atKey: boolean): number;
  /** The spans for exactly this path, with no fallback. */
  spansAt(path: Path): EntrySpans | undefined;
}

export type Locator = (offset: number) => IssueLocation;

/** A node in a tree of text offsets that mirrors the data. */
export interface PositionNode {
  readonly start: number;
  /** Set only for a scalar that appears in the text: not for YAML's empty `key:`. */
  readonly end?: number | undefined;
  readonly keyStart?: number | undefined;
  /** Set only for a key that appears in the text. */
  readonly keyEnd?: number | undefined;
  readonly children?: { get(key: string): PositionNode | undefined } | undefined;
}

/** The node at a path, or else its nearest ancestor. */
export function nearestPosition(
  root: PositionNode,
  path: Path,
): { position: PositionNode; isExact: boolean } {
  let position = root;
  for (const key of path) {
    const child = position.children?.get(String(key));
    if (!child) return { position, isExact: false };
    position = child;
  }
  return { position, isExact: true };
}

function spanOf(start: number | undefined, end: number | undefined): Span | undefined {
  return start === undefined || end === undefined ? undefined : { start, end };
}

export function treeFinder(root: PositionNode): PositionFinder {
  return {
    offsetOf(path, atKey) {
      const { position, isExact } = nearestPosition(root, path);
      return atKey && isExact ? (position.keyStart ?? position.start) : position.start;
    },
    spansAt(path) {
      const { position, isExact } = nearestPosition(root, path);
      if (!isExact) return undefined;
      return {
        key: spanOf(position.keyStart, position.keyEnd),
        value: spanOf(position.start, position.end),
      };
    },
  };
}

/** The first index that passes the test, or `length`. Every index after it must pass too. */
export function binarySearch(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A growable list of offsets or counts, in a typed array so that it stays off the JS heap. */
export class OffsetList {
  length = 0;
  #numbers = new Uint32Array(16);

  at(index: number): number {
    return this.#numbers[index] as number;
  }

  set(index: number, offset: number): void {
    this.#numbers[index] = offset;
  }

  push(offset: number): void {
    if (this.length === this.#numbers.length) {
      const larger = new Uint32Array(this.length * 2);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    this.#numbers[this.length++] = offset;
  }
}

/** Returns a function that converts an offset to a line and column. */
export function locator(text: string, file: string | undefined): Locator {
  const starts = new OffsetList();
  starts.push(0);
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return (offset) => {
    const line = binarySearch(starts.length, (index) => starts.at(index) > offset);
    const column = offset - starts.at(line - 1) + 1;
    return file ? { file: printable(file), line, column } : { line, column };
  };
}
