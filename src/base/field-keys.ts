import { respell, type KeyStyle } from './key-styles.js';
import type { Path } from './path.js';

/** The property under which a function such as `optional(…)` says what it does. */
export const PLAN = Symbol.for('typed-extractor.plan');

function pathIn(spec: unknown): Path | undefined {
  if (typeof spec !== 'function') return undefined;
  return (Reflect.get(spec, PLAN) as { readonly path?: Path } | undefined)?.path;
}

/** The keys of the input that a field map names. */
export function keysNamedBy(fieldMap: object, style: KeyStyle | false | undefined): string[] {
  return Object.entries(fieldMap).flatMap(([name, spec]) => {
    const path = pathIn(spec);
    return path ? path.slice(0, 1).map(String) : respell(name, style);
  });
}
