// A reader may open another Extractor on what it was given, as in `fromJson(e.string())`. That one
// knows neither the path so far nor what is secret.

import {
  cursorBelow,
  located,
  withMarks,
  withReshaped,
  withSettings,
  type Cursor,
} from '../cursor.js';
import { routeOf, topOf } from '../route.js';
import { collectSecrets } from './collect-secrets.js';
import type { Problem } from './problem.js';
import { readers } from './raise.js';
import { redactMessage, revealsAny, secretsAt } from './redact.js';
import { isSecret } from './secrets.js';

/** The root from which a value was reached. */
function startOf(cursor: Cursor): Cursor {
  const { mount } = cursor.context.settings;
  return mount ? startOf(mount.at) : topOf(cursor);
}

/** A stack's root takes other values as it is read, but keeps its set of secrets. */
function isSameInput(root: Cursor, other: Cursor): boolean {
  const { secrets } = root.context.source;
  return (
    root.value === other.value ||
    (secrets !== undefined && secrets === other.context.source.secrets)
  );
}

/** Whether a root is made of the reader's value, and is not another input that the reader consults. */
function isMadeOf(root: Cursor, outer: Cursor): boolean {
  if (root.marks?.openedAt !== readers.running) return false;
  const { kind, file, locate } = root.context.source;
  if (kind === 'data' && root.value === outer.value) return true;
  if (typeof outer.value !== 'string' || file) return false;
  return kind === 'data' ? isSecret(outer) : kind === 'parameters' || locate !== undefined;
}

/** The same steps, taken from the reader's place. */
function below(outer: Cursor, [root, ...steps]: [Cursor, ...Cursor[]]): Cursor {
  const top = root.value === outer.value ? outer : withReshaped(outer, root.value, false);
  let cursor = withMarks(top, { ...root.marks, openedAt: outer.marks?.openedAt ?? 0 });
  for (const { key, value, fieldMap, marks = {} } of steps) {
    cursor = withMarks(cursorBelow(cursor, key, value, fieldMap), marks);
  }
  return cursor;
}

function hidden(problem: Problem, root: Cursor, outer: Cursor): Problem {
  const { message, isForeign } = problem;
  const cursor = withSettings(problem.cursor, { secret: true });
  if (!isForeign || message === undefined) return { ...problem, cursor, issue: undefined };
  const secrets = collectSecrets([root.value, outer.value], true);
  return { ...problem, cursor, issue: undefined, message: redactMessage(message, secrets) };
}

/** A problem that a reader threw, as one of the value that the reader was given. */
export function seenFromReader(problem: Problem, given: Cursor, takesValue: boolean): Problem {
  const root = startOf(problem.cursor);
  if (root.marks?.openedAt !== readers.running && isSameInput(root, startOf(given))) {
    return problem;
  }

  const outer = located(given);
  const mustHide =
    isSecret(problem.cursor) ||
    isSecret(outer) ||
    revealsAny(problem.value ?? problem.cursor.value, secretsAt(outer));
  if (!takesValue || !isMadeOf(root, outer)) {
    return mustHide && !isSecret(problem.cursor) ? hidden(problem, root, outer) : problem;
  }
  const { location } = problem.issue ?? {};
  const moved = {
    ...problem,
    cursor: below(outer, routeOf(problem.cursor)),
    location,
    issue: undefined,
  };
  return mustHide ? hidden(moved, root, outer) : moved;
}
