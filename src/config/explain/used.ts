import { accessPath, isDefault, rootCursorOf } from '../../core/access-path.js';
import { sourceOf } from '../../core/cursor.js';
import type { Cursor, ReadEvent } from '../../core/types.js';
import { resolveCursor } from '../../core/wants.js';
import { locationLabel } from '../../errors/issue-line.js';
import { isSecret } from '../../errors/secrets/detect.js';
import { isHiddenInReport } from '../../errors/secrets/in-reports.js';
import { previewOf } from '../../errors/secrets/redact.js';
import { formatPath, type Path } from '../../utils/path.js';
import { isBlank } from '../../utils/text.js';
import { isString } from '../../utils/type-checks.js';
import { isVariableOrOption } from '../stack/flat-names.js';
import { writtenName } from '../stack/mount.js';
import { placeAt, type Place } from '../stack/place.js';
import { offerOf, type ReadAs } from '../stack/precedence.js';

/** A value that was read. */
interface Used {
  readonly path: Path;
  readonly origin: string;
  readonly preview?: string;
  readonly overrides: readonly string[];
}

export interface Row {
  readonly used: Used;
  readonly isSecret: boolean;
  /** The variables and options among its origins, as they were written. */
  readonly names: readonly string[];
  /** The value in its own source. */
  readonly answer: Cursor;
}

type Use = Extract<ReadEvent, { kind: 'used' }>;

function originOf(cursor: Cursor): string {
  if (isDefault(cursor)) return 'default';
  const location = sourceOf(cursor).locate?.(cursor, false);
  const label = [location && locationLabel(location), writtenName(cursor)]
    .filter(Boolean)
    .join(' ');
  if (label) return label;
  const top = rootCursorOf(cursor);
  return top.context.settings.name ?? (sourceOf(top).kind === 'options' ? 'arguments' : 'object');
}

/** Every value that the layers have for a place, highest first, including hidden names. */
function givenAt(place: Place, readAs: ReadAs): Cursor[] {
  const offers = [...place.entries, ...place.state.shadowed].flatMap(
    (entry) => offerOf(place, entry, readAs) ?? [],
  );
  const given = offers
    .filter(({ state }) => state !== 'empty')
    .flatMap(({ cursor, aliases }) => [cursor, ...aliases]);
  return [...given.map(resolveCursor), ...place.state.overriddenNames];
}

/** The values that competed for the place of `answer`, including the winner. */
function candidatesFor(answer: Cursor): Cursor[] {
  const { mount } = answer.context.settings;
  const place = mount && placeAt(mount.at);
  const isScalar = answer.depth === mount?.depth && !Array.isArray(answer.value);
  if (!place) return [];
  return givenAt(place, isScalar ? (isBlank(answer.value) ? 'text' : 'scalar') : 'list');
}

/** The origins of the values that lost. The default of an `or` is not listed. */
function overriddenOrigins(winner: string, candidates: readonly Cursor[]): string[] {
  const [first, ...others] = candidates.map(originOf);
  const lost =
    candidates[0] && isVariableOrOption(candidates[0]) ? [first as string, ...others] : others;
  return [...new Set(lost)].filter((origin) => origin !== winner && origin !== 'default');
}

function previewFor({ guardName, result }: Use, showsText: boolean): string | undefined {
  if (result === null) return 'null';
  if (result instanceof Date) return showsText ? result.toJSON() : undefined;
  return !isString(result) || guardName === 'enum' || showsText ? previewOf(result) : undefined;
}

/** No row for an absent value, a key, or a merged object, whose parts have rows of their own. */
function hasRow({ answer }: Use): boolean {
  return answer.value !== undefined && !answer.marks?.isKey && sourceOf(answer).kind !== 'stack';
}

function namesOf(cursors: readonly Cursor[]): string[] {
  return cursors.flatMap((cursor) => writtenName(cursor) ?? []);
}

function rowsOfUses(events: readonly ReadEvent[], showsText: boolean): Row[] {
  const rows = new Map<string, Row>();
  for (const event of events) {
    if (event.kind !== 'used' || !hasRow(event)) continue;
    const { answer, result } = event;
    const path = accessPath(answer);
    const origin = originOf(answer);
    const id = `${formatPath(path)} ${origin}`;
    // If any read treats the value as secret, its row hides it.
    const hides = rows.get(id)?.isSecret === true || isHiddenInReport(answer, result);
    const preview = hides ? undefined : previewFor(event, showsText);
    const candidates = candidatesFor(answer);
    const used = {
      path,
      origin,
      ...(preview !== undefined && { preview }),
      overrides: overriddenOrigins(origin, candidates),
    };
    rows.set(id, { used, isSecret: hides, names: namesOf([answer, ...candidates]), answer });
  }
  return [...rows.values()];
}

/**
 * Adds the names that matched a path but gave no value, and so have no row yet: a section overrode
 * them, `null` unset them, they held an empty list, or the read only tested for presence.
 */
function addNamesWithoutRow(
  rows: Row[],
  cursor: Cursor,
  readAs: ReadAs,
  listed: Set<string>,
): void {
  const place = placeAt(cursor);
  const given = place ? givenAt(place, readAs) : [];
  const unlisted = given.filter(
    (one) => isVariableOrOption(one) && !listed.has(writtenName(one) ?? ''),
  );
  if (unlisted.length === 0) return;
  const names = namesOf(unlisted);
  for (const name of names) listed.add(name);
  const path = accessPath(cursor);
  const index = rows.findIndex(({ used }) => path.every((key, depth) => used.path[depth] === key));
  const row = rows[index];
  if (row) {
    const overrides = [...row.used.overrides, ...unlisted.map(originOf)];
    rows[index] = { ...row, used: { ...row.used, overrides }, names: [...row.names, ...names] };
  } else {
    const origin = originOf(given[0] as Cursor);
    rows.push({
      used: { path, origin, overrides: overriddenOrigins(origin, given) },
      isSecret: isSecret(cursor),
      names: namesOf(given),
      answer: given[0] as Cursor,
    });
  }
}

/** Each value that was read, once, in reading order. */
export function rowsOf(events: readonly ReadEvent[], showsText: boolean): Row[] {
  const rows = rowsOfUses(events, showsText);
  const listed = new Set(rows.flatMap(({ names }) => names));
  for (const event of events) {
    if (event.kind === 'variable') continue;
    const isList = event.kind === 'listed' && Array.isArray(event.answer.value);
    addNamesWithoutRow(rows, event.cursor, isList ? 'list' : 'container', listed);
  }
  return rows;
}
