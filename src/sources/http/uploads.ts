import { isObject } from '../../utils/type-checks.js';

/** Whether the value stands for a file input that was left empty. Next.js names that file `undefined`. */
export function isEmptyUpload(value: unknown): boolean {
  if (!isObject(value)) return false;
  // Not `instanceof`, since each runtime and polyfill has its own File class.
  if (!/^\[object (?:File|Blob)\]$/.test(Object.prototype.toString.call(value))) return false;
  return value.size === 0 && (!value.name || value.name === 'undefined');
}
