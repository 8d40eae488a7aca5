// Finds the variables or options that set a path itself.

import type { Cursor } from '../../core/types.js';
import { childOrMissing } from '../../navigation/children.js';
import { childOf } from '../../utils/properties.js';
import { givenAs, isFilled } from './flat-names.js';
import { followKey, type Branch } from './name-trie.js';
import type { NamesEntry } from './variable-names.js';

/** A name that matches a whole path, as `APP_DB_PORT` does `db.port`. */
export interface ExactName {
  readonly cursor: Cursor;
  readonly spansHardSeparator: boolean;
  /** If the value comes from `NAME_FILE`, the branch of that variable. */
  readonly file: Branch | undefined;
}

/** The names that match the entry's whole path. With `withFiles`, `NAME_FILE` counts as `NAME`. */
export function exactNames(entry: NamesEntry, withFiles: boolean): ExactName[] {
  const { matches, isItem, keepsExactNames } = entry.state;
  if (entry.isRoot || !keepsExactNames) return [];
  const { ownNames } = entry;
  if (ownNames) {
    const given = givenAs(entry.cursor, ownNames, withFiles).map((name) =>
      entry.readsFiles && !ownNames.includes(name) ? name.replace(/_FILE$/, '') : name,
    );
    return [...new Set(given)].map((name) => ({
      cursor: childOrMissing(entry.cursor, name),
      spansHardSeparator: false,
      file: undefined,
    }));
  }
  const own = matches().filter(({ afterHardSeparator }) => afterHardSeparator || !isItem);
  const files = withFiles && entry.readsFiles ? followKey(own, 'file') : [];
  const named = new Map<string, Omit<ExactName, 'cursor'>>();
  for (const { branch, spansHardSeparator } of files) {
    for (const name of branch.names.filter((one) => one.endsWith('_FILE'))) {
      named.set(name.slice(0, -'_FILE'.length), { spansHardSeparator, file: branch });
    }
  }
  for (const { branch, spansHardSeparator } of own) {
    for (const name of branch.names) named.set(name, { spansHardSeparator, file: undefined });
  }
  // Where `URL` and `url` are both set, only one of them is meant for this program.
  const asWritten = entry.state.path.join('_');
  const isMeant = (name: string): boolean =>
    entry.isAppSpecific ||
    name === asWritten ||
    name.includes('__') ||
    !isFilled(named.has(asWritten) ? childOf(entry.cursor.value as object, asWritten) : undefined);
  return [...named]
    .filter(([name]) => isMeant(name) && !entry.state.isForeign(name))
    .map(([name, more]) => ({
      ...more,
      cursor: childOrMissing(entry.cursor, name),
    }));
}
