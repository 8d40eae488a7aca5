import { isObject } from '../../utils/type-checks.js';

/** Whether it is a File or Blob. Not `instanceof`, since each runtime and polyfill has its own class. */
export function isUpload(value: unknown): value is Blob & { readonly name?: string } {
  return (
    isObject(value) && /^\[object (?:File|Blob)\]$/.test(Object.prototype.toString.call(value))
  );
}

/** Whether the value stands for a file input that was left empty. Next.js names that file `undefined`. */
export function isEmptyUpload(value: unknown): boolean {
  return isUpload(value) && value.size === 0 && (!value.name || value.name === 'undefined');
}
