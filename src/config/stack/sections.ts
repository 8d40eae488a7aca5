// Reads a place as a section, which is an object: decides which layers merge into it.

import { asPlainData, sourceOf, withSettings, withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { FIELDS, resolveCursor, SCALAR } from '../../core/wants.js';
import { wrongShape } from '../../errors/problem.js';
import { throwProblem } from '../../errors/throw.js';
import { isNullish } from '../../navigation/open.js';
import type { FieldMap } from '../../specs/types.js';
import type { Key } from '../../utils/path.js';
import { isString, listOf } from '../../utils/type-checks.js';
import { outlineOf } from '../outline.js';
import { holdsJson, parseSection } from '../parse-text.js';
import { DocumentEntry } from './documents.js';
import { exactNames } from './exact-names.js';
import { isVariableOrOption } from './flat-names.js';
import { readOffer } from './mount.js';
import { Place, type LayerEntry } from './place.js';
import { offerOf, winnerOfAnyShape, type Offer } from './precedence.js';
import { isIndex, NamesEntry } from './variable-names.js';

/**
 * Whether a layer's longer names override a value that is no object, and so make the place a
 * section. For example, whether `APP_DB_PORT` overrides `db: 'none'` in a file.
 */
export type OverrideTest = (entry: NamesEntry, value: Offer) => boolean;

/** Whether a name sets one of `keys`, or something inside it. Indexes do not count. */
export function setsOneOfKeys(entry: NamesEntry, keys: readonly Key[]): boolean {
  if (!entry.hasLongerNames) return false;
  return keys.some((key) => {
    const below = entry.child(key);
    return (
      !isIndex(key) &&
      (below.hasLongerNames || exactNames(below, false).some(({ cursor }) => !isNullish(cursor)))
    );
  });
}

/** The test for a read that names no keys: `APP_LABELS__TEAM` overrides anything but a list. */
export function setsHardKey(entry: NamesEntry, value: Offer): boolean {
  return entry.hasHardKeys && !Array.isArray(value.cursor.value);
}

/**
 * Widens a test, so that any longer name overrides a variable or option, as `APP_DB_X` does
 * `APP_DB`. For a read that may later ask for other keys.
 */
export function orAnyLongerName(overrides: OverrideTest): OverrideTest {
  return (entry, value) =>
    (value.entry instanceof NamesEntry && entry.hasLongerNames) || overrides(entry, value);
}

/** Whether the text is meant as a JSON object. That may be within stray quotes, but not a template such as `{time} {text}`. */
function startsLikeObject({ cursor }: Offer): boolean {
  return listOf(cursor.value).some(
    (text) => isString(text) && /^['"]?\{(?!\w+\})/.test(text.trimStart()),
  );
}

/** The text is not shown, since there is no telling which part of it is secret. */
function refuseBrokenJson(at: Cursor, place: Place, offer: Offer): never {
  const cursor = withSettings(readOffer(at, place, offer, FIELDS), { secret: true });
  const problem = wrongShape(cursor, 'object', cursor.value);
  throwProblem({ ...problem, hint: 'write one valid JSON object', isFatal: true });
}

/** Whether the layer's text may be the shell's. A name with `__`, or one that `named` gives, is not. */
function hasShellText(place: Place, entry: LayerEntry): entry is NamesEntry {
  if (!(entry instanceof NamesEntry) || entry.isAppSpecific || entry.ownNames) return false;
  const offer = offerOf(place, entry, 'container');
  if (offer?.state !== 'value' || !isString(offer.cursor.value)) return false;
  const names = [offer.cursor, ...offer.aliases].map(({ key }) => String(key));
  return !startsLikeObject(offer) && !names.some((name) => name.includes('__'));
}

/**
 * For a spec that takes only a section. Without a prefix, plain text there is not meant for this
 * program, as the shell's `MAIL=/var/mail/root` is not for the section `mail`. It stays if another
 * spec may still take it: in a reader, and within `oneOf` or `tryRead`, which set `keepsLists`.
 */
export function withoutShellText(at: Cursor, place: Place): Place {
  if (place.state.reader || at.context.settings.keepsLists) return place;
  if (!place.entries.some((entry) => hasShellText(place, entry))) return place;
  const entries = place.entries.map((entry) =>
    hasShellText(place, entry) ? entry.with({ keepsExactNames: false }) : entry,
  );
  return place.with({ entries });
}

/** Once `log` is known to be a section, `APP_LOG_FILE` is `log.file`, and does not hide JSON in `APP_LOG`. */
function withoutSecretFile(offer: Offer): Offer {
  const hasOwnJson = sourceOf(offer.cursor).readsFiles && holdsJson(offer.cursor.value);
  return hasOwnJson ? { ...offer, cursor: asPlainData(offer.cursor) } : offer;
}

/**
 * For a read that lists keys. `{ ca: env.get('DB_CA') }` is absent while that is unset, but it still
 * makes a section with the key `ca`, unless another layer has a value that is no section.
 */
export function withUnsetSections(place: Place): Place {
  const entries = place.entries.map((entry) =>
    entry instanceof DocumentEntry ? entry.withUnsetAsSection() : entry,
  );
  if (entries.every((entry, index) => entry === place.entries[index])) return place;
  const winner = winnerOfAnyShape(place);
  const isSection = !winner || winner.state === 'section' || parseSection(winner.cursor);
  return isSection ? place.with({ entries }) : place;
}

/** Parses a variable such as `APP_DB={"port":1}` into a document. */
function parseOffer(at: Cursor, place: Place, offer: Offer): DocumentEntry | undefined {
  if (place.state.shape === 'text' || !isVariableOrOption(offer.cursor)) return undefined;
  // Only opening a secret file tells whether it holds JSON.
  const { isSecretFolder } = sourceOf(offer.cursor);
  if (!isSecretFolder && !parseSection(resolveCursor(offer.cursor))) return undefined;
  const section = parseSection(readOffer(at, place, offer, SCALAR));
  return section && new DocumentEntry(section);
}

/**
 * Returns the place with only the entries that merge into an object. If a scalar or list wins
 * instead, returns its offer.
 *
 * JSON in `APP_DB` becomes a layer just below its own variables, so `APP_DB_PORT` overrides it.
 *
 * @param isChecked False for `value()`, which passes over broken JSON.
 */
export function resolveSection(
  at: Cursor,
  place: Place,
  overrides: OverrideTest,
  isChecked = true,
): Place | Offer {
  if (place.state.shape === 'section') return place;
  const entries: LayerEntry[] = [];
  for (const [position, entry] of place.entries.entries()) {
    const offer = offerOf(place, entry, 'container');
    const isNames = entry instanceof NamesEntry;
    if (offer?.state !== 'value') {
      entries.push(entry);
      if (offer?.state === 'null') {
        return place.withEntries(entries, position + 1).with({ shape: 'section' });
      }
      continue;
    }
    if (isNames) entries.push(entry.with({ keepsExactNames: false }));
    const isReplaced = entries.some((above) =>
      above instanceof NamesEntry ? overrides(above, offer) : above.state === 'section',
    );
    const parsed = parseOffer(at, place, isReplaced ? withoutSecretFile(offer) : offer);
    if (parsed) {
      entries.push(parsed);
      continue;
    }
    if (!isReplaced) return offer;
    // A document's scalar hides the lower layers. A variable does not: it may only happen to share
    // its name with the section.
    if (!isNames) return place.withEntries(entries, position + 1).with({ shape: 'section' });
    // What was meant as JSON would have merged, so it must not be passed over.
    if (isChecked && place.state.shape !== 'text' && startsLikeObject(offer)) {
      refuseBrokenJson(at, place, offer);
    }
  }
  return place.with({ entries, shape: 'section' });
}

/** Returns the cursor of the merged section, or of the winning value if that is no object. */
export function sectionAt(at: Cursor, place: Place, keys: readonly Key[], spec?: FieldMap): Cursor {
  const byKeys: OverrideTest = (entry) => setsOneOfKeys(entry, keys);
  const overrides: OverrideTest = (entry, value) =>
    (spec && entry.isAppSpecific ? byKeys : orAnyLongerName(byKeys))(entry, value);
  const section = resolveSection(at, spec ? withoutShellText(at, place) : place, overrides);
  if (!(section instanceof Place)) return readOffer(at, place, section, FIELDS);
  if (!spec) return withValue(at, section);
  const sectionSpec = section.state.sectionSpec ?? { at, spec };
  return withValue(
    at,
    section.with({ keys, outline: outlineOf({ kind: 'fields', fields: spec }), sectionSpec }),
  );
}
