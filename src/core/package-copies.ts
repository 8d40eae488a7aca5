import { throwInvalid } from '../utils/mistake.js';

type IsExtractor = (value: object) => boolean;

const KEY = Symbol.for('typed-extractor.copies');

/** How each loaded copy of this package knows its Extractors, without touching any other value. */
const copies = (Reflect.get(globalThis, KEY) as IsExtractor[] | undefined) ?? [];

export function registerCopy(isExtractor: IsExtractor): void {
  copies.push(isExtractor);
  // Reflect does not throw where the global object is frozen.
  Reflect.defineProperty(globalThis, KEY, { value: copies });
}

/** Throws for an Extractor that is not ours, which would read as an empty object. */
export function refuseOtherCopy(value: object): void {
  if (copies.length > 1 && copies.some((isExtractor) => isExtractor(value))) {
    throwInvalid('Extractor: it comes from another copy or build of typed-extractor');
  }
}
