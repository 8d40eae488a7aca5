import type { Key } from '../../utils/path.js';
import type { PositionNode } from '../positions.js';

/** Offsets in the text. The end is left out for a container, and for a key that is not written. */
export type Range = readonly [start: number, end?: number | undefined];

/** The root table's entry. It is never a child, so it also marks the end of a sibling list. */
export const ROOT = 0;

/**
 * The position of each value. To save memory, offsets go in parallel lists with one entry per
 * value, and a container's children are indexed only when a failing path goes through it.
 */
export class PositionIndex {
  private readonly keys: Key[] = [''];
  private readonly starts: number[] = [0];
  private readonly ends: (number | undefined)[] = [undefined];
  private readonly keyStarts: (number | undefined)[] = [undefined];
  private readonly keyEnds: (number | undefined)[] = [undefined];
  /** Children form a linked list, since a table's children can be anywhere in the text. */
  private readonly lastChildren: number[] = [ROOT];
  private readonly earlierSiblings: number[] = [ROOT];
  private readonly childIndexes = new Map<number, (key: string) => number | undefined>();

  /** Records a value, and returns its entry. */
  add(parent: number, key: Key, [start, end]: Range, [keyStart, keyEnd]: Range): number {
    const entry = this.keys.push(key) - 1;
    this.starts.push(start);
    this.ends.push(end);
    this.keyStarts.push(keyStart);
    this.keyEnds.push(keyEnd);
    this.lastChildren.push(ROOT);
    this.earlierSiblings.push(this.lastChildren[parent] as number);
    this.lastChildren[parent] = entry;
    return entry;
  }

  positionOf(entry = ROOT): PositionNode {
    const get = (key: string): PositionNode | undefined => {
      if (!this.childIndexes.has(entry)) this.childIndexes.set(entry, this.indexChildren(entry));
      const child = this.childIndexes.get(entry)?.(key);
      return child === undefined ? undefined : this.positionOf(child);
    };
    return {
      start: this.starts[entry] as number,
      end: this.ends[entry],
      keyStart: this.keyStarts[entry],
      keyEnd: this.keyEnds[entry],
      children: { get },
    };
  }

  private indexChildren(entry: number): (key: string) => number | undefined {
    const items: number[] = [];
    const fields = new Map<string, number>();
    let child = this.lastChildren[entry] as number;
    while (child !== ROOT) {
      const key = this.keys[child];
      if (typeof key === 'string') fields.set(key, child);
      else items.push(child);
      child = this.earlierSiblings[child] as number;
    }
    items.reverse();
    return (key) => fields.get(key) ?? items[Number(key)];
  }
}
