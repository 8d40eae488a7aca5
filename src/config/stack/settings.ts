import { addCoercion, withSettings } from '../../cursor.js';
import { isSecret } from '../../failures/secrets.js';
import type { Cursor, Settings } from '../../types.js';
import { DocumentEntry } from './document-entry.js';
import type { LayerEntry } from './offers.js';

/** A layer with the coercion, keys and secrecy that the user gave the stack around it. */
export function inheritSettings(stack: Cursor, entry: LayerEntry): LayerEntry {
  const { coerce, keys, secret } = settingsWithin(stack, entry);
  return entry.withCursor(withSettings(entry.cursor, { coerce, keys, secret }));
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
    entry instanceof DocumentEntry && entry.isPlain && outer.coerce && !own.coerce;
  return {
    coerce: addCoercion(
      isAsWritten ? { trim: false, blankAsNull: false } : own.coerce,
      outer.coerce,
    ),
    keys: own.keys ?? outer.keys,
    secret: own.secret || isSecret(stack),
  };
}
