// Alternatives of `oneOf` that tell themselves apart by an enum field. A reader hides its enum, so a
// tag is known by how it fails.

import { cursorsOnAccessPath } from '../../core/access-path.js';
import { keysNamedBy } from '../../core/field-keys.js';
import type { Cursor } from '../../core/types.js';
import type { Problem } from '../../errors/problem.js';
import { enumGuard, type EnumValues } from '../../guards/enum.js';
import { isString } from '../../utils/type-checks.js';

/** An alternative that got into the fields of an object. */
interface Attempt {
  readonly problems: Problem[];
  /** The keys that its field map reads in a way that may be an enum. */
  readonly keys: readonly string[];
  /** The problems of its own fields, by key. */
  readonly failed: ReadonlyMap<string, Problem>;
}

function attemptOf(top: Cursor, problems: Problem[]): Attempt | undefined {
  const depth = cursorsOnAccessPath(top).length;
  const failed = new Map<string, Problem>();
  let keys: string[] | undefined;
  for (const problem of problems) {
    const [field, deeper] = cursorsOnAccessPath(problem.cursor).slice(depth);
    if (!field) continue;
    if (!deeper) failed.set(String(field.key), problem);
    const specs = Object.entries(field.fieldMap ?? {}).filter(([, spec]) => !isString(spec));
    if (!keys?.length) keys = keysNamedBy(Object.fromEntries(specs), field.context.settings.keys);
  }
  return keys && { problems, keys, failed };
}

/** One problem for a tag that no alternative has, unless they all have the same members. */
function joinTagProblems(problems: readonly Problem[]): Problem | undefined {
  const members = [...new Set(problems.flatMap((problem) => problem.members))];
  if (problems.every((problem) => problem.members?.length === members.length)) return undefined;
  const expected = enumGuard(members as EnumValues).expected?.();
  return { ...(problems[0] as Problem), expected, members, issue: undefined };
}

/** The failures that a tag has not ruled out, or the one of a tag that rules out all. */
export function narrowByTags(top: Cursor, failures: Problem[][]): Problem[][] {
  let attempts = failures.flatMap((problems) => attemptOf(top, problems) ?? []);
  const keys = new Set(attempts.flatMap((attempt) => attempt.keys));
  for (const key of keys) {
    const refusals = attempts
      .flatMap(({ failed }) => failed.get(key) ?? [])
      .filter(({ members }) => members);
    if (refusals.length === 0) continue;
    const matched = attempts.filter((one) => one.keys.includes(key) && !one.failed.has(key));
    const joined = refusals.length === attempts.length && joinTagProblems(refusals);
    if (joined) return [[joined]];
    if (matched.length > 0) attempts = matched;
  }
  return attempts.length > 0 ? attempts.map(({ problems }) => problems) : failures;
}
