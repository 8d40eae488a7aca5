// In `oneOf({ type: the.enum(['a']), … }, { type: the.enum(['b']), … })`, `type` is a tag: it says which
// alternative to blame. The enum may be inside a reader, so a tag is known by its problem, which lists members.

import { cursorsOnAccessPath } from '../../core/access-path.js';
import { keysNamedBy } from '../../core/field-keys.js';
import type { Cursor } from '../../core/types.js';
import type { Problem } from '../../errors/problem.js';
import { enumGuard, type EnumValues } from '../../guards/enum.js';
import { isString } from '../../utils/type-checks.js';

/** An alternative that failed in the fields of an object, and not on the object itself. */
interface Failure {
  readonly problems: Problem[];
  /** The keys of its field map that may be tags. A guard's name, such as `'int'`, is never an enum. */
  readonly keys: readonly string[];
  /** The problems of its own fields, by key. */
  readonly failed: ReadonlyMap<string, Problem>;
}

function failureOf(top: Cursor, problems: Problem[]): Failure | undefined {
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

/** Joins `expected "a"` and `expected "b"` to `expected one of "a", "b"`. An enum that all share is no tag. */
function joinTagProblems(problems: readonly Problem[]): Problem | undefined {
  const members = [...new Set(problems.flatMap((problem) => problem.members))];
  if (problems.every((problem) => problem.members?.length === members.length)) return undefined;
  const expected = enumGuard(members as EnumValues).expected?.();
  return { ...(problems[0] as Problem), expected, members, issue: undefined };
}

/** Keeps the alternatives whose tag matches. If none has the given tag, one problem lists all tags. */
export function narrowByTags(top: Cursor, failures: Problem[][]): Problem[][] {
  let inFields = failures.flatMap((problems) => failureOf(top, problems) ?? []);
  const keys = new Set(inFields.flatMap((one) => one.keys));
  for (const key of keys) {
    const refusals = inFields
      .flatMap(({ failed }) => failed.get(key) ?? [])
      .filter(({ members }) => members);
    if (refusals.length === 0) continue;
    const matched = inFields.filter((one) => one.keys.includes(key) && !one.failed.has(key));
    const joined = refusals.length === inFields.length && joinTagProblems(refusals);
    if (joined) return [[joined]];
    if (matched.length > 0) inFields = matched;
  }
  return inFields.length > 0 ? inFields.map(({ problems }) => problems) : failures;
}
