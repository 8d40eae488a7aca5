import { respell, type KeyStyle } from '../utils/key-styles.js';
import type { Path } from '../utils/path.js';

/**
 * The property under which a function such as `optional(…)` says what it does. It is text, so that it
 * shows up as a field if the function is spread into a field map.
 */
export const PLAN = '~typed-extractor.plan';

/** The path that a field reads in the place of its name, if it has one. */
export function pathIn(spec: unknown): Path | undefined {
  if (typeof spec !== 'function') return undefined;
  return (spec as { [PLAN]?: { readonly path?: Path } })[PLAN]?.path;
}

/** The keys of the input that a field map names. */
export function keysNamedBy(fieldMap: object, style: KeyStyle | false | undefined): string[] {
  const keys: string[] = [];
  for (const [name, spec] of Object.entries(fieldMap)) {
    const [key] = pathIn(spec) ?? [respell(name, style)];
    if (key !== undefined) keys.push(String(key));
  }
  return keys;
}
