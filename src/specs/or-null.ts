// How `readOrNull`, `nullable` and `optional` find out that there is no value to read.

import { accessPath } from '../core/access-path.js';
import type { Cursor, Want } from '../core/types.js';
import { CONTAINER_PRESENCE, PRESENCE, SCALAR } from '../core/wants.js';
import type { Problem } from '../errors/problem.js';
import { open } from '../navigation/open.js';
import { attachedTo, nodeOf, refuseEarlyMistake, type NodeOf, type Read } from './node.js';
import { readSpec } from './read.js';
import type { Spec } from './types.js';

/** What to ask of a source to see whether a spec has a value. To `'int'`, `<a nil="true"/>` is blank; to a field map it is not. */
export function nullTestFor(spec: Spec): Want {
  const attached = attachedTo(spec);
  if (attached) return attached.nullTest;
  const node = nodeOf(spec);
  if (node.kind === 'reader') return PRESENCE;
  return node.kind === 'guard' && node.guard.shape === 'scalar' ? SCALAR : CONTAINER_PRESENCE;
}

export function isAtSameValue(problem: Problem, cursor: Cursor): boolean {
  return accessPath(problem.cursor).length === accessPath(cursor).length;
}

/** Whether all that a problem says is that the value is blank text, which coercion calls missing. */
function isAboutBlank(problem: Problem, cursor: Cursor): boolean {
  if (problem.causes?.length) return problem.causes.every((cause) => isAboutBlank(cause, cursor));
  if (problem.code !== 'missing' || !isAtSameValue(problem, cursor)) return false;
  const { state, isBlank } = open(problem.cursor, SCALAR);
  return isBlank && state === 'null';
}

/**
 * Gives `null` for a value that turns out to be blank only while it is read. `''` is text on plain data,
 * so `nullable(the.coerce().int())` learns only from the chain's issue that it is blank.
 */
export function readUnlessBlank(cursor: Cursor, read: Read, problems: Problem[]): unknown {
  const before = problems.length;
  const result = read(cursor, problems);
  if (problems.length === before) return result;
  if (!problems.slice(before).every((problem) => isAboutBlank(problem, cursor))) return result;
  problems.length = before;
  return null;
}

export function readOrNull(
  cursor: Cursor,
  { inner }: NodeOf<'read'>,
  problems: Problem[],
): unknown {
  refuseEarlyMistake(inner, cursor);
  const opened = open(cursor, nullTestFor(inner));
  if (opened.state !== 'present') return null;
  const read: Read = (at, own) => readSpec(at, inner, own);
  const readPresent: Read = (at, own) => readUnlessBlank(at, read, own);
  return opened.trial
    ? opened.trial(readPresent, problems, () => null)
    : readPresent(cursor, problems);
}
