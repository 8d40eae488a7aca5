// git finds `defaultbranch` when asked for `defaultBranch`. The data keeps each name as it is first
// written, and a read finds it in any letter case.

import type { Cursor } from '../../core/types.js';
import { answerWith } from '../../core/wants.js';
import type { Key } from '../../utils/path.js';
import { isPlainObject, type Fields } from '../../utils/type-checks.js';
import type { Dialect } from './dialects.js';
import type { Open } from './own-values.js';
import { OWN_VALUE, type Branch } from './tree.js';

/** The spelling that a name first had in a section. A new name is recorded. */
export function firstSpelling(section: Branch, name: string): string {
  const lowerCase = name.toLowerCase();
  const earlier = section.spellings?.get(lowerCase);
  if (earlier) return earlier;
  if (name === lowerCase || section.children?.has(lowerCase)) return lowerCase;
  (section.spellings ??= new Map()).set(lowerCase, name);
  return name;
}

/** The name in the cursor's section that `key` stands for, or else `key` itself. */
function writtenName({ value, depth }: Cursor, key: Key, { ignoresCaseOf }: Dialect): Key {
  const section = value as Fields;
  if (typeof key !== 'string' || Object.hasOwn(section, key)) return key;
  const lowerCase = key.toLowerCase();
  const includesSections = ignoresCaseOf === 'keys and sections' && depth === 0;
  const matches = (name: string): boolean => {
    if (name.toLowerCase() !== lowerCase) return false;
    const child = section[name];
    return includesSections || !isPlainObject(child) || Object.hasOwn(child, OWN_VALUE);
  };
  return Object.keys(section).find(matches) ?? key;
}

/** Wraps an `open` hook, so that a lookup and `exact()` both accept another letter case. */
export function openAnyCase(open: Open, dialect: Dialect): Open {
  return (cursor, want) => {
    if (!isPlainObject(cursor.value)) return open(cursor, want);
    if (want.need === 'child') {
      return open(cursor, { ...want, key: writtenName(cursor, want.key, dialect) });
    }
    if (want.need !== 'fields' || want.knownKeys.length === 0) return open(cursor, want);
    // A key that is known as it is written stays, since `explain` looks for unused keys within it.
    const respelled = new Set(want.knownKeys.map((key) => writtenName(cursor, key, dialect)));
    for (const key of want.knownKeys) respelled.delete(key);
    const kept = Object.entries(cursor.value).filter(([name]) => !respelled.has(name));
    return answerWith(cursor, Object.fromEntries(kept));
  };
}
