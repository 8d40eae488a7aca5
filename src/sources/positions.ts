import type { Path } from '../base/path.js';
import { printable } from '../base/text.js';
import type { Location } from '../errors/issue.js';

/** The offset of the value at a path, or of its key; failing that, of its nearest container. */
export type Finder = (path: Path, atKey?: boolean) => number;

/** Where a value is in a text, and where its children are. */
export interface Spot {
  readonly start: number;
  readonly keyStart?: number | undefined;
  readonly children?: { get(key: string): Spot | undefined } | undefined;
}

export function spotFinder(root: Spot): Finder {
  return (path, atKey) => {
    let spot = root;
    for (const key of path) {
      const child = spot.children?.get(String(key));
      if (!child) return spot.start;
      spot = child;
    }
    return atKey ? (spot.keyStart ?? spot.start) : spot.start;
  };
}

/** The first number from 0 to `length` that passes a test which, once passed, stays passed. */
export function bisect(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Makes a function from offsets in a text to locations. */
export function locator(text: string, file: string | undefined): (offset: number) => Location {
  const starts = [0];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return (offset) => {
    const line = bisect(starts.length, (index) => (starts[index] as number) > offset);
    const column = offset - (starts[line - 1] as number) + 1;
    return file ? { file: printable(file), line, column } : { line, column };
  };
}
