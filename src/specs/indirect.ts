// Reads in which a resolver or a watcher has a part.

import { withSettings, type Cursor } from '../cursor.js';
import { gatherFrom } from '../failures/gather.js';
import type { Problem } from '../failures/problem.js';
import { LEFT_OUT, type Read } from './plan.js';

/** Gathers what a resolver throws, and tells the watcher to forget a read that failed. */
export function readIndirectly(
  cursor: Cursor,
  spec: unknown,
  problems: Problem[],
  read: Read,
): unknown {
  const { settings, source } = cursor.context;
  const before = problems.length;
  const forget = settings.watcher?.mark();
  settings.watcher?.note({ kind: 'entered', cursor, spec });
  const result = source.resolver
    ? gatherFrom(cursor, () => read(cursor, problems), problems)
    : read(cursor, problems);
  if (problems.length > before) forget?.();
  return result;
}

/** Reads a value, but gives `LEFT_OUT` if its source says afterwards that none of it was there. */
export function readIfThere(cursor: Cursor, problems: Problem[], read: Read): unknown {
  const { settings, source } = cursor.context;
  const wasFound = source.resolver?.probe?.(cursor);
  if (!wasFound) return read(cursor, problems);
  const own: Problem[] = [];
  const forget = settings.watcher?.mark();
  // The read must get to its end, however many values are missing on the way.
  const result = read(withSettings(cursor, { maxIssues: Infinity }), own);
  if (!wasFound()) {
    forget?.();
    return LEFT_OUT;
  }
  for (const problem of own) problems.push(problem);
  return result;
}
