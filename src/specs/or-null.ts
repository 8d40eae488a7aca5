// What `readOrNull`, `nullable` and `optional` share.

import { withSettings } from '../core/cursor.js';
import type { Cursor, State, Want } from '../core/types.js';
import { CONTAINER_PRESENCE, PRESENCE, SCALAR } from '../core/wants.js';
import type { Problem } from '../errors/problem.js';
import type { Opened } from '../navigation/open.js';
import { innermostPlan, type Read } from './node.js';
import type { Spec } from './types.js';

/** How to ask whether a spec has a value to read. No helper around a spec changes that. */
export function nullTestFor(spec: Spec): Want {
  const plan = innermostPlan(spec);
  switch (plan.kind) {
    case 'guard':
      return plan.guard.shape === 'scalar' ? SCALAR : CONTAINER_PRESENCE;
    case 'list':
    case 'fields':
    case 'schema':
      return CONTAINER_PRESENCE;
    // A chain reads as its reader does, of which nothing is known.
    case 'chain':
    case 'reader':
    case 'mistake':
      return PRESENCE;
  }
}

/**
 * Reads a value that was opened as present. If it is on trial, and turns out not to be there, the read
 * is dropped, and `instead` gives the result.
 */
export function readIfThere(
  cursor: Cursor,
  { trial }: Opened,
  problems: Problem[],
  read: Read,
  instead: (state: State) => unknown,
): unknown {
  if (!trial) return read(cursor, problems);
  const own: Problem[] = [];
  const forget = cursor.context.settings.watcher?.mark();
  // The read must get to its end, however many values are missing on the way.
  const result = read(withSettings(trial.cursor, { maxIssues: Infinity }), own);
  const state = trial.outcome();
  if (state !== 'present') {
    forget?.();
    return instead(state);
  }
  for (const problem of own) problems.push(problem);
  return result;
}
