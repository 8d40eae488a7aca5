import { accessPath } from '../core/access-path.js';
import { withMarks, withSamePath } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { FIELDS } from '../core/wants.js';
import type { Problem } from '../errors/problem.js';
import { describeValue } from '../errors/to-issue.js';
import { check, NO_RULES } from '../guards/check.js';
import { enumGuard } from '../guards/enum.js';
import { fastString } from '../guards/fast-paths.js';
import type { Guard } from '../guards/guard.js';
import { findChild, holdsPlainObject } from '../navigation/children.js';
import { open } from '../navigation/open.js';
import { throwInvalid } from '../utils/mistake.js';
import type { Key } from '../utils/path.js';
import { isInherited, put } from '../utils/properties.js';
import { isBool, isNumber, isPlainObject, type Fields } from '../utils/type-checks.js';
import { mistake, throwMistake } from './mistakes.js';
import { isFieldMap, isStandard, type NodeOf } from './node.js';
import { openChoice } from './one-of/read.js';
import { readSpec } from './read.js';
import type { FieldMap, Spec } from './types.js';

/** Options of `match`. */
export interface MatchOptions {
  /**
   * Adds the tag to the result, under its key. The cases must give plain objects. With `'value'`, the cases
   * `true` and `1` give a boolean and a number. With `true`, each gives its name as text.
   */
  readonly keepTag?: boolean | 'value' | undefined;
  /** Reads an object whose tag is unknown, absent or `null`. */
  readonly otherwise?: Spec | undefined;
}

type Match = NodeOf<'match'>;

export function matchOf(key: Key, cases: FieldMap, options?: MatchOptions): Match {
  if (!options) return { kind: 'match', key, cases, keepTag: false, otherwise: undefined };
  const { keepTag = false, otherwise, ...others } = options;
  for (const name of Object.keys(others)) {
    throwInvalid(`option ${name}: match takes keepTag and otherwise`);
  }
  return { kind: 'match', key, cases, keepTag, otherwise };
}

/** The names of cases are text, so the tag `1` or `true` selects the case `'1'` or `'true'`. */
function tagGuard(tags: readonly string[]): Guard<string> {
  const guard = enumGuard(tags);
  return {
    ...guard,
    read: (value, coerce) =>
      guard.read(isNumber(value) || isBool(value) ? String(value) : value, coerce),
  };
}

function fastTag(cursor: Cursor, { key, cases }: Match): string | undefined {
  if (!holdsPlainObject(cursor) || isInherited(key)) return undefined;
  const tag = fastString((cursor.value as Fields)[key], cursor.context);
  return tag !== undefined && Object.hasOwn(cases, tag) ? tag : undefined;
}

/** The name of a case, or `null` for none. */
function readTag(
  cursor: Cursor,
  { key, cases, otherwise }: Match,
  problems: Problem[],
): string | null {
  const before = problems.length;
  const problem = otherwise && open(cursor, FIELDS).problem;
  if (problem) problems.push(problem);
  const child = problem ? cursor : findChild(cursor, key, problems);
  if (problems.length > before) return null;
  return check(child, tagGuard(Object.keys(cases)), 'plain', NO_RULES, otherwise ? [] : problems);
}

/** The same value, in which `exact()` accepts the key of a tag. */
export function withTagKey(cursor: Cursor, key: Key): Cursor {
  const { value, context, marks } = cursor;
  if (marks) return withMarks(cursor, { extraKnownKeys: [key, ...(marks.extraKnownKeys ?? [])] });
  return withSamePath(cursor, value, context, { extraKnownKeys: [key] });
}

/** The boolean or number that the name of a case spells, or else the name. `'01'` stays text. */
export function valueOfTag(name: string): string | number | boolean {
  return (
    [true, false, Number(name)].find(
      (value) => String(value) === name && (isBool(value) || isNumber(value)),
    ) ?? name
  );
}

/** What `keepTag` adds to the result of a case. */
export function keptTag({ keepTag }: Match, name: string): unknown {
  return keepTag === 'value' ? valueOfTag(name) : name;
}

/** The result of a case, with its tag. It is copied, unless a field map has just made it. */
export function addTag(cursor: Cursor, result: unknown, match: Match, tag: string): object {
  if (!isPlainObject(result)) {
    const advice = `under keepTag it must give a plain object, not ${describeValue(result, undefined)}`;
    throwMistake(mistake(`case ${tag}`, advice), accessPath(cursor));
  }
  const spec = match.cases[tag];
  const tagged = isFieldMap(spec) && !isStandard(spec) ? result : { ...result };
  put(tagged, match.key, keptTag(match, tag));
  return tagged;
}

/** @param isChain Only a chain tells the watcher which case it chose. */
export function readMatch(
  cursor: Cursor,
  match: Match,
  problems: Problem[],
  isChain = false,
): unknown {
  const before = problems.length;
  const tag = fastTag(cursor, match) ?? readTag(cursor, match, problems);
  if (problems.length > before) {
    // In a config, a variable for any case shows that an optional section is there, and lacks its tag.
    openChoice(cursor, Object.values(match.cases));
    return undefined;
  }
  const spec = tag === null ? match.otherwise : match.cases[tag];
  const watcher = isChain ? cursor.context.settings.watcher : undefined;
  watcher?.note({
    kind: 'chose',
    cursor,
    node: match,
    index: Object.keys(match.cases).findIndex((name) => name === tag),
  });
  const result = readSpec(withTagKey(cursor, match.key), spec as Spec, problems);
  const isTagged = match.keepTag && tag !== null && problems.length === before;
  return isTagged ? addTag(cursor, result, match, tag) : result;
}
