import { throwInvalid } from '../../utils/mistake.js';
import { put } from '../../utils/properties.js';
import { isPlainObject } from '../../utils/type-checks.js';
import { isExtractor } from '../readers.js';

function isCopied(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

/** A default with its plain arrays and objects copied, so that no two results share one. */
export function copyDefault(value: unknown, copies = new Map<object, object>()): unknown {
  if (isExtractor(value)) {
    throwInvalid('default: the.or takes a value; for an Extractor, write (e) => e.or(other)');
  }
  if (!isCopied(value)) return value;
  const known = copies.get(value);
  if (known) return known;
  const copy = Array.isArray(value) ? [...(value as unknown[])] : { ...value };
  copies.set(value, copy);
  for (const [key, child] of Object.entries(copy)) put(copy, key, copyDefault(child, copies));
  return copy;
}
