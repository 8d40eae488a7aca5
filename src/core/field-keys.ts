import { respell, type KeyStyle } from '../utils/key-styles.js';
import type { Path } from '../utils/path.js';

/**
 * The property under which a spec such as `optional(…)` or `the.int()` has its node. It is a string and no
 * symbol, so that spreading such a spec into a field map leaves a key by which that mistake is caught.
 */
export const NODE = '~typed-extractor.node';

/** The path that `field(path, spec)` reads in the place of its name. Any other spec has none. */
export function pathIn(spec: unknown): Path | undefined {
  if (typeof spec !== 'function') return undefined;
  return (spec as { [NODE]?: { readonly path?: Path } })[NODE]?.path;
}

/** The keys of the input that a field map reads: `created_at` for `createdAt` in snake case. */
export function keysNamedBy(fieldMap: object, style: KeyStyle | false | undefined): string[] {
  const keys: string[] = [];
  for (const [name, spec] of Object.entries(fieldMap)) {
    const [key] = pathIn(spec) ?? [respell(name, style)];
    if (key !== undefined) keys.push(String(key));
  }
  return keys;
}
