import { accessPath, cursorsOnAccessPath } from '../../core/access-path.js';
import { keysNamedBy } from '../../core/field-keys.js';
import type { Cursor } from '../../core/types.js';
import type { Problem } from '../../errors/problem.js';
import { candidateKeys } from '../../errors/typos.js';
import { hasChild } from '../../navigation/children.js';
import type { Key } from '../../utils/path.js';
// When no alternative of `oneOf` fits, finds the one that the data was most likely meant for.

/** How many issues of each alternative count, whatever `maxIssues` is. */
export const ISSUES_COMPARED = 100;

/** Compared from left to right, and higher is closer. The last two are counts below zero. */
type Score = readonly [fitted: number, found: number, issues: number, unknownTags: number];

/** For one object: the keys of the field map that it has, and the keys that had a problem. */
interface Tally {
  readonly present: readonly string[];
  readonly failed: Set<string>;
}

function depthOf({ cursor, issue }: Problem): number {
  return issue ? issue.path.length : accessPath(cursor).length;
}

function presentIn(holder: Cursor, fieldMap: object): string[] {
  const named = keysNamedBy(fieldMap, holder.context.settings.keys);
  if (holder.context.source.isLazy) return named.filter((key) => hasChild(holder, key));
  const keys = new Set(candidateKeys(holder.value));
  return named.filter((key) => keys.has(key));
}

function talliesOf(top: Cursor, problems: readonly Problem[]): Map<unknown, Tally> {
  const tallies = new Map<unknown, Tally>();
  for (const { cursor } of problems) {
    for (const { parent, key, fieldMap } of cursorsOnAccessPath(cursor).slice(
      cursorsOnAccessPath(top).length,
    )) {
      if (!parent || !fieldMap) continue;
      const tally = tallies.get(parent.value) ?? {
        present: presentIn(parent, fieldMap),
        failed: new Set(),
      };
      tallies.set(parent.value, tally);
      tally.failed.add(String(key));
    }
  }
  return tallies;
}

/**
 * Each level that an alternative got into counts as fitted, as does each field that it could read.
 *
 * @param tags The keys that some alternative reads as an enum. "Unknown key" says less of these than the members do.
 */
function scoreOf(
  top: Cursor,
  problems: readonly Problem[],
  levels: number,
  tags: readonly Key[],
): Score {
  let fitted = levels;
  let found = 0;
  for (const { present, failed } of talliesOf(top, problems).values()) {
    found += present.length;
    fitted += present.filter((key) => !failed.has(key)).length;
  }
  const unknownTags = problems.filter(
    ({ code, cursor }) => code === 'unknown_key' && tags.includes(cursor.key),
  );
  return [fitted, found, -problems.length, -unknownTags.length];
}

function isCloser(score: Score, other: Score): boolean {
  const differing = score.findIndex((part, index) => part !== other[index]);
  return differing >= 0 && (score[differing] as number) > (other[differing] as number);
}

/** The problems of the alternative that fitted most, if any got below the value itself. */
export function closest(top: Cursor, failures: readonly Problem[][]): Problem[] | undefined {
  let best: { problems: Problem[]; score: Score } | undefined;
  const tags = failures.flat().flatMap(({ members, cursor }) => (members ? cursor.key : []));
  for (const problems of failures) {
    const compared = problems.slice(0, ISSUES_COMPARED);
    const levels = Math.max(...compared.map(depthOf)) - accessPath(top).length;
    if (levels <= 0) continue;
    const score = scoreOf(top, compared, levels, tags);
    if (!best || isCloser(score, best.score)) best = { problems, score };
  }
  return best?.problems;
}
