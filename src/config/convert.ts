import { withSettings } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { NO_RULES, tryGuard } from '../guards/check.js';
import type { Guard } from '../guards/guard.js';

/**
 * Converts by the first guard that accepts the value, or else returns it unchanged. The watcher is
 * not notified.
 */
export function tryConvert(cursor: Cursor, guards: readonly Guard[]): unknown {
  const unwatched = withSettings(cursor, { watcher: undefined });
  for (const guard of guards) {
    const result = tryGuard(unwatched, guard, NO_RULES);
    if (result !== null) return result;
  }
  return cursor.value;
}
