// A stack answers a read with the layer's own cursor, so that the value keeps its coercion, position
// and views. A mount on that cursor says which path was read.

import { pathOf } from '../../core/access-path.js';
import { contextOf, samePlace, sourceOf } from '../../core/cursor.js';
import type { Cursor, Mount, Source, Want } from '../../core/types.js';
import { askSource, resolveCursor } from '../../core/wants.js';
import { pathLabel } from '../../errors/issue-line.js';
import { isSecret, looksSecret } from '../../errors/secrets/detect.js';
import { rememberSecret } from '../../errors/secrets/redact.js';
import { throwProblem } from '../../errors/throw.js';
import { listed } from '../../utils/text.js';
import { listOf } from '../../utils/type-checks.js';
import { DocumentEntry } from './documents.js';
import { howToSetIn } from './how-to-set.js';
import { secrecyOf, settingsWithin } from './layer-settings.js';
import type { Place } from './place.js';
import { offersOf, type Offer } from './precedence.js';
import { NamesEntry } from './variable-names.js';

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
  // What was parsed out of a variable has its origin already.
  const isVariable =
    sourceOf(cursor).kind === 'variables' && cursor.depth > 0 && !cursor.context.settings.mount;
  const context = contextOf(
    {
      ...at.context.settings,
      coerce,
      keys,
      secret: secret || (isSecretOffer(offer) && 'byName'),
      mount,
    },
    {
      ...source,
      origin: isVariable ? variableOrigin(at, cursor) : source.origin,
      note: noteHowToSet(mount, true, source),
      secrets: at.context.source.secrets,
    },
  );
  const tags = [...(cursor.marks?.tags ?? []), ...(at.marks?.tags ?? [])];
  return samePlace(cursor, cursor.value, context, { ...cursor.marks, ...at.marks, tags });
}

/** A value that is no one layer's, standing at a place of the stack: none at all, or a merged one. */
export function syntheticCursor(at: Cursor, value: unknown, takesText = true): Cursor {
  const { settings, source } = at.context;
  const mount = { at, depth: at.depth };
  const context = contextOf(
    { ...settings, secret: secrecyOf(at), mount },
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
export function emptyCursor(at: Cursor, place: Place): Cursor {
  const [empty] = offersOf(place, 'scalar');
  return empty ? resolveCursor(mountOffer(at, empty)) : syntheticCursor(at, undefined);
}

/** The name of a variable or option as it was written. */
export function writtenName(cursor: Cursor): string | undefined {
  const { origin } = cursor.context.source;
  const { kind } = sourceOf(cursor);
  const path = pathOf(cursor);
  return (
    origin?.(path) ??
    (kind === 'variables' && path.length > 0 ? pathLabel(path.slice(0, 1)) : undefined)
  );
}

function areSame(one: Cursor, other: Cursor): boolean {
  const [first, second] = [listOf(resolveCursor(one).value), listOf(resolveCursor(other).value)];
  return first.length === second.length && first.every((item, index) => item === second[index]);
}

/** Reads the winner of a place. */
export function readOffer(at: Cursor, place: Place, offer: Offer, want: Want): Cursor {
  const cursor = mountOffer(at, offer);
  if (offer.entry instanceof NamesEntry) {
    place.logRead(String(offer.cursor.key));
    if (offer.entry.readsFiles) place.logRead(`${offer.cursor.key}_FILE`);
  }
  const clash = offer.aliases.find((alias) => !areSame(offer.cursor, alias));
  if (clash) {
    const names = [offer.cursor, clash].map((one) => writtenName(resolveCursor(one)) as string);
    const message = `given twice, as ${listed(names, 'and')}`;
    throwProblem({ cursor, code: 'type', message, isFinal: true });
  }
  const answer = askSource(cursor, want).cursor;
  if (isSecret(answer)) rememberSecret(at, answer.value);
  return answer;
}
