import { pathIn } from '../core/field-keys.js';
import type { Path } from '../utils/path.js';
import { nodeOf, type SpecNode } from './node.js';
import type { Spec } from './types.js';

/** A spec inside another. */
export interface Child {
  readonly spec: Spec;
  /** From the outer spec's value to this one's. It is empty for a wrapper or an alternative. */
  readonly path: Path;
  /** It reads each item of a list or record, so the key in `path` is only an example. */
  readonly isEach?: boolean;
}

/** A spec that makes itself anew at each level has no end, so a search must give up. */
const MAX_SPECS = 10_000;

function atSameValue(...specs: (Spec | undefined)[]): Child[] {
  return specs.flatMap((spec) => (spec === undefined ? [] : { spec, path: [] }));
}

/** The specs that a node is made of. What a reader does is not known, so it has none. */
export function childrenOf(node: SpecNode): Child[] {
  switch (node.kind) {
    case 'guard':
    case 'value':
    case 'reader':
    case 'schema':
    case 'mistake':
      return [];
    case 'fields':
      return Object.entries(node.fields).map(([name, spec]) => ({
        spec,
        path: pathIn(spec) ?? [name],
      }));
    case 'list':
      return [{ spec: node.item, path: [0], isEach: true }];
    case 'record':
      return atSameValue(node.item, node.key).map(({ spec }) => ({
        spec,
        path: ['*'],
        isEach: true,
      }));
    case 'tuple':
      return node.items.map((spec, index) => ({ spec, path: [index] }));
    case 'oneOf':
      return atSameValue(...node.alternatives);
    case 'match':
      return atSameValue(...Object.values(node.cases), node.otherwise);
    case 'lazy':
      return atSameValue(node.get());
    case 'described':
      return atSameValue(node.inner, node.notes.input);
    case 'step':
    case 'read':
    case 'convert':
    case 'optional':
    case 'nullable':
    case 'field':
    case 'defaulted':
    case 'compiled':
    case 'refine':
    case 'custom':
    case 'ownSchema':
      return atSameValue(node.inner);
  }
}

/** Whether a spec, or any spec inside it, may pass a test. For one without an end, the answer is yes. */
export function mayHold(start: Spec, test: (node: SpecNode) => boolean): boolean {
  // A Set visits what is added to it on the way, each spec once.
  const specs = new Set([start]);
  for (const spec of specs) {
    const node = nodeOf(spec);
    if (test(node) || specs.size > MAX_SPECS) return true;
    for (const child of childrenOf(node)) specs.add(child.spec);
  }
  return false;
}
