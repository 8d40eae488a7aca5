import { withSettings } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { NO_RULES, tryGuard } from '../guards/check.js';
import type { Guard } from '../guards/guard.js';

/** The value as the first of some guards that takes it, or else as it is. No watcher is told. */
export function tryConvert(cursor: Cursor, guards: readonly Guard[]): unknown {
  const unwatched = withSettings(cursor, { watcher: undefined });
  for (const guard of guards) {
    const result = tryGuard(unwatched, guard, NO_RULES);
    if (result !== null) return result;
  }
  return cursor.value;
}
