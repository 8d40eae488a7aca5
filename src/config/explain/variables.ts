// The variables that the table shows although they are no origin: those that were expanded into a
// value, and those that were given blank.

import { pathOf, rootCursorOf } from '../../core/access-path.js';
import type { Cursor, ReadEvent } from '../../core/types.js';
import { isBlank } from '../../utils/text.js';
import { isVariableOrOption } from '../stack/flat-names.js';
import { writtenName } from '../stack/mount.js';
import { inLayers } from './touched.js';
import type { Row } from './used.js';

export type Expansion = Extract<ReadEvent, { kind: 'variable' }>;

/** Whether both are the same value of one source, or one holds the other. */
function overlap(one: Cursor, other: Cursor): boolean {
  if (rootCursorOf(one).value !== rootCursorOf(other).value) return false;
  const path = pathOf(other);
  return pathOf(one).every((key, depth) => depth >= path.length || key === path[depth]);
}

/** The variables that gave a row its text: `PORT` for `${PORT:-80}`, unless the default applied. */
export function namesExpandedInto({ answer }: Row, expansions: readonly Expansion[]): string[] {
  const own = expansions.filter(({ state, cursor }) => state === 'set' && overlap(cursor, answer));
  return [...new Set(own.map(({ name }) => name))];
}

/** The variables and options that were looked up and are blank, unless a row lists them. */
export function blankNamesIn(events: readonly ReadEvent[], rows: readonly Row[]): string[] {
  const listed = new Set(rows.flatMap(({ names }) => names));
  const names = events.flatMap((event) => {
    if (event.kind === 'variable') return event.state === 'blank' ? event.name : [];
    return inLayers(event.cursor, false)
      .filter((cursor) => isVariableOrOption(cursor) && isBlank(cursor.value))
      .flatMap((cursor) => writtenName(cursor) ?? []);
  });
  return [...new Set(names)].filter((name) => !listed.has(name));
}
