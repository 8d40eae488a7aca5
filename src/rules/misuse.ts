import { throwInvalid } from '../base/mistake.js';
import { formatPath, type Path } from '../base/path.js';

/**
 * Throws if the function that makes a rule was given an Extractor. That happens when it stands
 * where a spec should, as in `{ a: email }`, and is called as a reader.
 */
export function refuseAsReader(argument: unknown, call: string): void {
  if (typeof argument !== 'object' || argument === null || !('getPath' in argument)) return;
  const path = formatPath((argument as { getPath(): Path }).getPath());
  throwInvalid(`spec${path && ` at ${path}`}: a rule goes to a guard, as in (e) => e.${call}`);
}
