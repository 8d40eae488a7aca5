// Without the `dots` option, `items.0.sku` is one literal key, so a read of `items` would silently
// miss it. These hooks make such a read fail, with a hint to set the option.

import { cursorsFromRoot, pathOf } from '../../core/access-path.js';
import { withValue } from '../../core/cursor.js';
import { keysNamedBy } from '../../core/field-keys.js';
import type { Answer, Cursor, FindHint, Want } from '../../core/types.js';
import { answerWith } from '../../core/wants.js';
import { mismatch } from '../../errors/problem.js';
import { throwProblem } from '../../errors/throw.js';
import { schemaInfoOf, type SchemaInfo } from '../../json-schema/inspect.js';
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

/** The keys of the root field map. A dotted name listed there is meant literally. */
function findLiteralKeys(cursor: Cursor): string[] {
  const first = cursorsFromRoot(cursor)[1];
  return first?.fieldMap ? keysNamedBy(first.fieldMap, first.context.settings.keys) : [];
}

/** Whether a dotted name was meant as this value, or as content of this empty container. */
function missesValue(section: Section, cursor: Cursor, wantsContainer: boolean): boolean {
  const isGiven = wantsContainer && isEmpty(cursor) ? hasName : hasValue;
  return isGiven(section, findLiteralKeys(cursor));
}

function spellsLiteralKey(cursor: Cursor, section: Section | undefined): boolean {
  const pathText = pathOf(cursor).join('.');
  return section?.names.some(({ literalKey }) => literalKey === pathText) ?? false;
}

/** True for a list, a record or a loop. A field map asks for each key separately. */
function takesAllChildren({ need, shape }: Want): boolean {
  return (need === 'children' || need === 'value') && CONTAINERS.has(shape ?? '');
}

/**
 * Whether a dotted name was meant as a child. `tag.mode` counts if `tag` is a record, not a list.
 */
function missesChild(section: Section, cursor: Cursor, { shape }: Want): boolean {
  const takesAnyKey = shape === 'object' || (shape !== 'array' && isObject(cursor.value));
  return hasChild(section, findLiteralKeys(cursor), takesAnyKey ? undefined : isRowKey);
}

/** What the schema says of a child, if it reads that child. Undeclared root keys are literal. */
function findChildInfo(info: SchemaInfo, key: string, isTop: boolean): SchemaInfo | undefined {
  if (info.keys.includes(key)) return info.child(key);
  if (isTop) return undefined;
  if (info.takes('array') && isRowKey(key)) return info.item(Number(key) || 0);
  return info.takes('object') && info.wantsOtherKeys ? info.child(key) : undefined;
}

/** The first value that the schema reads, but that was sent under a dotted name. */
function findMissedBySchema(
  section: Section,
  cursor: Cursor,
  info: SchemaInfo,
  literalKeys: readonly string[],
): Cursor | undefined {
  const isTop = section.depth === 0;
  if (hasValue(section, literalKeys)) return cursor;
  if (info.isUnconstrained) {
    const mayHoldKeys = !isTop && (isEmpty(cursor) || typeof cursor.value === 'object');
    return mayHoldKeys && hasName(section, literalKeys) ? cursor : undefined;
  }
  for (const [key, child] of listChildren(section)) {
    const inner = findChildInfo(info, key, isTop);
    if (!inner) continue;
    // Any dotted name under a row, like `items.0.x`, means that the list would miss that row.
    if (isRowKey(key) && !isTop && hasName(child, literalKeys)) return cursor;
    const missed = findMissedBySchema(child, childOrMissing(cursor, key), inner, literalKeys);
    if (missed) return missed;
  }
  return undefined;
}

/** A schema receives the whole value at once, so all of it must be checked up front. */
function checkMissedBySchema(section: Section, cursor: Cursor, schema: object): void {
  const info = schemaInfoOf(schema);
  const literalKeys = cursor.parent ? findLiteralKeys(cursor) : info.keys;
  const missed = findMissedBySchema(section, cursor, info, literalKeys);
  if (!missed) return;
  const problem = mismatch(missed, 'a name with brackets', missed.value);
  throwProblem({ ...problem, hint: chooseHint(missed) });
}

/** Wraps the hooks of `base` to suggest the `dots` option, if any field name has a dot. */
export function withDotsHints(base: SourceOverrides, fields: readonly Field[]): SourceOverrides {
  const names = fields.map(({ name }) => name).filter((name) => name.includes('.'));
  if (names.length === 0) return base;
  let top: Section | undefined;
  const findSectionAt = (cursor: Cursor): Section | undefined =>
    findSection((top ??= gatherDottedNames(names)), pathOf(cursor));
  const isMissed = (cursor: Cursor, wantsContainer: boolean): boolean => {
    const section = cursor.parent && findSectionAt(cursor);
    return section !== undefined && missesValue(section, cursor, wantsContainer);
  };
  // Only `open` knows what a read wants. If the read would miss a child, `open` returns a new
  // cursor and records it here, for `checkAmbiguity` to reject.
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
  const checkAmbiguity: FindHint = (value, wanted, cursor) =>
    incomplete.has(cursor) || isMissed(cursor, CONTAINERS.has(wanted))
      ? chooseHint(cursor)
      : base.checkAmbiguity?.(value, wanted, cursor);
  const hint: FindHint = (value, wanted, cursor) =>
    isMissed(cursor, true) || (value == null && cursor.parent && isMissed(cursor.parent, true))
      ? ONLY_DOTS
      : base.hint?.(value, wanted, cursor);
  // If `a.b` is read as a path but exists as a literal key, the core's hint to read that key
  // replaces ours. So mention the option in a note.
  function hintSuffix(cursor: Cursor, isMissing: boolean): string | undefined {
    const isSpelled =
      cursor.depth > 1 &&
      cursor.value === undefined &&
      spellsLiteralKey(cursor, findSectionAt(cursor));
    const notes = [isSpelled && 'or set the dots option', base.hintSuffix?.(cursor, isMissing)];
    return notes.filter(Boolean).join('; ') || undefined;
  }
  return { ...base, open, checkAmbiguity, hint, hintSuffix };
}
