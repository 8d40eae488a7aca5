// A layer of variables, options or secret files as a whole, apart from any path.

import { sourceOf } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { childOf, keysOf } from '../../utils/properties.js';
import { isBlank } from '../../utils/text.js';
import { isString } from '../../utils/type-checks.js';
import {
  buildTrie,
  followKey,
  normalizeWord,
  type Separators,
  type TrieMatch,
} from './name-trie.js';

const SEPARATORS = {
  variables: { hard: '__', soft: '_' },
  options: { hard: '.', soft: '-' },
  files: { hard: '__', soft: '_', anySoft: /[_.-]/ },
};

export function separatorsOf(layer: Cursor): Separators {
  const { kind, isSecretFolder } = sourceOf(layer);
  if (isSecretFolder) return SEPARATORS.files;
  return kind === 'options' ? SEPARATORS.options : SEPARATORS.variables;
}

/** Whether the cursor comes from a source of variables or options. */
export function hasFlatNames(cursor: Cursor): boolean {
  const { kind } = sourceOf(cursor);
  return kind === 'variables' || kind === 'options';
}

/**
 * Whether the cursor is one variable or option. False for their source as a whole, positional
 * arguments, a default, and a value parsed from JSON.
 */
export function isVariableOrOption(cursor: Cursor): boolean {
  const { depth, key, marks } = cursor;
  const isPositionals = key === '_' && sourceOf(cursor).kind === 'options';
  const isAsGiven = !marks?.reshaped?.movedFrom && !marks?.isDefault;
  return depth === 1 && hasFlatNames(cursor) && !isPositionals && isAsGiven;
}

export function isFilled(text: unknown): boolean {
  return text != null && !isBlank(text);
}

function trieOf(layer: Cursor): TrieMatch {
  const isOptions = sourceOf(layer).kind === 'options';
  const holder = layer.value as object;
  // A negated flag such as `no-sandbox` is not enumerable, but can be read.
  const names = isOptions ? Object.getOwnPropertyNames(holder) : keysOf(holder).filter(isString);
  const entries = names.map((name): [string, boolean] => {
    return [name, isFilled(childOf(holder, name))];
  });
  return buildTrie(entries, separatorsOf(layer));
}

/** Where in a layer's trie its paths start. In a folder, a name counts with or without the prefix. */
export function matchesAfterPrefix(layer: Cursor, prefix: string): TrieMatch[] {
  const root = [trieOf(layer)];
  if (!prefix) return root;
  const prefixed = followKey(root, prefix).map((match) => ({
    ...match,
    spansHardSeparator: false,
  }));
  return sourceOf(layer).isSecretFolder ? [...root, ...prefixed] : prefixed;
}

/** The layer's names that are written as one of these, and with `withFiles` their `NAME_FILE`s. */
export function givenAs(layer: Cursor, names: readonly string[], withFiles: boolean): string[] {
  const holder = layer.value as object;
  if (sourceOf(layer).isSecretFolder) {
    const letters = names.map(normalizeWord);
    return Object.keys(holder).filter((file) => letters.includes(normalizeWord(file)));
  }
  const wanted =
    withFiles && sourceOf(layer).readsFiles
      ? names.flatMap((name) => [name, `${name}_FILE`])
      : names;
  return wanted.filter((name) => childOf(holder, name) !== undefined);
}

/** `APP_DB_PORT` gives `DB_PORT`. */
export function withoutPrefix(name: string, given: string): string {
  const prefix = normalizeWord(given);
  for (let end = 1; prefix !== '' && end <= name.length; end++) {
    const start = normalizeWord(name.slice(0, end));
    if (start === prefix) return name.slice(end).replace(/^_+/, '');
    if (!prefix.startsWith(start)) break;
  }
  return name;
}
