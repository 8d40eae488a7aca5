import { parsePath, type Path } from '../../utils/path.js';
import { specOf } from '../node.js';
import type { Present, Reader, Spec } from '../types.js';
import { readInner, takeOver, type Around } from './helper.js';

/**
 * As a value of a field map: reads `path`, written as for `at`, in the place of the key.
 *
 * @example
 * e.read({ createdAt: field('created_at', 'date'), team: field('org.team.name', 'string') });
 */
export function field<const S extends Spec>(path: string | Path, spec: S): Around<S, Present<S>>;
export function field(path: string | Path, spec: Spec): Reader {
  const taken = takeOver(spec);
  return specOf({
    ...taken,
    kind: 'field',
    path: [...parsePath(path), ...(taken.path ?? [])],
    read: (cursor, problems) => readInner(cursor, spec, problems),
  });
}
