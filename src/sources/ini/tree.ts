// What INI and `.properties` are parsed into, and how that becomes data and positions.

import { letLastWin } from '../parameters.js';
import type { PositionNode } from '../positions.js';
import { oneOrMany } from '../source.js';
import { putField } from '../weight.js';

/**
 * The key that holds the value of a name that is also a section: `a=1` and `a.b=2` give
 * `{ a: { '': '1', b: '2' } }`. Neither format can produce an empty key below the root, so it
 * cannot collide.
 */
export const OWN_VALUE = '';

export interface Assignment extends PositionNode {
  readonly value: string | true | null;
}

/** A node of the tree: one name, with its assigned values and its nested names. */
export interface Branch {
  /** Where the name first appears. */
  readonly firstPosition: PositionNode;
  assignments: Assignment[] | undefined;
  children: Map<string, Branch> | undefined;
  /** It was written with brackets, as in `a[]` or `a[0]`. */
  isList: boolean;
  /** It is repeated, and a scalar read takes its last value. */
  lastWins?: boolean;
  /** Where letter case is ignored: the names that have capitals, keyed by their lower case. */
  spellings?: Map<string, string>;
}

export function createRoot(): Branch {
  return {
    firstPosition: { start: 0 },
    assignments: undefined,
    children: new Map(),
    isList: false,
  };
}

/** Gets or creates the child under a key. */
export function enterBranch(parent: Branch, key: string, firstPosition: PositionNode): Branch {
  let child = parent.children?.get(key);
  if (!child) {
    child = { firstPosition, assignments: undefined, children: undefined, isList: false };
    (parent.children ??= new Map()).set(key, child);
  }
  return child;
}

/** The children in order, if their keys count from 0 without a gap. */
function listItems(children: ReadonlyMap<string, Branch>): Branch[] | undefined {
  const items = Array.from({ length: children.size }, (_, index) => children.get(String(index)));
  return items.every((item) => item !== undefined) ? items : undefined;
}

export function buildData({ assignments, children, isList, lastWins }: Branch): unknown {
  const values = assignments?.map(({ value }) => value);
  if (values && lastWins) letLastWin(values);
  if (!children) return isList ? values : oneOrMany(values ?? []);
  const items = isList && !values && listItems(children);
  if (items) return items.map(buildData);
  const section = {};
  if (values) putField(section, OWN_VALUE, oneOrMany(values));
  for (const [key, child] of children) putField(section, key, buildData(child));
  return section;
}

/** @param splitKey The steps of a key that stands for several, as `org.hibernate` does in a record. */
export function buildPositions(branch: Branch, splitKey: (key: string) => string[]): PositionNode {
  const { assignments = [], firstPosition } = branch;
  const get = (key: string): PositionNode | undefined => {
    const child =
      branch.children?.get(key) ??
      splitKey(key).reduce<Branch | undefined>((at, step) => at?.children?.get(step), branch);
    return child ? buildPositions(child, splitKey) : assignments[Number(key)];
  };
  const { start, end, keyStart, keyEnd } =
    assignments.at(branch.lastWins ? -1 : 0) ?? firstPosition;
  return {
    start,
    end: assignments.length > 1 ? undefined : end,
    keyStart,
    keyEnd,
    children: { get },
  };
}
