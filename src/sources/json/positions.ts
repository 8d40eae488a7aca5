import { MAX_SHOWN } from '../code-frame.js';
import { OffsetList, type PositionNode } from '../positions.js';
import type { Dialect } from './dialects.js';
import { walk } from './walk.js';

const SCALAR = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w.+-]+)/;

/**
 * Computed on demand, to avoid storing an end for each value. It scans only what a frame can show.
 */
function scalarEnd(text: string, start: number): number | undefined {
  const [scalar] = SCALAR.exec(text.slice(start, start + MAX_SHOWN + 1)) ?? [];
  return scalar === undefined ? undefined : start + scalar.length;
}

/**
 * Indexes the position of each value in valid JSON. To save memory, offsets go in parallel lists
 * with one entry per value, and a container's children are indexed only when a failing path goes
 * through it.
 */
export function indexPositions(text: string, dialect: Dialect): PositionNode {
  const starts = new OffsetList();
  const keyStarts = new OffsetList();
  const keyEnds = new OffsetList();
  /** For each value, the first entry after it and its descendants. */
  const subtreeEnds = new OffsetList();
  const open: number[] = [];
  walk(text, dialect, {
    value({ type, start }, key) {
      if (type.startsWith('L')) open.push(starts.length);
      starts.push(start);
      keyStarts.push(key?.start ?? start);
      keyEnds.push(key?.end ?? 0);
      subtreeEnds.push(starts.length);
    },
    close() {
      subtreeEnds.set(open.pop() as number, starts.length);
    },
  });

  function indexChildren(entry: number): (key: string) => number | undefined {
    const items = new OffsetList();
    const fields = new Map<unknown, number>();
    for (let child = entry + 1; child < subtreeEnds.at(entry); child = subtreeEnds.at(child)) {
      const [start, end] = [keyStarts.at(child), keyEnds.at(child)];
      if (end) {
        const type = /["']/.test(text.charAt(start)) ? 'String' : 'Word';
        fields.set(dialect.readKey(text, { type, start, end }), child);
      } else items.push(child);
    }
    return (key) =>
      fields.get(key) ?? (Number(key) < items.length ? items.at(Number(key)) : undefined);
  }

  const childIndexes = new Map<number, ReturnType<typeof indexChildren>>();
  function positionOf(entry: number): PositionNode {
    const get = (key: string): PositionNode | undefined => {
      if (!childIndexes.has(entry)) childIndexes.set(entry, indexChildren(entry));
      const child = childIndexes.get(entry)?.(key);
      return child === undefined ? undefined : positionOf(child);
    };
    const start = starts.at(entry);
    return {
      start,
      end: scalarEnd(text, start),
      keyStart: keyStarts.at(entry),
      keyEnd: keyEnds.at(entry) || undefined,
      children: { get },
    };
  }
  return positionOf(0);
}
