// The names that a person would write for a path.

import { throwInvalid } from '../utils/mistake.js';
import type { Path } from '../utils/path.js';
import { isString, kindOf } from '../utils/type-checks.js';
import { wordsOf } from '../utils/words.js';

function wordsIn(path: Path): string[] {
  return path.flatMap((key) => wordsOf(String(key).replace(/[^\w\u0080-\uffff]/g, '-')));
}

export function variableFor(path: Path, prefix: string): string {
  return [prefix, wordsIn(path).join('_').toUpperCase()].filter(Boolean).join('_');
}

export function optionFor(path: Path): string {
  return `--${wordsIn(path).join('-')}`;
}

/** The `prefix` option, without the `_` that may have been written after it. */
export function trimPrefix(given: unknown): string {
  if (!isString(given)) throwInvalid(`prefix: expected a string, got ${kindOf(given)}`);
  return given.replace(/(?<!_)_+$/, '');
}
