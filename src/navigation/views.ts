import { hasKeys } from '../base/kind.js';
import { isBlank } from '../base/text.js';
import { withMarks, withSettings, type Cursor } from '../cursor.js';
import { doubted, wrongShape, type Problem } from '../failures/problem.js';
import { isSecret } from '../failures/secrets.js';
import type { Need, Shape } from '../hooks.js';

/** The cursor that answers a read with that need. Mostly that is the cursor itself. */
export function answering(cursor: Cursor, need: Need): Cursor {
  const other = need === 'scalar' ? cursor.marks?.ifScalar : undefined;
  if (!other) return cursor.context.source.resolver?.answer(cursor, need) ?? cursor;
  // It is as secret, and has the same sentence, as the one that was asked.
  const { message } = cursor.marks ?? {};
  const secret = isSecret(cursor) || isSecret(other);
  return withSettings(message ? withMarks(other, { message }) : other, { secret });
}

/** The value as its source offers it to a read of that shape; without one, as it is. */
export function inShape(cursor: Cursor, shape?: Shape): unknown {
  const { views } = cursor.context.source;
  return views && shape ? views.inShape(cursor, shape) : cursor.value;
}

/** Under coercion, blank text is `null`. */
export function nullIfBlank(cursor: Cursor, value: unknown): unknown {
  return cursor.context.coerce && isBlank(value) ? null : value;
}

export function isNullish(asked: Cursor, shape?: Shape): boolean {
  const cursor = answering(asked, shape ?? 'presence');
  const value = inShape(cursor, shape);
  if (value == null) return true;
  const { coerce } = cursor.context;
  return coerce !== false && coerce.blankAsNull !== false && isBlank(value);
}

/** Whether a container is nullish, and not merely given in a way that the source doubts. */
export function isSurelyNullish(asked: Cursor, need: Need): boolean {
  const cursor = answering(asked, need);
  return isNullish(cursor) && !doubted(cursor, 'array or object', cursor.value);
}

function hasShape(value: unknown, shape: Shape): value is object {
  if (Array.isArray(value)) return shape !== 'object';
  return shape !== 'array' && hasKeys(value);
}

/** The value as a container of that shape. If it is none, that is a problem. */
export function containerOf(cursor: Cursor, shape: Shape, problems: Problem[]): object | undefined {
  const value = nullIfBlank(cursor, inShape(cursor, shape));
  const doubt = doubted(cursor, shape, value);
  if (!doubt && hasShape(value, shape)) return value;
  problems.push(doubt ?? wrongShape(cursor, shape, value));
  return undefined;
}
