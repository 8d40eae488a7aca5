import type { IssueLocation } from '../errors/issue.js';
import type { Path } from '../utils/path.js';
import { printable } from '../utils/text.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The text of one key and its value. A list item has no key; only a scalar counts as a value. */
export interface EntrySpans {
  readonly key?: Span | undefined;
  readonly value?: Span | undefined;
}

export interface PositionFinder {
  /** The offset of the value at a path, or of its key; failing that, of its nearest container. */
  offsetOf(path: Path, atKey: boolean): number;
  /** What is written for exactly this path. */
  spansAt(path: Path): EntrySpans | undefined;
}

export type Locator = (offset: number) => IssueLocation;

/** Where a value is in a text, and where its children are. */
export interface PositionNode {
  readonly start: number;
  /** Only for a scalar that is written out. */
  readonly end?: number | undefined;
  readonly keyStart?: number | undefined;
  /** Only for a key that is written out. */
  readonly keyEnd?: number | undefined;
  readonly children?: { get(key: string): PositionNode | undefined } | undefined;
}

/** The spot at a path, or else that of its nearest container. */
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

/** The first number from 0 to `length` that passes a test which, once passed, stays passed. */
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

/** A growing list of offsets or counts. Its numbers are kept outside the heap. */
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

/** Makes a function from offsets in a text to locations. */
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
