// The name to print for what a layer has at a path, as in a hint.

import { sourceOf } from '../../core/cursor.js';
import { NO_KEYS } from '../outline.js';
import { dashed, optionFor, rivalsOf, spell, variableFor, type Segment } from '../spelling.js';
import type { NamesEntry } from './variable-names.js';

function segmentsOf({ parent, isEntry, state }: NamesEntry): Segment[] {
  const key = state.path.at(-1);
  if (!parent || key === undefined) return [];
  return [...segmentsOf(parent), { key, isEntry, section: state.section }];
}

/** The name that sets just this path, such as `APP_DB_PORT`, `APP_DBS__EU__PORT` or `--db-port`. */
export function printedName(entry: NamesEntry): string {
  const [own] = entry.ownNames ?? [];
  const segments = segmentsOf(entry);
  const { isSecretFolder, origin } = sourceOf(entry.cursor);
  if (isSecretFolder) return origin?.([own ?? spell(segments, '-', '__')]) ?? '';
  if (entry.isOptions) return own === undefined ? optionFor(segments) : dashed(own);
  return own ?? variableFor(segments, entry.prefix);
}

/** Whether `NAME_FILE` sets just this path. Beside the key `passwordFile`, `PASSWORD_FILE` does not. */
export function hasFileName(entry: NamesEntry): boolean {
  if (!entry.readsFiles) return false;
  const file = { key: 'file', isEntry: false, section: NO_KEYS };
  return entry.ownNames !== undefined || rivalsOf([...segmentsOf(entry), file]).length === 0;
}
