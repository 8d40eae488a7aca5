import { isObject, type Fields } from '../../utils/type-checks.js';
import type { PositionNode } from '../positions.js';
import { ParseError } from '../source.js';
import { putField } from '../weight.js';

/** Iterative, since aliases can nest values deeply enough to overflow the stack. */
function isDeepEqual(first: unknown, second: unknown): boolean {
  const pending = [[first, second]];
  for (let pair; (pair = pending.pop());) {
    const [a, b] = pair;
    if (Object.is(a, b)) continue;
    const areAlike = Array.isArray(a) ? Array.isArray(b) : isObject(a) && isObject(b);
    if (!areAlike) return false;
    const keys = Object.keys(a as Fields);
    if (keys.length !== Object.keys(b as Fields).length) return false;
    for (const key of keys) {
      if (!Object.hasOwn(b as Fields, key)) return false;
      pending.push([(a as Fields)[key], (b as Fields)[key]]);
    }
  }
  return true;
}

/**
 * Applies `<<: *a` or `<<: [*a, *b]`, copying the keys that the target lacks. Returns the keys for
 * which the target already has a different value.
 */
export function merge(
  node: PositionNode & { readonly value: unknown },
  target: Fields,
  positions: Map<string, PositionNode> | undefined,
): string[] {
  const isList = Array.isArray(node.value);
  const seen = new Set<string>();
  const differing: string[] = [];
  for (const [index, source] of (isList ? (node.value as unknown[]) : [node.value]).entries()) {
    if (!isObject(source)) throw new ParseError('invalid YAML: << takes mappings', node.start);
    const from = isList ? node.children?.get(String(index)) : node;
    for (const key of Object.keys(source)) {
      if (seen.has(key)) continue;
      seen.add(key);
      if (!Object.hasOwn(target, key)) {
        putField(target, key, source[key]);
        positions?.set(key, from?.children?.get(key) ?? node);
      } else if (!isDeepEqual(target[key], source[key])) {
        differing.push(key);
      }
    }
  }
  return differing;
}

/**
 * Throws if two `<<` keys disagree on a value, since parsers differ on which wins. An explicit key
 * overrides both, so it resolves the conflict.
 */
export function checkMergeConflicts(
  conflicts: ReadonlyMap<string, number>,
  written: ReadonlySet<string>,
): void {
  for (const [key, offset] of conflicts) {
    if (written.has(key)) continue;
    throw new ParseError(
      'invalid YAML: duplicate key <<, and the two disagree; write <<: [*a, *b], where the first wins',
      offset,
    );
  }
}
