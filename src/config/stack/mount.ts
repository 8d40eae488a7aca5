// A stack answers a read with the layer's own cursor, so that the value keeps its coercion, position
// and views. A mount on that cursor says which path was read.

import { listed } from '../../base/text.js';
import { contextOf, samePlace } from '../../cursor.js';
import { pathLabel } from '../../errors/line.js';
import { throwProblem } from '../../failures/raise.js';
import { rememberSecret } from '../../failures/redact.js';
import { isSecret, looksSecret } from '../../failures/secrets.js';
import { pathOf } from '../../route.js';
import { factsOf } from '../../sources/source.js';
import type { Cursor, Mount, Source, Want } from '../../types.js';
import { askSource, resolveCursor } from '../../wants.js';
import { DocumentEntry } from './document-entry.js';
import { howToSetIn } from './how-to-set.js';
import { NamesEntry } from './names-entry.js';
import { offersOf, type Offer } from './offers.js';
import type { StackPlace } from './place.js';
import { settingsWithin } from './settings.js';

/** A variable's name, unless the path that was read says it already. */
function variableOrigin(at: Cursor, variable: Cursor): Source['origin'] {
  return () => {
    const name = String(pathOf(variable)[0]);
    return at.depth === 1 && at.key === name ? undefined : pathLabel([name]);
  };
}

function isSecretOffer({ entry, cursor }: Pick<Offer, 'entry' | 'cursor'>): boolean {
  if (entry instanceof DocumentEntry) return isSecret(cursor);
  return looksSecret(entry.withoutPrefix(String(cursor.key)));
}

/** Ends the hint on a missing value with how to set it. */
function noteHowToSet(mount: Mount, takesText: boolean, { note }: Source): Source['note'] {
  return (cursor, isMissing) => {
    const isAtMount = cursor.context.settings.mount === mount && cursor.depth === mount.depth;
    const hints = [
      isMissing && isAtMount && howToSetIn(mount.at, takesText),
      note?.(cursor, isMissing),
    ];
    return hints.filter(Boolean).join('; ');
  };
}

/** A layer's value, standing at a place of the stack. */
export function mountOffer(at: Cursor, offer: Pick<Offer, 'entry' | 'cursor'>): Cursor {
  const { entry, cursor } = offer;
  const { source } = cursor.context;
  const { coerce, keys, secret } = settingsWithin(at, entry);
  const mount = { at, depth: cursor.depth };
  const isVariable = factsOf(cursor).kind === 'variables' && cursor.depth > 0;
  const context = contextOf(
    { ...at.context.settings, coerce, keys, secret: secret || isSecretOffer(offer), mount },
    {
      ...source,
      origin: isVariable ? variableOrigin(at, cursor) : source.origin,
      note: noteHowToSet(mount, true, source),
      secrets: at.context.source.secrets,
    },
  );
  return samePlace(cursor, cursor.value, context, { ...cursor.marks, ...at.marks });
}

/** A value that is no one layer's, standing at a place of the stack: none at all, or a merged one. */
export function standIn(at: Cursor, value: unknown, takesText = true): Cursor {
  const { settings, source } = at.context;
  const mount = { at, depth: at.depth };
  const context = contextOf(
    { ...settings, secret: isSecret(at), mount },
    {
      ...source,
      open: undefined,
      change: undefined,
      isLazy: false,
      note: noteHowToSet(mount, takesText, source),
    },
  );
  return samePlace(at, value, context, at.marks);
}

/** What a place gives that has no value: the topmost empty one, for its position, or else none. */
export function answerNothing(at: Cursor, place: StackPlace): Cursor {
  const [empty] = offersOf(place.entries, 'scalar');
  return empty ? resolveCursor(mountOffer(at, empty)) : standIn(at, undefined);
}

/** The name of a variable or option as it was written. */
export function writtenName(cursor: Cursor): string | undefined {
  const { origin } = cursor.context.source;
  const { kind } = factsOf(cursor);
  const path = pathOf(cursor);
  return (
    origin?.(path) ??
    (kind === 'variables' && path.length > 0 ? pathLabel(path.slice(0, 1)) : undefined)
  );
}

/** Reads the winner of a place. */
export function readOffer(at: Cursor, place: StackPlace, offer: Offer, want: Want): Cursor {
  const cursor = mountOffer(at, offer);
  if (offer.entry instanceof NamesEntry) place.noteFound();
  if (offer.clash) {
    const names = [offer.cursor, offer.clash].map(
      (one) => writtenName(resolveCursor(one)) as string,
    );
    throwProblem({
      cursor,
      code: 'type',
      message: `given twice, as ${listed(names, 'and')}`,
      isFinal: true,
    });
  }
  const answer = askSource(cursor, want).cursor;
  if (isSecret(answer)) rememberSecret(at, answer.value);
  return answer;
}
