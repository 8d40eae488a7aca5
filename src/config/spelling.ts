// Spells a path as a variable or option, for hints and help: `APP_DB_PORT`, `--db-port`.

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

/** Checks the `prefix` option and drops trailing underscores: `'APP_'` gives `'APP'`. */
export function trimPrefix(given: unknown): string {
  if (!isString(given)) throwInvalid(`prefix: expected a string, got ${kindOf(given)}`);
  return given.replace(/(?<!_)_+$/, '');
}

/** `p` gives `-p`, and `port` gives `--port`. */
export function dashed(option: string): string {
  return option.length === 1 ? `-${option}` : `--${option}`;
}
