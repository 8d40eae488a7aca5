// Collects what `named` says within a spec. A stack must know that before it reads: `DB_URL` can
// only switch an optional section on if the section knows that the name lies inside it.

import { childrenOf } from '../../specs/children.js';
import { nodeOf, type OwnNames, type SpecNode } from '../../specs/node.js';
import { throwInvalid } from '../../utils/mistake.js';
import { isObject } from '../../utils/type-checks.js';
import { normalizeWord } from './name-trie.js';

/** The own names of a place, and those of the places below it by their normalized keys. */
export interface NameTree {
  readonly own: OwnNames;
  readonly below: ReadonlyMap<string, NameTree>;
}

export const NO_NAMES: NameTree = { own: {}, below: new Map() };

const trees = new WeakMap<object, NameTree>();

export function refuseNamedItem(): never {
  throwInvalid(
    'spec: named cannot stand inside a list or record, where one name would set every item',
  );
}

/** Alternatives may name one place differently. Until one of them is entered, all their names count. */
function joined(one: NameTree, other: NameTree): NameTree {
  if (one === NO_NAMES || other === NO_NAMES) return one === NO_NAMES ? other : one;
  const both = (kind: keyof OwnNames): OwnNames => {
    const names = [...(one.own[kind] ?? []), ...(other.own[kind] ?? [])];
    return names.length > 0 ? { [kind]: [...new Set(names)] } : {};
  };
  const below = new Map(one.below);
  for (const [key, tree] of other.below) below.set(key, joined(below.get(key) ?? NO_NAMES, tree));
  return { own: { ...both('variable'), ...both('option') }, below };
}

/** @param isInLazy A `lazy` is followed once, since a recursive spec has no end. */
function collect(node: SpecNode, isInLazy: boolean): NameTree {
  if (node.kind === 'lazy' && isInLazy) return NO_NAMES;
  const isNamed = node.kind === 'described' && node.names;
  let tree: NameTree = isNamed ? { own: isNamed, below: new Map() } : NO_NAMES;
  for (const { spec, path, isEach } of childrenOf(node)) {
    const inner =
      node.kind === 'lazy' || isInLazy ? collect(nodeOf(spec), true) : namesWithin(spec);
    if (inner === NO_NAMES) continue;
    if (isEach) refuseNamedItem();
    const placed = path.reduceRight(
      (below: NameTree, key) => ({ own: {}, below: new Map([[normalizeWord(key), below]]) }),
      inner,
    );
    tree = joined(tree, placed);
  }
  return tree;
}

/** @param spec What the result is cached by: the spec, or what is attached to it. */
export function namesWithin(spec: unknown, node?: SpecNode): NameTree {
  if (typeof spec !== 'function' && !isObject(spec) && !Array.isArray(spec)) return NO_NAMES;
  const known = trees.get(spec);
  if (known) return known;
  // A field map may hold itself.
  trees.set(spec, NO_NAMES);
  try {
    const tree = collect(node ?? nodeOf(spec), false);
    trees.set(spec, tree);
    return tree;
  } catch (thrown) {
    trees.delete(spec);
    throw thrown;
  }
}
