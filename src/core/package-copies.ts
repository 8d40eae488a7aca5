import { throwInvalid } from '../utils/mistake.js';

type IsExtractor = (value: object) => boolean;

const KEY = Symbol.for('typed-extractor.copies');

/**
 * One `isExtractor` function for each loaded copy of this package, shared through the global
 * object.
 */
const copies = (Reflect.get(globalThis, KEY) as IsExtractor[] | undefined) ?? [];

export function registerCopy(isExtractor: IsExtractor): void {
  copies.push(isExtractor);
  // Reflect does not throw where the global object is frozen.
  Reflect.defineProperty(globalThis, KEY, { value: copies });
}

/** Throws for an Extractor of another copy, which would otherwise read as an empty object. */
export function refuseOtherCopy(value: object): void {
  if (copies.length > 1 && copies.some((isExtractor) => isExtractor(value))) {
    throwInvalid('Extractor: it comes from another copy or build of typed-extractor');
  }
}
