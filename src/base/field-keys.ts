import { respell, type KeyStyle } from './key-styles.js';
import type { Path } from './path.js';

/** The property under which the spec from `optional`, `field` or the like describes itself. */
export const HELPER = Symbol.for('typed-extractor.helper');

/** The keys of the input that a field map names. */
export function keysNamedBy(fieldMap: object, style: KeyStyle | false | undefined): string[] {
  return Object.entries(fieldMap).flatMap(([name, spec]) => {
    const path = (spec as Partial<Record<symbol, { path?: Path }>> | undefined)?.[HELPER]?.path;
    return path ? path.slice(0, 1).map(String) : respell(name, style);
  });
}
