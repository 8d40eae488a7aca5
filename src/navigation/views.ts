import { hasKeys } from '../base/kind.js';
import { isBlank } from '../base/text.js';
import type { Cursor, Shape } from '../cursor.js';
import { wrongShape, type Problem } from '../failures/problem.js';

/** The value as its source offers it to a read of that shape; without one, as it is. */
export function inShape(cursor: Cursor, shape?: Shape): unknown {
  const { views } = cursor.context.source;
  return views && shape ? views.inShape(cursor, shape) : cursor.value;
}

/** Under coercion, blank text is `null`. */
export function nullIfBlank(cursor: Cursor, value: unknown): unknown {
  return cursor.context.coerce && isBlank(value) ? null : value;
}

export function isNullish(cursor: Cursor, shape?: Shape): boolean {
  const value = inShape(cursor, shape);
  if (value == null) return true;
  const { coerce } = cursor.context;
  return coerce !== false && coerce.blankAsNull !== false && isBlank(value);
}

function hasShape(value: unknown, shape: Shape): value is object {
  if (Array.isArray(value)) return shape !== 'object';
  return shape !== 'array' && hasKeys(value);
}

/** The value as a container of that shape. If it is none, that is a problem. */
export function containerOf(cursor: Cursor, shape: Shape, problems: Problem[]): object | undefined {
  const value = nullIfBlank(cursor, inShape(cursor, shape));
  if (hasShape(value, shape)) return value;
  problems.push(wrongShape(cursor, shape, value));
  return undefined;
}
