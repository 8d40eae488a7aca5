// Turns the winning offer into the cursor that a read gets. That is the layer's own cursor, so the
// value keeps the coercion and position of its source. A mount on it records the path that was
// read, so that an issue with `APP_DB_PORT` is reported at `db.port`.

import { pathOf } from '../../core/access-path.js';
import { contextOf, sourceOf, withSamePath } from '../../core/cursor.js';
import type { Cursor, Mount, Source, Want } from '../../core/types.js';
import { askSource, resolveCursor, WHOLE } from '../../core/wants.js';
import { pathLabel } from '../../errors/issue-line.js';
import { isSecret, looksSecret } from '../../errors/secrets/detect.js';
import { rememberSecret } from '../../errors/secrets/redact.js';
import { throwProblem } from '../../errors/throw.js';
import { listed } from '../../utils/text.js';
import { listOf } from '../../utils/type-checks.js';
import { DocumentEntry } from './documents.js';
import { withoutPrefix } from './flat-names.js';
import { howToSetIn } from './how-to-set.js';
import { secrecyOf, settingsWithin } from './layer-settings.js';
import type { Place } from './place.js';
import { offersOf, type Offer } from './precedence.js';
import { NamesEntry } from './variable-names.js';

/** Names the variable in an issue, unless the path is already that name. */
function variableOrigin(at: Cursor, variable: Cursor): Source['origin'] {
  return () => {
    const name = String(pathOf(variable)[0]);
    return at.depth === 1 && at.key === name ? undefined : pathLabel([name]);
  };
}

function isSecretOffer({ entry, cursor }: Pick<Offer, 'entry' | 'cursor'>): boolean {
  if (entry instanceof DocumentEntry) return isSecret(cursor);
  return looksSecret(withoutPrefix(String(cursor.key), entry.prefix));
}

/** Appends a hint such as "set it as APP_PORT" to the issue of a missing value. */
function noteHowToSet(
  mount: Mount,
  takesText: boolean,
  { hintSuffix }: Source,
): Source['hintSuffix'] {
  return (cursor, isMissing) => {
    const isAtMount = cursor.context.settings.mount === mount && cursor.depth === mount.depth;
    const hints = [
      isMissing && isAtMount && howToSetIn(mount.at, takesText),
      hintSuffix?.(cursor, isMissing),
    ];
    return hints.filter(Boolean).join('; ');
  };
}

/** Returns the layer's cursor, set up to report its issues at the path of `at`. */
export function mountOffer(at: Cursor, offer: Pick<Offer, 'entry' | 'cursor'>): Cursor {
  const { entry, cursor } = offer;
  const { source } = cursor.context;
  const { coerce, keys, secret } = settingsWithin(at, entry);
  const mount = { at, depth: cursor.depth };
  // A value that was parsed from JSON in a variable already has its origin.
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
      origin: isVariable && !source.isSecretFolder ? variableOrigin(at, cursor) : source.origin,
      hintSuffix: noteHowToSet(mount, true, source),
      secrets: at.context.source.secrets,
    },
  );
  const extraKnownKeys = [
    ...(cursor.marks?.extraKnownKeys ?? []),
    ...(at.marks?.extraKnownKeys ?? []),
  ];
  return withSamePath(cursor, cursor.value, context, {
    ...cursor.marks,
    ...at.marks,
    extraKnownKeys,
  });
}

/** A cursor at the path of `at` for a value that no single layer holds: a missing or merged one. */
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
      hintSuffix: noteHowToSet(mount, takesText, source),
    },
  );
  return withSamePath(at, value, context, at.marks);
}

/**
 * The cursor for a place with no value. If a layer has an empty one, as `port:` in YAML, that is
 * used, so that the issue has a position.
 */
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

function areEqual(one: Cursor, other: Cursor): boolean {
  const [first, second] = [listOf(one.value), listOf(other.value)];
  return first.length === second.length && first.every((item, index) => item === second[index]);
}

function readMounted(at: Cursor, mounted: Cursor, want: Want): Cursor {
  const answer = askSource(mounted, want).cursor;
  if (isSecret(answer)) rememberSecret(at, answer.value);
  return answer;
}

/** Whether another name gives the offer's value. Secret files are opened only if their paths differ. */
function agrees(at: Cursor, { entry, cursor }: Offer, alias: Cursor): boolean {
  const opened = (name: Cursor): Cursor =>
    readMounted(at, mountOffer(at, { entry, cursor: name }), WHOLE);
  return (
    areEqual(resolveCursor(cursor), resolveCursor(alias)) ||
    (cursor.context.source.isLazy && areEqual(opened(cursor), opened(alias)))
  );
}

/** Mounts and reads an offer. Throws if its layer sets the path twice, to different values. */
export function readOffer(at: Cursor, place: Place, offer: Offer, want: Want): Cursor {
  const cursor = mountOffer(at, offer);
  if (offer.entry instanceof NamesEntry) {
    place.logRead(String(offer.cursor.key));
    if (offer.entry.readsFiles && offer.cursor.context.source.isLazy) {
      place.logRead(`${offer.cursor.key}_FILE`);
    }
  }
  const clash = offer.aliases.find((alias) => !agrees(at, offer, alias));
  if (clash) {
    const names = [offer.cursor, clash].map((one) => writtenName(resolveCursor(one)) as string);
    const message = `given twice, as ${listed(names, 'and')}`;
    throwProblem({ cursor, code: 'type', message, isFatal: true });
  }
  return readMounted(at, cursor, want);
}
