// The hint for a missing value, such as "set it in app.yaml, or as APP_PORT or --port".

import { accessPath, pathOf } from '../../core/access-path.js';
import { sourceOf, withSettings } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { misspeltKey } from '../../errors/hints.js';
import { pathLabel } from '../../errors/issue-line.js';
import { isSecret } from '../../errors/secrets/detect.js';
import { candidateKeys, nearest } from '../../errors/typos.js';
import { childOrMissing } from '../../navigation/children.js';
import { listed, printable, quote } from '../../utils/text.js';
import { DocumentEntry } from './documents.js';
import { hasFlatNames, isVariableOrOption } from './flat-names.js';
import { settingsWithin } from './layer-settings.js';
import { writtenName } from './mount.js';
import { normalizeWord } from './name-trie.js';
import { placeAt, type LayerEntry, type Place } from './place.js';
import { winnerOfAnyShape } from './precedence.js';
import { hasFileName, printedName } from './printed-names.js';
import { unmatchedNames } from './unmatched-names.js';
import { NamesEntry } from './variable-names.js';

/** Suggests the lowest file, which is usually the shared one. Prefers a file that exists. */
function fileFor(cursor: Cursor, entries: readonly LayerEntry[]): string | undefined {
  const files = entries
    .filter((entry) => entry instanceof DocumentEntry)
    .map((entry) => entry.cursor)
    .filter((layer) => sourceOf(layer).file && !hasFlatNames(layer))
    .reverse();
  const file = files.find((layer) => !sourceOf(layer).isAbsent) ?? files[0];
  if (!file) return undefined;
  const own = pathLabel(pathOf(file));
  const where = `in ${sourceOf(file).file as string}`;
  return own === pathLabel(accessPath(cursor)) ? where : `${where} as ${own}`;
}

function namesFor(cursor: Cursor, entry: LayerEntry): string[] {
  if (entry instanceof NamesEntry) {
    if (entry.isRoot || (sourceOf(entry.cursor).isSecretFolder && !isSecret(cursor))) return [];
    return isSecret(cursor) && hasFileName(entry)
      ? [printedName(entry), `${printedName(entry)}_FILE`]
      : [printedName(entry)];
  }
  if (!isVariableOrOption(entry.cursor)) return [];
  const { key } = entry.cursor;
  return [sourceOf(entry.cursor).kind === 'options' ? `--${key}` : String(key)];
}

/** Of the names beside this place that no key of the spec matches, one that nearly spells its key. */
function misspeltName(
  cursor: Cursor,
  { state }: Place,
  { parent, isAppSpecific }: NamesEntry,
): string | undefined {
  if (!parent || !isAppSpecific || !state.parent) return undefined;
  const { length } = normalizeWord(
    sourceOf(parent.cursor).isSecretFolder
      ? accessPath(cursor).slice(0, -1).join('_')
      : printedName(parent),
  );
  const others = unmatchedNames(
    parent,
    state.parent.state.keys,
    () => 'none',
    (branch) => state.parent?.isClaimed(parent, branch) ?? false,
    false,
  );
  const ends = others.map((other) => normalizeWord(other.cursor.key).slice(length));
  const found = others[ends.indexOf(nearest(normalizeWord(cursor.key), ends) ?? ' ')];
  return found && writtenName(found.cursor);
}

/** A name in the layer that nearly spells the one that `named` gave. */
function misspeltOwnName({ cursor, ownNames = [] }: NamesEntry): string | undefined {
  const given = candidateKeys(cursor.value);
  const found = ownNames.map((name) => nearest(name, given)).find(Boolean);
  return found && writtenName(childOrMissing(cursor, found));
}

/** Looks in the layers for a typo of the missing key, or of a missing parent section. */
function misspelling(cursor: Cursor): string | undefined {
  const place = placeAt(cursor);
  if (!place || winnerOfAnyShape(place) || !cursor.parent) return undefined;
  for (const entry of place.visible) {
    const name =
      entry instanceof NamesEntry && (misspeltOwnName(entry) ?? misspeltName(cursor, place, entry));
    if (name) return `found ${name}: a typo?`;
    if (entry instanceof NamesEntry || hasFlatNames(entry.cursor)) continue;
    const own = withSettings(entry.cursor, settingsWithin(cursor, entry));
    const key = misspeltKey({ ...own, fieldMap: cursor.fieldMap });
    const { file } = sourceOf(own);
    if (key) return `found ${quote(key)}${file ? ` in ${file}` : ''}: a typo?`;
  }
  return misspelling(cursor.parent);
}

/** @param takesText Whether to suggest variables and options. False where an object is missing. */
export function howToSetIn(cursor: Cursor, takesText: boolean): string | undefined {
  const entries = placeAt(cursor)?.visible ?? [];
  const names = takesText ? [...entries].reverse().flatMap((entry) => namesFor(cursor, entry)) : [];
  const ways = [
    fileFor(cursor, entries),
    names.length > 0 && `as ${listed([...new Set(names)].map(printable), 'or')}`,
  ].filter(Boolean);
  const hints = [misspelling(cursor), ways.length > 0 && `set it ${ways.join(', or ')}`];
  return hints.filter(Boolean).join('; ') || undefined;
}
