import { isString } from '../../base/kind.js';
import { formatPath, type Path } from '../../base/path.js';
import { locationLabel } from '../../errors/line.js';
import { locationOf } from '../../failures/locations.js';
import { isHidden, previewOf } from '../../failures/redact.js';
import { accessPath, isDefault, topOf } from '../../route.js';
import { factsOf } from '../../sources/source.js';
import type { Cursor, ReadEvent } from '../../types.js';
import { resolveCursor } from '../../wants.js';
import { writtenName } from '../stack/mount.js';
import { offersOf } from '../stack/offers.js';
import { placeAt } from '../stack/place.js';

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
}

type Use = Extract<ReadEvent, { kind: 'used' }>;

function originOf(cursor: Cursor): string {
  if (isDefault(cursor)) return 'default';
  const location = locationOf(cursor, false);
  const label = [location && locationLabel(location), writtenName(cursor)]
    .filter(Boolean)
    .join(' ');
  if (label) return label;
  const top = topOf(cursor);
  return top.context.settings.name ?? (factsOf(top).kind === 'options' ? 'arguments' : 'object');
}

/** The origins of the values that lost. The default of an `or` is no layer. */
function overridden(answer: Cursor): string[] {
  const { mount } = answer.context.settings;
  const entries = (mount && placeAt(mount.at)?.entries) ?? [];
  const isScalar = answer.depth === mount?.depth && !Array.isArray(answer.value);
  const [winner, ...lost] = offersOf(entries, isScalar ? 'scalar' : 'container')
    .filter(({ state }) => state !== 'empty')
    .map(({ cursor }) => originOf(resolveCursor(cursor)));
  return [...new Set(lost)].filter((origin) => origin !== winner && origin !== 'default');
}

function previewFor({ guardName, result }: Use, showsText: boolean): string | undefined {
  if (result === null) return 'null';
  if (result instanceof Date) return showsText ? result.toJSON() : undefined;
  return !isString(result) || guardName === 'enum' || showsText ? previewOf(result) : undefined;
}

/** A value that is absent has no origin, and one that was merged has a row for each of its parts. */
function hasRow({ answer }: Use): boolean {
  return answer.value !== undefined && !answer.marks?.isKey && factsOf(answer).kind !== 'stack';
}

/** Each value that was read, once, in reading order. */
export function rowsOf(events: readonly ReadEvent[], showsText: boolean): Row[] {
  const rows = new Map<string, Row>();
  for (const event of events) {
    if (event.kind !== 'used' || !hasRow(event)) continue;
    const { answer, result } = event;
    const path = accessPath(answer);
    const origin = originOf(answer);
    const id = `${formatPath(path)} ${origin}`;
    // A value that one read calls secret is so for all.
    const isSecret = rows.get(id)?.isSecret === true || isHidden(answer, result);
    const preview = isSecret ? undefined : previewFor(event, showsText);
    const used = {
      path,
      origin,
      ...(preview !== undefined && { preview }),
      overrides: overridden(answer),
    };
    rows.set(id, { used, isSecret });
  }
  return [...rows.values()];
}
