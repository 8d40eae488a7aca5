// A reader may create another Extractor from its value, as in `fromJson(e.string())`. The inner one
// knows neither the outer path nor what is secret, so its problems are corrected here.

import { cursorsOnAccessPath, rootCursorOf } from '../core/access-path.js';
import { cursorBelow, withMarks, withReshaped } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { resolveCursor } from '../core/wants.js';
import type { Problem } from './problem.js';
import { isSecret } from './secrets/detect.js';
import { hideProblem } from './secrets/hide.js';
import { revealsAny, secretsAt } from './secrets/redact.js';

/** The root from which a value was reached. */
function startOf(cursor: Cursor): Cursor {
  const { mount } = cursor.context.settings;
  return mount ? startOf(mount.at) : rootCursorOf(cursor);
}

/**
 * Whether two cursors belong to one input. `set` can replace the root value, so a source's
 * `secrets` set serves as its identity where there is one.
 */
function isSameInput(one: Cursor, other: Cursor): boolean {
  const [{ value, context }, otherRoot] = [startOf(one), startOf(other)];
  const { source } = otherRoot.context;
  if (source.secrets) return source.secrets === context.source.secrets;
  return value === otherRoot.value && context.source === source;
}

/**
 * Whether a root is made of the reader's value, as in `fromJson(e.string())`, and is not another
 * input that the reader consults, as in `fromJson(presets[e.string()])`.
 */
function isDerivedFrom(root: Cursor, outer: Cursor): boolean {
  const { wasParsedFrom, coerce, locate } = root.context.source;
  const isPlainData = !coerce && !locate;
  if (isPlainData && root.value === outer.value) return true;
  if (typeof outer.value !== 'string') return false;
  // Plain data, as from `JSON.parse`, has no known origin. If the outer value is secret, assume
  // that it came from there.
  return wasParsedFrom ? wasParsedFrom(outer.value) : isPlainData && isSecret(outer);
}

/** Rebuilds the inner path below the outer cursor: `port` inside `config` becomes `config.port`. */
function rebasePath(outer: Cursor, [root, ...steps]: [Cursor, ...Cursor[]]): Cursor {
  const top = root.value === outer.value ? outer : withReshaped(outer, root.value, false);
  let cursor = withMarks(top, root.marks ?? {});
  for (const { key, value, fieldMap, marks = {} } of steps) {
    cursor = withMarks(cursorBelow(cursor, key, value, fieldMap), marks);
  }
  return cursor;
}

/** Gives a problem that a reader threw the path and secrecy of the value that the reader was given. */
export function adoptProblem(problem: Problem, given: Cursor): Problem {
  const isOwn = isSameInput(problem.cursor, given);
  if (isOwn && (isSecret(problem.cursor) || !isSecret(given))) return problem;

  const root = startOf(problem.cursor);
  const outer = resolveCursor(given);
  const inputs = [root.value, outer.value];
  const mustHide =
    isSecret(problem.cursor) ||
    isSecret(outer) ||
    revealsAny(problem.value ?? problem.cursor.value, secretsAt(outer));
  if (isOwn || !isDerivedFrom(root, outer)) {
    return mustHide && !isSecret(problem.cursor) ? hideProblem(problem, inputs) : problem;
  }
  const { location } = problem.issue ?? {};
  const cursor = rebasePath(outer, cursorsOnAccessPath(problem.cursor));
  const moved = { ...problem, cursor, location, issue: undefined };
  return mustHide ? hideProblem(moved, inputs) : moved;
}
