// How a layer's own coercion, key style and secrecy combine with those of the stack.

import { addCoercion, withSettings } from '../../core/cursor.js';
import type { Cursor, Settings } from '../../core/types.js';
import { isSecret } from '../../errors/secrets/detect.js';
import { DocumentEntry } from './documents.js';
import type { LayerEntry } from './place.js';

/** The `secret` setting that keeps a cursor's value secret once it is under another path. */
export function secrecyOf(cursor: Cursor, hasSecretName = false): Settings['secret'] {
  if (cursor.context.settings.secret === true) return true;
  return (hasSecretName || isSecret(cursor)) && 'byName';
}

/** A layer's settings combined with the stack's. The layer's own key style takes precedence. */
export function settingsWithin(
  stack: Cursor,
  entry: LayerEntry,
): Pick<Settings, 'coerce' | 'keys' | 'secret'> {
  const outer = stack.context.settings;
  const own = entry.cursor.context.settings;
  // Strings in an object from code are never trimmed or read as `null`, even if the stack coerces.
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

/** Returns the entry with the stack's coercion, key style and secrecy applied. */
export function inheritSettings(stack: Cursor, entry: LayerEntry): LayerEntry {
  return entry.with({ cursor: withSettings(entry.cursor, settingsWithin(stack, entry)) });
}
