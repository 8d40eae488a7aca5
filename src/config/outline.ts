// The keys that a spec reads, level by level. They tell whether two settings would share a name.

import { schemaInfoOf, type SchemaInfo } from '../json-schema/inspect.js';
import { childrenOf } from '../specs/children.js';
import { nodeOf, type SpecNode } from '../specs/node.js';
import { once } from '../utils/once.js';
import type { Key, Path } from '../utils/path.js';
import { normalizeWord } from './stack/name-trie.js';

/** Stands for each key of a map. */
export const ANY_KEY = '<key>';

/** Gives the outline below each key, by the key's letters. It is lazy, since a spec may hold itself. */
export type Outline = () => ReadonlyMap<string, Outline>;

type Member = readonly [key: Key, below: Outline];

export function lettersOf(key: Key): string {
  return key === ANY_KEY ? key : normalizeWord(key);
}

/** A key that is listed twice, as by two alternatives, has what both have below it. */
function outlineOfMembers(list: () => readonly Member[]): Outline {
  return once(() => {
    const keys = new Map<string, Outline>();
    for (const [key, below] of list()) {
      const known = keys.get(lettersOf(key));
      keys.set(lettersOf(key), known ? outlineOfMembers(() => [...known(), ...below()]) : below);
    }
    return keys;
  });
}

export const NO_KEYS = outlineOfMembers(() => []);

export function outlineOfKeys(keys: readonly Key[]): Outline {
  return outlineOfMembers(() => keys.map((key) => [key, NO_KEYS]));
}

function outlineOfSchema(info: SchemaInfo): Outline {
  return outlineOfMembers(() => {
    const keys = info.takes('object') && info.wantsOtherKeys ? [...info.keys, ANY_KEY] : info.keys;
    const members = keys.map((key): Member => [key, outlineOfSchema(info.child(key))]);
    return info.takes('array') ? [...members, [0, outlineOfSchema(info.item(0))]] : members;
  });
}

/** The members of a value that is read by `node` at `path` below it. */
function membersAt([key, ...rest]: Path, node: SpecNode, isInLazy = false): Member[] {
  if (key !== undefined) return [[key, outlineOfMembers(() => membersAt(rest, node))]];
  if (node.kind === 'schema') return [...outlineOfSchema(schemaInfoOf(node.schema))()];
  if (node.kind === 'record') return membersAt([ANY_KEY], nodeOf(node.item));
  if (node.kind === 'value') return [[ANY_KEY, NO_KEYS]];
  // A `lazy` may be its own alternative, so it is followed once for each value.
  if (node.kind === 'lazy' && isInLazy) return [];
  const members = childrenOf(node).flatMap((child) =>
    membersAt(child.path, nodeOf(child.spec), isInLazy || node.kind === 'lazy'),
  );
  return node.kind === 'match' ? [[node.key, NO_KEYS], ...members] : members;
}

/** What a reader reads is not known, so it has no keys. */
export function outlineOf(node: SpecNode): Outline {
  return outlineOfMembers(() => membersAt([], node));
}

export function outlineBelow(outline: Outline, key: Key): Outline {
  return () => (outline().get(lettersOf(key)) ?? outline().get(ANY_KEY) ?? NO_KEYS)();
}
