import { isPlainObject } from '../base/kind.js';
import { throwInvalid } from '../base/mistake.js';
import { put } from '../base/properties.js';
import { Extractor } from '../extractor.js';

function isCopied(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

/** A default with its plain arrays and objects copied, so that no two results share one. */
export function copyDefault(value: unknown, copies = new Map<object, object>()): unknown {
  if (value instanceof Extractor) {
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
