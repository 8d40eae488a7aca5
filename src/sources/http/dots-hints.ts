// Without the dots option, `items.0.sku` is one key, which a read of `items` would overlook.

import { cursorsFromRoot, pathOf } from '../../core/access-path.js';
import { withValue } from '../../core/cursor.js';
import { keysNamedBy } from '../../core/field-keys.js';
import type { Advise, Answer, Cursor, Want } from '../../core/types.js';
import { answerWith } from '../../core/wants.js';
import { mismatch } from '../../errors/problem.js';
import { throwProblem } from '../../errors/throw.js';
import { guideFor, type Guide } from '../../json-schema/inspect/guide.js';
import { childOrMissing } from '../../navigation/children.js';
import { isBlank } from '../../utils/text.js';
import { isObject } from '../../utils/type-checks.js';
import type { SourceOverrides } from '../source.js';
import {
  findSection,
  gatherDottedNames,
  hasChild,
  hasName,
  hasValue,
  isRowKey,
  listChildren,
  type Section,
} from './dotted-names.js';
import type { Field } from './field-names.js';

const ONLY_DOTS = 'found only names with dots: set the dots option';
const ALSO_DOTS = 'found names with dots too: set the dots option';

const CONTAINERS = new Set(['array', 'object', 'array or object']);

function isEmpty({ value, marks }: Cursor): boolean {
  return value === undefined || isBlank(value) || marks?.isDefault === true;
}

function chooseHint(cursor: Cursor): string {
  return isEmpty(cursor) ? ONLY_DOTS : ALSO_DOTS;
}

/** The keys of the field map at the top. A name with dots that is among them is read as written. */
function findLiteralKeys(cursor: Cursor): string[] {
  const first = cursorsFromRoot(cursor)[1];
  return first?.fieldMap ? keysNamedBy(first.fieldMap, first.context.settings.keys) : [];
}

/** Whether a name with dots stands for the value itself, or for all there is of a container. */
function missesValue(section: Section, cursor: Cursor, wantsContainer: boolean): boolean {
  const isGiven = wantsContainer && isEmpty(cursor) ? hasName : hasValue;
  return isGiven(section, findLiteralKeys(cursor));
}

function spellsLiteralKey(cursor: Cursor, section: Section | undefined): boolean {
  const pathText = pathOf(cursor).join('.');
  return section?.names.some(({ literalKey }) => literalKey === pathText) ?? false;
}

/** A list, a record or a loop does, while a field map asks for each key by itself. */
function takesAllChildren({ need, shape }: Want): boolean {
  return (need === 'children' || need === 'value') && CONTAINERS.has(shape ?? '');
}

/** `tag.mode` is no item of the list `tag`, but would be an entry of the record `tag`. */
function missesChild(section: Section, cursor: Cursor, { shape }: Want): boolean {
  const takesAnyKey = shape === 'object' || (shape !== 'array' && isObject(cursor.value));
  return hasChild(section, findLiteralKeys(cursor), takesAnyKey ? undefined : isRowKey);
}

/** What a schema says of a child, if it reads that child. Other keys at the top are read as written. */
function findChildGuide(guide: Guide, key: string, isTop: boolean): Guide | undefined {
  if (guide.keys.includes(key)) return guide.child(key);
  if (isTop) return undefined;
  if (guide.takes('array') && isRowKey(key)) return guide.item(Number(key) || 0);
  return guide.takes('object') && guide.wantsOtherKeys ? guide.child(key) : undefined;
}

/** The first value that a schema reads and a name with dots stands for. */
function findMissedBySchema(
  section: Section,
  cursor: Cursor,
  guide: Guide,
  literalKeys: readonly string[],
): Cursor | undefined {
  const isTop = section.depth === 0;
  if (hasValue(section, literalKeys)) return cursor;
  if (guide.saysNothing) {
    const mayHoldKeys = !isTop && (isEmpty(cursor) || typeof cursor.value === 'object');
    return mayHoldKeys && hasName(section, literalKeys) ? cursor : undefined;
  }
  for (const [key, child] of listChildren(section)) {
    const inner = findChildGuide(guide, key, isTop);
    if (!inner) continue;
    // A row is missed whichever of its keys is given.
    if (isRowKey(key) && !isTop && hasName(child, literalKeys)) return cursor;
    const missed = findMissedBySchema(child, childOrMissing(cursor, key), inner, literalKeys);
    if (missed) return missed;
  }
  return undefined;
}

/** A schema takes its value whole, so no later read could doubt a part of it. */
function checkMissedBySchema(section: Section, cursor: Cursor, schema: object): void {
  const guide = guideFor(schema);
  const literalKeys = cursor.parent ? findLiteralKeys(cursor) : guide.keys;
  const missed = findMissedBySchema(section, cursor, guide, literalKeys);
  if (!missed) return;
  const problem = mismatch(missed, 'a name with brackets', missed.value);
  throwProblem({ ...problem, hint: chooseHint(missed) });
}

/** The hooks that name the option, if any name could need it. */
export function dotsHints(fields: readonly Field[], base: SourceOverrides): SourceOverrides {
  const names = fields.map(({ name }) => name).filter((name) => name.includes('.'));
  if (names.length === 0) return {};
  let top: Section | undefined;
  const findSectionAt = (cursor: Cursor): Section | undefined =>
    findSection((top ??= gatherDottedNames(names)), pathOf(cursor));
  const isMissed = (cursor: Cursor, wantsContainer: boolean): boolean => {
    const section = cursor.parent && findSectionAt(cursor);
    return section !== undefined && missesValue(section, cursor, wantsContainer);
  };
  // Only `open` sees the want. It answers a read that would miss a child with a cursor for `checkAmbiguity` to find here.
  const incomplete = new WeakSet<Cursor>();

  function open(cursor: Cursor, want: Want): Answer {
    const answer = base.open?.(cursor, want) ?? answerWith(cursor, cursor.value);
    const isSchema = want.need === 'schema';
    const section =
      (isSchema || (cursor.parent && takesAllChildren(want))) && findSectionAt(cursor);
    if (!section) return answer;
    if (isSchema) checkMissedBySchema(section, cursor, want.schema);
    if (isSchema || !missesChild(section, cursor, want)) return answer;
    const flagged = withValue(cursor, cursor.value);
    incomplete.add(flagged);
    return { ...answer, cursor: flagged };
  }
  const checkAmbiguity: Advise = (value, wanted, cursor) =>
    incomplete.has(cursor) || isMissed(cursor, CONTAINERS.has(wanted))
      ? chooseHint(cursor)
      : base.checkAmbiguity?.(value, wanted, cursor);
  const advise: Advise = (value, wanted, cursor) =>
    isMissed(cursor, true) || (value == null && cursor.parent && isMissed(cursor.parent, true))
      ? ONLY_DOTS
      : base.advise?.(value, wanted, cursor);
  // Where the path spells a key that is there, the core's hint to read that key takes the place of ours.
  function note(cursor: Cursor, isMissing: boolean): string | undefined {
    const isSpelled =
      cursor.depth > 1 &&
      cursor.value === undefined &&
      spellsLiteralKey(cursor, findSectionAt(cursor));
    const notes = [isSpelled && 'or set the dots option', base.note?.(cursor, isMissing)];
    return notes.filter(Boolean).join('; ') || undefined;
  }
  return { open, checkAmbiguity, advise, note };
}
