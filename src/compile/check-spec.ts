import { MAX_DEPTH } from '../core/depth-limit.js';
import { pathIn } from '../core/field-keys.js';
import { childrenOf } from '../specs/children.js';
import { FIELD_ALONE, throwMistake } from '../specs/mistakes.js';
import { nodeOf } from '../specs/node.js';
import type { Spec } from '../specs/types.js';
import type { Path } from '../utils/path.js';

/** Throws for the first mistake in a spec. What a reader or `the.lazy` gives cannot be seen yet. */
export function checkSpec(root: Spec): void {
  const seen = new Set<Spec>();

  function check(spec: Spec, path: Path, mayHavePath: boolean): void {
    if (pathIn(spec) && !mayHavePath) throwMistake(FIELD_ALONE, path);
    if (seen.has(spec) || path.length >= MAX_DEPTH) return;
    seen.add(spec);
    const node = nodeOf(spec);
    if (node.kind === 'mistake') throwMistake(node, path);
    if (node.kind === 'lazy') return;
    // A helper has the path of the `field` inside it.
    const holdsFields = node.kind === 'fields' || pathIn(spec) !== undefined;
    for (const child of childrenOf(node)) check(child.spec, [...path, ...child.path], holdsFields);
  }

  check(root, [], false);
}
