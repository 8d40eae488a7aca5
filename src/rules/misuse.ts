import { throwInvalid } from '../utils/mistake.js';
import { formatPath, type Path } from '../utils/path.js';

/** Recognises an Extractor by duck typing, since importing the class here would be circular. */
export function isExtractorLike(value: unknown): value is { getPath(): Path } {
  return typeof value === 'object' && value !== null && 'getPath' in value;
}

export function ruleAdvice(call: string): string {
  return `a rule goes to a guard, as in (e) => e.${call}`;
}

/**
 * Throws for an invalid argument of a rule. If that is an Extractor, the rule's function was used
 * as a spec, as in `{ a: min }`, and was called as a reader.
 */
export function throwBadArgument(name: string, given: unknown, guard: 'number' | 'string'): never {
  if (!isExtractorLike(given)) return throwInvalid(`${name}: ${String(given)}`);
  const path = formatPath(given.getPath());
  return throwInvalid(`spec${path && ` at ${path}`}: ${ruleAdvice(`${guard}(${name}(…))`)}`);
}
