// How a layer's own coercion, key style and secrecy combine with those of the stack.

import { addCoercion, withSettings } from '../../core/cursor.js';
import type { Cursor, Settings } from '../../core/types.js';
import { isSecret } from '../../errors/secrets/detect.js';
import { DocumentEntry } from './documents.js';
import type { LayerEntry } from './place.js';

/** The secrecy of a cursor, for one that stands in for it under other keys. */
export function secrecyOf(cursor: Cursor, hasSecretName = false): Settings['secret'] {
  if (cursor.context.settings.secret === true) return true;
  return (hasSecretName || isSecret(cursor)) && 'byName';
}

/** A layer's own settings, under those of the stack at some place. */
export function settingsWithin(
  stack: Cursor,
  entry: LayerEntry,
): Pick<Settings, 'coerce' | 'keys' | 'secret'> {
  const outer = stack.context.settings;
  const own = entry.cursor.context.settings;
  // What was written in code is meant as written, even where the stack coerces.
  const isAsWritten =
    entry instanceof DocumentEntry && entry.isFromCode && outer.coerce && !own.coerce;
  return {
    coerce: addCoercion(
      isAsWritten ? { trim: false, blankAsNull: false } : own.coerce,
      outer.coerce,
    ),
    keys: own.keys ?? outer.keys,
    secret: own.secret === true || secrecyOf(stack, own.secret === 'byName'),
  };
}

/** A layer with the coercion, keys and secrecy that the user gave the stack around it. */
export function inheritSettings(stack: Cursor, entry: LayerEntry): LayerEntry {
  return entry.with({ cursor: withSettings(entry.cursor, settingsWithin(stack, entry)) });
}
