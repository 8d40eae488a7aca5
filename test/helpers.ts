import { Extractor, ExtractorError } from 'typed-extractor';

export const of = Extractor.for.bind(Extractor);

/** The ExtractorError that a read throws. Any other outcome fails the test. */
export function errorOf(read: () => unknown): ExtractorError {
  try {
    read();
  } catch (thrown) {
    if (thrown instanceof ExtractorError) return thrown;
    throw thrown;
  }
  throw new Error('The read did not throw');
}

export const messageOf = (read: () => unknown) => errorOf(read).message;

export const issuesOf = (read: () => unknown) =>
  errorOf(read).issues.map(({ code, path }) => [code, ...path]);

/** Runs with properties on Object.prototype, as after an attack on some other library. */
export function polluted<T>(properties: PropertyDescriptorMap, run: () => T): T {
  for (const [key, property] of Object.entries(properties)) {
    Object.defineProperty(Object.prototype, key, { ...property, configurable: true });
  }
  try {
    return run();
  } finally {
    for (const key of Object.keys(properties)) Reflect.deleteProperty(Object.prototype, key);
  }
}
