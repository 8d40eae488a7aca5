import type { TypedReader } from '../input/recipe.js';
import {
  attachedTo,
  fastPathOf,
  refuseEarlyMistake,
  specOf,
  type Attached,
  type HelperNode,
  type Read,
} from '../node.js';
import { nullTestFor } from '../or-null.js';
import { readInner } from '../read.js';
import { traitsOfNode } from '../traits.js';
import type { IsOptional, Reader, Spec } from '../types.js';

/** The type of a helper around `S` that gives `T`, with the recipe `How`. If `S` is optional, so is the helper. */
export type Around<S, T, How> =
  IsOptional<S> extends true
    ? TypedReader<T | undefined, How> & { readonly '~optional': { readonly value: T } }
    : TypedReader<T, How>;

/**
 * What to attach to a helper. Unless it has its own, it keeps the path, the optionality and the fast path
 * of the spec inside, so that `refine(optional(field('a', x)))` still reads `a`, and may leave it out.
 */
export function attachAround(node: HelperNode, own: Partial<Attached> = {}): Attached {
  const { inner } = node;
  refuseEarlyMistake(inner);
  const attached = attachedTo(inner);
  const around: Attached = {
    node,
    checkSource: attached?.checkSource,
    path: attached?.path,
    isOptional: attached?.isOptional ?? false,
    read: (cursor, problems) => readInner(cursor, inner, problems),
    fastPath: fastPathOf(inner),
    nullTest: nullTestFor(inner),
    traits: () => traitsOfNode(node),
    ...own,
  };
  const { checkSource } = around;
  if (!checkSource) return around;
  const read: Read = (cursor, problems) => {
    checkSource(cursor);
    return around.read(cursor, problems);
  };
  return { ...around, read, fastPath: undefined };
}

export function helperSpec(node: HelperNode, own?: Partial<Attached>): Reader {
  return specOf(attachAround(node, own));
}

export function isOptionalSpec(spec: Spec): boolean {
  return attachedTo(spec)?.isOptional ?? false;
}
