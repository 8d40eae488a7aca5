import { accessPath } from '../core/access-path.js';
import type { Cursor } from '../core/types.js';
import { gatherFrom } from '../errors/gather.js';
import type { Problem } from '../errors/problem.js';
import { check, NO_RULES } from '../guards/check.js';
import { readList } from './collections.js';
import { findGuard } from './guard-names.js';
import { FIELD_ALONE, throwMistake, type Mistake } from './mistakes.js';
import {
  attachedTo,
  isFieldMap,
  isListSpec,
  isReader,
  isStandard,
  LEFT_OUT,
  nodeOf,
  type Attached,
} from './node.js';
import { readFields } from './read-fields.js';
import { readStandard } from './read-schema.js';
import { callReader } from './readers.js';
import type { Spec } from './types.js';

/**
 * Reads a value by a spec. Failures are added to `problems` and not thrown, so that one error can hold
 * them all. Once there is a problem, the result means nothing.
 */
export function readSpec(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  if (cursor.context.isIndirect) return readIndirectly(cursor, spec, problems, readByKind);
  return readByKind(cursor, spec, problems);
}

/** For a lazy source, gathers what it throws. A watcher is told of the read, and forgets it if it fails. */
export function readIndirectly<S extends Spec | Attached>(
  cursor: Cursor,
  spec: S,
  problems: Problem[],
  read: (cursor: Cursor, spec: S, problems: Problem[]) => unknown,
): unknown {
  const { settings, source } = cursor.context;
  const before = problems.length;
  const forget = settings.watcher?.checkpoint();
  settings.watcher?.note({ kind: 'entered', cursor, spec });
  const result = source.isLazy
    ? gatherFrom(
        cursor,
        () => read(source.enter?.(cursor, spec) ?? cursor, spec, problems),
        problems,
      )
    : read(cursor, spec, problems);
  if (problems.length > before) forget?.();
  return result;
}

/** Tells the kinds apart as `nodeOf` does, but makes no node: readers write their field maps anew for each value. */
export function readByKind(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  if (typeof spec === 'string') {
    const { guard, form } = findGuard(spec) ?? throwNoSpec(cursor, spec);
    return check(cursor, guard, form, NO_RULES, problems);
  }
  if (isListSpec(spec)) return readList(cursor, spec[0], problems);
  const attached = attachedTo(spec);
  if (attached) {
    // Only a field map follows a path, or leaves a key out, and it does not come here for that.
    if (attached.path) throwMistake(FIELD_ALONE, accessPath(cursor));
    const result = attached.read(cursor, problems);
    return result === LEFT_OUT ? undefined : result;
  }
  if (isStandard(spec)) return readStandard(cursor, spec, problems);
  if (isReader(spec)) return callReader(cursor, spec, problems);
  if (isFieldMap(spec)) return readFields(cursor, spec, problems);
  return throwNoSpec(cursor, spec);
}

/** Reads by the spec inside a wrapper. Its `field` path has been followed, and the result may be `LEFT_OUT`. */
export function readInner(cursor: Cursor, spec: Spec, problems: Problem[]): unknown {
  const attached = attachedTo(spec);
  return attached ? attached.read(cursor, problems) : readSpec(cursor, spec, problems);
}

/** Throws for what is no spec. A rule passes for a field map until its `name` is read, so then its holder is blamed. */
export function throwNoSpec(cursor: Cursor, spec: unknown): never {
  const { parent, fieldMap } = cursor;
  const outer = fieldMap && nodeOf(fieldMap);
  if (parent && outer?.kind === 'mistake') throwMistake(outer, accessPath(parent));
  return throwMistake(nodeOf(spec) as Mistake, accessPath(cursor));
}
