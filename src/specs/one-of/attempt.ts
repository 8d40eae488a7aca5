// In `oneOf({ op: and, args: [self] }, { op: or, args: [self] })`, each alternative would read all of
// `args` even if `op` is wrong, which doubles the work at each level. So an alternative of a nested choice
// reads its scalar fields first, and is cut short if one of them fails.

import { pathIn } from '../../core/field-keys.js';
import type { Cursor } from '../../core/types.js';
import { resolveCursor } from '../../core/wants.js';
import type { Problem } from '../../errors/problem.js';
import { childOrMissing } from '../../navigation/children.js';
import { respell } from '../../utils/key-styles.js';
import { isString } from '../../utils/type-checks.js';
import { attachedTo } from '../node.js';
import type { FieldMap, Spec } from '../types.js';

/** One read of one alternative. */
export interface Attempt {
  readonly spec: Spec;
  readonly problems: Problem[];
  /** Its nested fields were not read, so it may have more problems. */
  isCutShort: boolean;
}

/** Waits for the first field map that the alternative comes to, through any wrappers and readers. */
let waiting: Attempt | undefined;

export function offerAttempt(attempt: Attempt): void {
  waiting = attempt;
}

export function isAttemptWaiting(): boolean {
  return waiting !== undefined;
}

export function takeAttempt(): Attempt | undefined {
  const attempt = waiting;
  waiting = undefined;
  return attempt;
}

/** The names of the fields that would go on into a list or object of the input. */
export function nestedFields(cursor: Cursor, fields: FieldMap): string[] {
  const isNested = ([name, spec]: [string, Spec]): boolean => {
    if (isString(spec) || attachedTo(spec)?.traits().shape === 'scalar') return false;
    const [key] = pathIn(spec) ?? [respell(name, cursor.context.settings.keys)];
    const { value } = resolveCursor(key === undefined ? cursor : childOrMissing(cursor, key));
    return typeof value === 'object' && value !== null;
  };
  return Object.entries(fields)
    .filter(isNested)
    .map(([name]) => name);
}
